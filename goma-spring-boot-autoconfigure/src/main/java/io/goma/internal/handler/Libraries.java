package io.goma.internal.handler;

import org.springframework.util.ClassUtils;

/** Which of the optional libraries the application has. */
final class Libraries {

	static final boolean SECURITY = isPresent("org.springframework.security.core.Authentication");

	static final boolean VALIDATION = isPresent("jakarta.validation.Validator");

	static final boolean WEB = isPresent("org.springframework.web.ErrorResponse");

	private Libraries() {
	}

	private static boolean isPresent(String name) {
		return ClassUtils.isPresent(name, Libraries.class.getClassLoader());
	}

	static InvalidHandlerException noValidation() {
		return new InvalidHandlerException("asks for validation, but there is no Bean Validation provider",
				"Add the dependency org.springframework.boot:spring-boot-starter-validation.");
	}

}
