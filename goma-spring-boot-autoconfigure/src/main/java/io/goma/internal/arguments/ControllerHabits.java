package io.goma.internal.arguments;

import java.lang.annotation.Annotation;
import java.util.Optional;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;

/**
 * What to write in place of a parameter that only a web controller can take. It goes by
 * simple names, since the libraries may be absent.
 */
final class ControllerHabits {

	private ControllerHabits() {
	}

	static Optional<String> cure(MethodParameter parameter) {
		Stream<Class<?>> annotations = Stream.of(parameter.getParameterAnnotations()).map(Annotation::annotationType);
		return Stream.concat(annotations, Stream.of(Parameters.valueType(parameter)))
			.filter((type) -> type.getName().matches("(org\\.springframework|jakarta|java)\\..*"))
			.flatMap((type) -> Stream.ofNullable(cure(type.getSimpleName())))
			.findFirst();
	}

	private static @Nullable String cure(String habit) {
		return switch (habit) {
			case "RequestParam" ->
				"A selector has no query. Mark typed text @SearchText, as a record if it has several values, and take a Pageable for a page number.";
			case "RequestBody" -> "Take a byte[] for the body, or a record for the answers to a form.";
			case "Sort" -> "Take a Pageable, and give it its order with @SortDefault.";
			case "Model", "ModelMap" -> "Return a Menu, which GopherTemplates.menu makes from a template and a map.";
			case "BindingResult", "Errors" ->
				"Remove it, since goma itself asks again for answers that are not valid. To refuse one in the method, throw an InvalidAnswersException.";
			case "X509Certificate", "HttpSession", "WebSession", "CookieValue", "SessionAttribute" ->
				"Take a Visitor, who is known again by a client certificate.";

			case "RequestHeader", "HttpHeaders", "HttpServletRequest", "ServerHttpRequest", "ServerWebExchange",
					"WebRequest" ->
				"Take the GopherRequest, which has what all the protocols share.";
			default -> null;
		};
	}

}
