package io.goma.internal.wire;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

import io.goma.Outcome;
import io.goma.Reply;

/** Reads what follows the first line of a request. */
interface BodyReader {

	/** Takes more bytes, and returns the call once it is whole or hopeless. */
	@Nullable WireCall read(ByteBuf in);

	WireCall endOfInput();

	WireCall refuse(Reply problem);

	default @Nullable String takeInterimReply() {
		return null;
	}

	default void close() {
	}

	static Reply tooLarge(int limit) {
		return Reply.of(Outcome.TOO_LARGE, "Request too large: the limit for a body is " + limit + " bytes");
	}

}
