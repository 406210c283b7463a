package io.goma.internal.flow;

/** Input that does not fit its form. The message is for the client. */
public final class BadInputException extends RuntimeException {

	public BadInputException(String message) {
		super(message, null, false, false);
	}

}
