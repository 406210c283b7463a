package io.goma.internal.execution;

import io.micrometer.context.ContextRegistry;
import reactor.core.publisher.Hooks;

import org.springframework.context.i18n.LocaleContextThreadLocalAccessor;

/**
 * Keeps one visitor's login and locale from the operators of another's reply, which a
 * sink or a future runs on whichever thread feeds it. Reactor's context propagation
 * replaces that thread's contexts with the subscriber's for each signal, and goma
 * subscribes with none.
 */
public final class SubscriberIsolation {

	private SubscriberIsolation() {
	}

	/**
	 * Holds for the whole JVM. Spring Security registers the accessor of its own context.
	 */
	public static void enable() {
		ContextRegistry.getInstance().registerThreadLocalAccessor(new LocaleContextThreadLocalAccessor());
		Hooks.enableAutomaticContextPropagation();
	}

}
