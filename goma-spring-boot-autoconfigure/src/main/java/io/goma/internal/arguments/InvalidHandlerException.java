package io.goma.internal.arguments;

import io.goma.internal.text.OptionalLibrary;

/** Why a method cannot be a handler, and the cure. */
public final class InvalidHandlerException extends RuntimeException {

	public final String cure;

	public InvalidHandlerException(String problem, String cure) {
		super(problem);
		this.cure = cure;
	}

	static InvalidHandlerException noValidation() {
		return new InvalidHandlerException("asks for validation, but there is no Bean Validation provider",
				"Add the dependency " + OptionalLibrary.VALIDATION.coordinates() + ".");
	}

}
