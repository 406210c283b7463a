package io.goma.internal.flow;

import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;

/** Input that does not fit its form. */
public final class BadInputException extends RefusalException {

	public BadInputException(String code, Object... values) {
		this(Reply.saying(Outcome.BAD_REQUEST, code, values));
	}

	public BadInputException(Reply refusal) {
		super(refusal);
	}

}
