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

	public ReturnedReply(Reply reply) {
		this(reply, null);
	}

	/** The end of a write that says where to go only once the flowchart is over. */
	public ReturnedReply(SeeOther other) {
		this((other.reply() != null) ? Reply.of(other.reply()) : Reply.of(Outcome.DONE), other);
	}

	private ReturnedReply(Reply reply, @Nullable SeeOther seeOther) {
		super(null, null, false, false);
		this.reply = reply;
		this.seeOther = seeOther;
	}

	public @Nullable SeeOther seeOther() {
		return this.seeOther;
	}

	public Reply reply() {
		return this.reply;
	}

}
