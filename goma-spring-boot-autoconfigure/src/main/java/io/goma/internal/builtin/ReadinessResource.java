package io.goma.internal.builtin;

import java.util.function.BooleanSupplier;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.internal.flow.BuiltIn;

/** Tells a load balancer whether to send more requests here. */
public record ReadinessResource(BooleanSupplier ready) implements ResourceModule, BuiltIn {

	@Override
	public boolean serviceAvailable(GopherRequest request) {
		return this.ready.getAsBoolean() || !resourceExists(request);
	}

	/** It says nothing of the application's web server. */
	@Override
	public boolean resourceExists(GopherRequest request) {
		return request.webHost() == null;
	}

	@Override
	public Content produceContent(GopherRequest request) {
		return Content.text("ready");
	}

}
