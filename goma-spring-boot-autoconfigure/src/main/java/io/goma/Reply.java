package io.goma;

import java.util.Optional;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * An {@link Outcome} with its content or its message, before a protocol turns it into
 * bytes. A handler method may return one, and a {@link GopherInterceptor} and an
 * {@link ErrorRenderer} see each.
 */
public final class Reply {

	private final Outcome outcome;

	private final String message;

	private final @Nullable Content content;

	private final Variant variant;

	private final @Nullable String location;

	private Reply(Outcome outcome, String message, @Nullable Content content, Variant variant,
			@Nullable String location) {
		this.variant = variant;
		this.location = location;
		this.outcome = outcome;
		this.message = message;
		this.content = content;
	}

	/** Returns an {@link Outcome#OK OK} reply with this content. */
	public static Reply of(Content content) {
		Assert.notNull(content, "'content' must not be null");
		return new Reply(Outcome.OK, Outcome.OK.message, content, Variant.PLAIN, null);
	}

	/** Returns a reply with the outcome's usual message. */
	public static Reply of(Outcome outcome) {
		return of(outcome, outcome.message);
	}

	/** Returns a reply with a message, which the client will read. */
	public static Reply of(Outcome outcome, String message) {
		return new Reply(outcome, message, null, Variant.PLAIN, null);
	}

	/**
	 * Returns a {@link Outcome#PRECONDITION_FAILED PRECONDITION_FAILED} reply that HTTP
	 * sends as 409.
	 */
	public static Reply conflict(String message) {
		return new Reply(Outcome.PRECONDITION_FAILED, message, null, Variant.CONFLICT, null);
	}

	/**
	 * Sends the client elsewhere for now: 302 in HTTP and 30 in Gemini. Gopher has no
	 * redirects, so its clients get a link.
	 * @param selector a selector on this server, or {@code URL:} and an address
	 * @return a {@link Outcome#MOVED MOVED} reply
	 * @since 0.3.0
	 */
	public static Reply redirect(String selector) {
		return move(selector, Variant.TEMPORARY);
	}

	/**
	 * Sends the client elsewhere for good: 301 in HTTP and 31 in Gemini. Gopher has no
	 * redirects, so its clients get a link.
	 * @param selector a selector on this server, or {@code URL:} and an address
	 * @return a {@link Outcome#MOVED MOVED} reply
	 * @since 0.3.0
	 */
	public static Reply moved(String selector) {
		return move(selector, Variant.PLAIN);
	}

	private static Reply move(String selector, Variant variant) {
		Assert.notNull(selector, "'selector' must not be null");
		return new Reply(Outcome.MOVED, Outcome.MOVED.message, null, variant, selector);
	}

	/** Whether the reply is a {@link #conflict}. */
	public boolean isConflict() {
		return this.variant == Variant.CONFLICT;
	}

	/**
	 * Says whether the reply is a {@link #redirect}, as opposed to a lasting move.
	 * @return whether it is
	 * @since 0.3.0
	 */
	public boolean isRedirect() {
		return this.variant == Variant.TEMPORARY;
	}

	/**
	 * Says where {@link #redirect} or {@link #moved} sends the client.
	 * @return the selector, or empty for a reply that was made otherwise
	 * @since 0.3.0
	 */
	public Optional<String> location() {
		return Optional.ofNullable(this.location);
	}

	/** How the request ended. */
	public Outcome outcome() {
		return this.outcome;
	}

	/** What the client is told when there is no content. */
	public String message() {
		return this.message;
	}

	/** The content, if any was produced. */
	public Optional<Content> content() {
		return Optional.ofNullable(this.content);
	}

	@Override
	public String toString() {
		return this.outcome + ": " + this.message;
	}

	/** What the released outcomes cannot say. */
	private enum Variant {

		PLAIN, CONFLICT, TEMPORARY

	}

}
