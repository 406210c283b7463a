package io.goma.sample.demo;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ResourceModule;

/** Hello World: an ordinary resource, which runs on a worker and may block. */
@GopherResource("/hello/*")
class HelloResource implements ResourceModule {

	@Override
	public Content produceContent(GopherRequest request) {
		return Content.text("Hello " + request.selector() + " World!");
	}

}
