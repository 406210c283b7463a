package io.goma.internal.flow;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.SeeOther;
import org.jspecify.annotations.Nullable;

/**
 * Carries a reply that is more than content out of a callback or a publisher, which can
 * give only content. It is no failure, and exception handlers never see it.
 */
public final class ReturnedReply extends RuntimeException {

	private final transient Reply reply;

	private final transient @Nullable SeeOther seeOther;

	private final @Nullable String statusLine;

	public ReturnedReply(Reply reply) {
		this(reply, null, null);
	}

	/**
	 * A reply that was given as a Gemini header, which that protocol can send as it is.
	 */
	public ReturnedReply(Reply reply, String statusLine) {
		this(reply, null, statusLine);
	}

	/** The end of a write that says where to go only once the flowchart is over. */
	public ReturnedReply(SeeOther other) {
		this((other.reply() != null) ? Reply.of(other.reply()) : Reply.of(Outcome.DONE), other, null);
	}

	private ReturnedReply(Reply reply, @Nullable SeeOther seeOther, @Nullable String statusLine) {
		super(null, null, false, false);
		this.reply = reply;
		this.seeOther = seeOther;
		this.statusLine = statusLine;
	}

	public @Nullable SeeOther seeOther() {
		return this.seeOther;
	}

	@Nullable String statusLine() {
		return this.statusLine;
	}

	public Reply reply() {
		return this.reply;
	}

}
