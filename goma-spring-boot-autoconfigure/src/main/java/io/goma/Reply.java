package io.goma;

import java.util.Optional;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * An {@link Outcome} with its content or its message, before a protocol turns it into
 * bytes. Resources never see one; a {@link GopherInterceptor} and an
 * {@link ErrorRenderer} do.
 */
public final class Reply {

	private final Outcome outcome;

	private final String message;

	private final @Nullable Content content;

	private final boolean conflict;

	private Reply(Outcome outcome, String message, @Nullable Content content, boolean conflict) {
		this.conflict = conflict;
		this.outcome = outcome;
		this.message = message;
		this.content = content;
	}

	/** Returns an {@link Outcome#OK OK} reply with this content. */
	public static Reply of(Content content) {
		Assert.notNull(content, "'content' must not be null");
		return new Reply(Outcome.OK, Outcome.OK.message, content, false);
	}

	/** Returns a reply with the outcome's usual message. */
	public static Reply of(Outcome outcome) {
		return of(outcome, outcome.message);
	}

	/** Returns a reply with a message, which the client will read. */
	public static Reply of(Outcome outcome, String message) {
		return new Reply(outcome, message, null, false);
	}

	/**
	 * Returns a {@link Outcome#PRECONDITION_FAILED PRECONDITION_FAILED} reply that HTTP
	 * sends as 409.
	 */
	public static Reply conflict(String message) {
		return new Reply(Outcome.PRECONDITION_FAILED, message, null, true);
	}

	/** Whether the reply is a {@link #conflict}. */
	public boolean isConflict() {
		return this.conflict;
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

}
