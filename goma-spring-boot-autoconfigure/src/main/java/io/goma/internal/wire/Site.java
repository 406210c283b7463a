package io.goma.internal.wire;

import java.io.IOException;
import java.io.UncheckedIOException;

import io.goma.ErrorRenderer;
import io.goma.Menu;
import io.goma.Reply;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.flow.FlowResult;

/**
 * What the replies of one listener have in common.
 *
 * @param engine the engine, for replies that describe other items
 * @param errors how refusals look
 * @param admin the administrator's mail address
 * @param frameText whether plain Gopher text is framed as in RFC 1436
 * @param http whether HTTP is answered
 * @param maxRequestSize the most bytes in a request line, and in HTTP headers
 * @param maxBodySize the most bytes in a body
 */
public record Site(FlowEngine engine, ErrorRenderer errors, String admin, boolean frameText, boolean http,
		int maxRequestSize, int maxBodySize) {

	/** Renders a settled result. If that fails, renders the failure. */
	public Rendered respond(WireCall call, FlowResult result) {
		FlowResult failed;
		try {
			return new Rendered(result, call.render(result, this));
		}
		catch (Throwable ex) {
			failed = result.failed(ex);
		}
		Site plain = new Site(this.engine, Site::defaultError, this.admin, this.frameText, this.http,
				this.maxRequestSize, this.maxBodySize);
		try {
			return new Rendered(failed, call.render(failed, plain));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	/** How a refusal looks unless the user says otherwise. */
	public static Menu defaultError(Reply refusal) {
		return Menu.builder().error(refusal.message()).build();
	}

	/** A response, and the result that it tells of. */
	public record Rendered(FlowResult result, Response response) {
	}

}
