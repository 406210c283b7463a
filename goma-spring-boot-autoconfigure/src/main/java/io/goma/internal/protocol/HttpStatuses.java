package io.goma.internal.protocol;

import io.goma.internal.flow.FlowResult;

/** The HTTP status of each outcome, which the access log uses for every protocol. */
public final class HttpStatuses {

	private HttpStatuses() {
	}

	public static int of(FlowResult result) {
		return switch (result.outcome()) {
			case OK, INPUT_NEEDED -> 200;
			case CREATED -> 201;
			case DONE -> 204;
			case MOVED -> 301;
			case MOVED_TEMPORARILY -> 307;
			// After a 302, a client may repeat a write at the new place.
			case REDIRECTED -> result.request().method().isWrite() ? 303 : 302;
			case NOT_MODIFIED -> 304;
			case BAD_REQUEST, INVALID_ANSWERS -> 400;
			case UNAUTHORIZED -> 401;
			case FORBIDDEN -> 403;
			case NOT_FOUND -> 404;
			case NOT_ALLOWED -> 405;
			case NO_SUCH_VIEW -> 406;
			case TIMED_OUT -> 408;
			case GONE -> 410;
			case PRECONDITION_FAILED -> 412;
			case CONFLICT -> 409;
			case TOO_LARGE -> 413;
			case UNSUPPORTED_TYPE -> 415;
			case SLOW_DOWN -> 429;
			case ABANDONED -> 499;
			case ERROR -> 500;
			case TRY_LATER -> 503;
		};
	}

}
