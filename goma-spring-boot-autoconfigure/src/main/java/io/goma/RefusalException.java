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

	private final transient Reply reply;

	/**
	 * Creates an exception that refuses the request.
	 * @param outcome how the request ends, which must be a {@link Outcome#isRefusal()
	 * refusal}
	 * @param message the text that the client is shown, which should hold nothing private
	 * @throws IllegalArgumentException if the outcome is not a refusal
	 */
	public RefusalException(Outcome outcome, String message) {
		this(Reply.of(outcome, message));
		Assert.isTrue(outcome.isRefusal(), () -> outcome + " is not a refusal");
	}

	/**
	 * Creates an exception that ends the request with a reply that has no content, such
	 * as a {@link Reply#redirect redirect}.
	 * @since 0.4.0
	 */
	public RefusalException(Reply reply) {
		super(reply.message());
		Assert.isTrue(reply.content().isEmpty(), "A refusal has no content");
		this.reply = reply;
	}

	public Outcome outcome() {
		return this.reply.outcome();
	}

	/**
	 * Returns what the client is told.
	 * @since 0.4.0
	 */
	public Reply reply() {
		return this.reply;
	}

}
