package io.goma.internal.flow;

import io.goma.RefusalException;
import io.goma.Reply;

/**
 * A reply that a file or a script gave as a Gemini status line, which that protocol sends
 * as it is.
 */
public final class GeminiStatusException extends RefusalException {

	final String statusLine;

	public GeminiStatusException(Reply reply, String statusLine) {
		super(reply);
		this.statusLine = statusLine;
	}

}
