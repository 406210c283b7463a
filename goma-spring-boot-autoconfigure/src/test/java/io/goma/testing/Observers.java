package io.goma.testing;

import java.util.function.BiConsumer;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;

/** Observation handlers for tests. */
public final class Observers {

	private Observers() {
	}

	/** A handler that passes on the name of each method that is called on it. */
	@SuppressWarnings("unchecked")
	public static ObservationHandler<Observation.Context> calling(BiConsumer<String, Observation.Context> action) {
		return (ObservationHandler<Observation.Context>) java.lang.reflect.Proxy.newProxyInstance(
				Observers.class.getClassLoader(), new Class<?>[] { ObservationHandler.class },
				(proxy, method, arguments) -> {
					if (method.getName().startsWith("on")) {
						action.accept(method.getName(), (Observation.Context) arguments[arguments.length - 1]);
					}
					return true;
				});
	}

}
