package io.goma.internal.transport;

import io.goma.dispatch.Route;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FlowRun;
import io.micrometer.observation.Observation;

/** The Micrometer observation of a request. Its tags never hold what a client sent. */
final class Observations {

	private Observations() {
	}

	static Observation start(Settings settings, FlowRun walk) {
		if (settings.observations().isNoop()) {
			return Observation.NOOP;
		}
		Route route = walk.route();
		String pattern = (route != null) ? route.pattern().toString() : "none";
		return Observation.createNotStarted("goma.server.requests", settings.observations())
			.contextualName("gopher " + pattern)
			.lowCardinalityKeyValue("server", settings.name())
			.lowCardinalityKeyValue("route", pattern)
			.lowCardinalityKeyValue("protocol", walk.request().protocol().name())
			.lowCardinalityKeyValue("outcome", "UNKNOWN")
			.start();
	}

	static void stop(Observation observation, FlowResult walk) {
		Throwable error = walk.error();
		if (error != null) {
			observation.error(error);
		}
		observation.lowCardinalityKeyValue("outcome", walk.outcome().name()).stop();
	}

}
