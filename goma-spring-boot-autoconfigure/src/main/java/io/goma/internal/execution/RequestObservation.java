package io.goma.internal.execution;

import java.util.function.Supplier;

import io.goma.dispatch.Route;
import io.goma.internal.flow.FailureLog;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.protocol.WireRequest;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.Kind;
import io.micrometer.observation.transport.ReceiverContext;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The Micrometer observation of a request. Its tags never hold what a client sent, and a
 * handler that throws is logged and fails no request.
 */
public final class RequestObservation {

	static final RequestObservation NONE = new RequestObservation(Observation.NOOP, ObservationRegistry.NOOP);

	private static final Log logger = LogFactory.getLog(RequestObservation.class);

	private final Observation observation;

	private final ObservationRegistry registry;

	private RequestObservation(Observation observation, ObservationRegistry registry) {
		this.observation = observation;
		this.registry = registry;
	}

	FlowResult scoped(Supplier<FlowResult> flow) {
		if (this.observation.isNoop()) {
			return flow.get();
		}
		Observation.Scope outer = this.registry.getCurrentObservationScope();
		Observation.Scope scope = guarded(this.observation::openScope);
		try {
			return flow.get();
		}
		finally {
			if (scope != null) {
				guardedRun(scope::close);
			}
			this.registry.setCurrentObservationScope(outer);
		}
	}

	void stop(FlowResult result) {
		if (this.observation.isNoop()) {
			return;
		}
		Throwable error = result.error();
		if (error != null) {
			guardedRun(() -> this.observation.error(error));
		}
		guardedRun(tagged(this.observation, result.route(), result.client().name(), result.outcome().name())::stop);
	}

	private static Observation tagged(Observation observation, @Nullable Route route, String protocol, String outcome) {
		String pattern = (route != null) ? route.pattern().toString() : "none";
		return observation.contextualName("gopher " + pattern)
			.lowCardinalityKeyValue("route", pattern)
			.lowCardinalityKeyValue("protocol", protocol)
			.lowCardinalityKeyValue("outcome", outcome);
	}

	private static void guardedRun(Runnable call) {
		guarded(() -> {
			call.run();
			return true;
		});
	}

	private static <T> @Nullable T guarded(Supplier<T> call) {
		try {
			return call.get();
		}
		catch (Throwable ex) {
			logger.error("An observation handler failed", FailureLog.printable(ex));
			return null;
		}
	}

	/**
	 * Starts the observations of one server.
	 *
	 * @param registry where they go
	 */
	public record Factory(String server, ObservationRegistry registry) {

		RequestObservation start(WireRequest request, @Nullable Route route) {
			Observation started = this.registry.isNoop() ? null
					: guarded(
							() -> tagged(
									Observation
										.createNotStarted("goma.server.requests", () -> received(request),
												this.registry)
										.lowCardinalityKeyValue("server", this.server),
									route, request.client().name(), "UNKNOWN")
								.start());
			return (started != null) ? new RequestObservation(started, this.registry) : NONE;
		}

		private static ReceiverContext<WireRequest> received(WireRequest request) {
			ReceiverContext<WireRequest> context = new ReceiverContext<>(WireRequest::header, Kind.SERVER);
			context.setCarrier(request);
			return context;
		}

	}

}
