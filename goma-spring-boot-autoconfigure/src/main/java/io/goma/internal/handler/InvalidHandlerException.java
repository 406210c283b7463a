package io.goma.internal.handler;

/** Why a method cannot be a handler, and the cure. */
public final class InvalidHandlerException extends RuntimeException {

	public final String cure;

	InvalidHandlerException(String problem, String cure) {
		super(problem);
		this.cure = cure;
	}

}
