package io.goma.internal.arguments;

import java.util.Optional;

import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** Reads spring-web's {@code @PathVariable} by its name, and so without loading it. */
final class PathVariables {

	private static final String ANNOTATION = "org.springframework.web.bind.annotation.PathVariable";

	private PathVariables() {
	}

	static Optional<Declared> on(MethodParameter parameter) {
		MergedAnnotation<?> found = MergedAnnotations.from(parameter.getParameterAnnotations()).get(ANNOTATION);
		return found.isPresent() ? Optional.of(new Declared(found.getString("name"), found.getBoolean("required")))
				: Optional.empty();
	}

	/**
	 * What the annotation says.
	 *
	 * @param name the variable, or empty for the parameter's own name
	 * @param required whether every pattern must have it
	 */
	record Declared(String name, boolean required) {
	}

}
