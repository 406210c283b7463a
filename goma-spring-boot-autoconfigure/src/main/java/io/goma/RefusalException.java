package io.goma;

import org.springframework.util.Assert;

/**
 * Thrown to refuse a request with a given {@link Outcome} and a message that the client
 * is shown. Any handler method or {@link ResourceModule} callback can throw it.
 *
 * <pre class="code">
 * throw new RefusalException(Outcome.FORBIDDEN, "This topic is closed");
 * </pre>
 * <p>
 * Unlike a returned {@link Reply}, the exception passes through proxies and interceptors,
 * so it rolls back a transaction.
 *
 * @since 0.2.0
 */
public class RefusalException extends RuntimeException {

	/** How the request ends. */
	private final Outcome outcome;

	/**
	 * Creates an exception that refuses the request.
	 * @param outcome how the request ends, which must be a {@link Outcome#isRefusal()
	 * refusal}
	 * @param message the text that the client is shown, which should hold nothing private
	 * @throws IllegalArgumentException if the outcome is not a refusal
	 */
	public RefusalException(Outcome outcome, String message) {
		super(message);
		Assert.isTrue(outcome.isRefusal(), () -> outcome + " is not a refusal");
		this.outcome = outcome;
	}

	/**
	 * Returns how the request ends.
	 * @return the outcome, which is always a {@link Outcome#isRefusal() refusal}
	 */
	public Outcome outcome() {
		return this.outcome;
	}

}
