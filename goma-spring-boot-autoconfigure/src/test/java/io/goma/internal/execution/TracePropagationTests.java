package io.goma.internal.execution;

import java.io.IOException;

import brave.Tracing;
import io.goma.Content;
import io.goma.server.GopherServer;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.tracing.Tracer;
import io.micrometer.tracing.brave.bridge.BraveCurrentTraceContext;
import io.micrometer.tracing.brave.bridge.BravePropagator;
import io.micrometer.tracing.brave.bridge.BraveTracer;
import io.micrometer.tracing.brave.bridge.W3CPropagation;
import io.micrometer.tracing.handler.PropagatingReceiverTracingObservationHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

import static org.assertj.core.api.Assertions.assertThat;

class TracePropagationTests {

	private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";

	@RegisterExtension
	final Servers servers = new Servers();

	@Test
	void aTraceparentHeaderContinuesItsTraceForThatRequestAlone() throws IOException {
		try (Tracing tracing = Tracing.newBuilder().propagationFactory(new W3CPropagation()).build()) {
			Tracer tracer = new BraveTracer(tracing.tracer(),
					new BraveCurrentTraceContext(tracing.currentTraceContext()));
			ObservationRegistry registry = ObservationRegistry.create();
			registry.observationConfig()
				.observationHandler(
						new PropagatingReceiverTracingObservationHandler<>(tracer, new BravePropagator(tracing)));
			GopherServer server = this.servers.start(
					(request) -> Content.text("trace " + tracer.currentSpan().context().traceId()),
					(builder) -> builder.http(true).maxThreads(1).observationRegistry(registry));
			assertThat(Wire.ask(server, Wire.http("GET", "/", "", "traceparent: 00-" + TRACE + "-b7ad6b7169203331-01")))
				.endsWith("trace " + TRACE);
			assertThat(Wire.ask(server, "/\r\n")).startsWith("trace ").doesNotContain(TRACE);
		}
	}

}
