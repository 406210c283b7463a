package io.goma.internal.protocol;

import io.goma.Outcome;
import io.goma.Reply;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Makes a request of a first line and of whatever its protocol sends after that. */
public interface RequestParser {

	Reply CUT_SHORT = Reply.saying(Outcome.BAD_REQUEST, "refusal.cut-short");

	/**
	 * Takes more bytes, and returns the request once it is whole or hopeless.
	 * @throws io.goma.internal.flow.BadInputException if its {@link Spool} refuses the
	 * body
	 */
	@Nullable WireRequest read(ByteBuf in);

	/** Returns the request that the end of the client's input completes. */
	WireRequest endOfInput();

	/** Gives up, and returns a request that says why in this protocol. */
	WireRequest refuse(Reply problem);

	/** Returns, once, what the client must be told before it sends its body. */
	default @Nullable String takeInterimReply() {
		return null;
	}

	default void close() {
	}

	/** The parser of a request that is all in its first line. */
	static RequestParser of(WireRequest whole) {
		return new RequestParser() {
			@Override
			public WireRequest read(ByteBuf in) {
				return whole;
			}

			@Override
			public WireRequest endOfInput() {
				return whole;
			}

			@Override
			public WireRequest refuse(Reply problem) {
				return whole.refused(problem);
			}
		};
	}

}
