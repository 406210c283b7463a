package io.goma.internal.execution;

import java.util.Map;
import java.util.function.Supplier;

import io.goma.internal.text.OptionalLibrary;
import org.slf4j.MDC;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * Keeps what the user's code binds to a thread from outliving the step that bound it: an
 * interrupt, the locale and, where their libraries are present, the login and the logging
 * context.
 */
final class ThreadContexts {

	private static final boolean SECURITY = OptionalLibrary.SECURITY.isPresent();

	private static final boolean LOGGING = OptionalLibrary.SLF4J.isPresent();

	private ThreadContexts() {
	}

	/**
	 * For a thread of the server's, which may also have inherited its maker's contexts.
	 */
	static <T> T cleared(Supplier<T> step) {
		clear();
		try {
			return step.get();
		}
		finally {
			clear();
			Thread.interrupted();
		}
	}

	private static void clear() {
		LocaleContextHolder.resetLocaleContext();
		if (SECURITY) {
			SecurityContextHolder.clearContext();
		}
		if (LOGGING) {
			MDC.clear();
		}
	}

	/**
	 * Returns what binds this thread's present contexts in a later step of the same
	 * request.
	 */
	static Runnable capture() {
		LocaleContext locale = LocaleContextHolder.getLocaleContext();
		Map<String, String> logging = LOGGING ? MDC.getCopyOfContextMap() : null;
		Runnable login = SECURITY ? Login.capture() : null;
		return () -> {
			LocaleContextHolder.setLocaleContext(locale);
			if (logging != null) {
				MDC.setContextMap(logging);
			}
			if (login != null) {
				login.run();
			}
		};
	}

	/** For a caller's thread, whose contexts the step sees and cannot change. */
	static <T> T restored(Supplier<T> step) {
		LocaleContext locale = LocaleContextHolder.getLocaleContext();
		Map<String, String> logging = LOGGING ? MDC.getCopyOfContextMap() : null;
		try {
			return SECURITY ? Login.restored(step) : step.get();
		}
		finally {
			LocaleContextHolder.setLocaleContext(locale);
			if (LOGGING) {
				MDC.setContextMap((logging != null) ? logging : Map.of());
			}
		}
	}

	/** Loaded only with Spring Security. */
	private static final class Login {

		static Runnable capture() {
			Supplier<SecurityContext> context = SecurityContextHolder.getDeferredContext();
			return () -> SecurityContextHolder.setDeferredContext(context);
		}

		static <T> T restored(Supplier<T> step) {
			SecurityContext context = SecurityContextHolder.getContext();
			Authentication user = context.getAuthentication();
			try {
				return step.get();
			}
			finally {
				context.setAuthentication(user);
				SecurityContextHolder.setContext(context);
			}
		}

	}

}
