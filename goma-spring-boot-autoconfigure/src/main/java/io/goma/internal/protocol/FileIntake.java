package io.goma.internal.protocol;

import java.util.stream.Stream;

import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.dispatch.Route;
import io.goma.internal.flow.HandlerFactory;

import org.springframework.util.ClassUtils;

/**
 * What is known, before any request, of whether a route's form has a field for a file.
 */
public enum FileIntake {

	NEVER, PERHAPS, SURELY;

	/** A module makes its form for each request, and a factory its module. */
	private static final ClassValue<FileIntake> OF_CLASS = new ClassValue<>() {

		@Override
		protected FileIntake computeValue(Class<?> type) {
			boolean formless = ResourceModule.class.isAssignableFrom(type) && Stream.of("init", "form")
				.allMatch((name) -> ClassUtils.getMethod(type, name, GopherRequest.class)
					.getDeclaringClass() == ResourceModule.class);
			return (formless || servesSite(type)) ? NEVER : PERHAPS;
		}

	};

	/** Whether a resource is one of those that serve a keeper's own files. */
	public static boolean servesSite(Class<?> type) {
		return type.getPackageName().matches("io\\.goma\\.(files|internal\\.site\\.serving)");
	}

	public static FileIntake of(Route route) {
		if (route.resource() instanceof HandlerFactory handlers) {
			return handlers.takesFiles() ? SURELY : NEVER;
		}
		return OF_CLASS.get(route.resource().getClass());
	}

}
