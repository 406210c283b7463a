package io.goma;

import org.springframework.util.Assert;

/**
 * Ends a request with a refusal, from any callback or handler method. The client reads
 * the message. Interceptors see the exception, so a transaction rolls back.
 */
public class RefusalException extends RuntimeException {

	private final Outcome outcome;

	/**
	 * Creates the exception.
	 * @param outcome an outcome that {@link Outcome#isRefusal() is a refusal}
	 * @param message what the client is told
	 */
	public RefusalException(Outcome outcome, String message) {
		super(message);
		Assert.isTrue(outcome.isRefusal(), () -> outcome + " is not a refusal");
		this.outcome = outcome;
	}

	/** How the request ends. */
	public Outcome outcome() {
		return this.outcome;
	}

}
