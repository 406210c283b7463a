package io.goma;

/**
 * How a request ended, independent of the protocol. goma turns an outcome into an HTTP or
 * Gemini status, or a Gopher+ error code. Plain Gopher has no status codes, so there a
 * {@link #isRefusal() refusal} is a menu that starts with an error item.
 *
 * @since 0.1.0
 * @see Reply
 * @see RefusalException
 */
public enum Outcome {

	/** The request succeeded and has content. HTTP status 200. */
	OK,

	/** A write created a new resource. HTTP status 201. */
	CREATED,

	/**
	 * The request succeeded and there is nothing to show. HTTP status 204, or 200 for a
	 * posted form.
	 */
	DONE,

	/** The client's cached copy is still current. HTTP status 304. */
	NOT_MODIFIED,

	/**
	 * The resource needs search text or the answers to a form, and the request brought
	 * none, so the client is prompted. HTTP status 200.
	 */
	INPUT_NEEDED,

	/**
	 * The resource is at another selector or URL for good. HTTP status 301.
	 */
	MOVED,

	/**
	 * The resource is elsewhere for now, and the client should repeat its request there.
	 * HTTP status 307.
	 * @since 0.4.0
	 */
	MOVED_TEMPORARILY,

	/**
	 * The answer is at another selector or URL, as for {@link Reply#redirect}. HTTP
	 * status 302, or 303 after a write.
	 * @since 0.4.0
	 */
	REDIRECTED,

	/** The request cannot be understood. HTTP status 400. */
	BAD_REQUEST,

	/**
	 * An answer failed the checks of its form, so the client is asked again. HTTP status
	 * 400.
	 */
	INVALID_ANSWERS,

	/** The client's credentials are missing or wrong. HTTP status 401. */
	UNAUTHORIZED,

	/** The request is refused, and logging in would not help. HTTP status 403. */
	FORBIDDEN,

	/** No route matches, or the resource does not exist. HTTP status 404. */
	NOT_FOUND,

	/** The resource once existed and has been removed. HTTP status 410. */
	GONE,

	/** The resource does not allow the request's {@link Method}. HTTP status 405. */
	NOT_ALLOWED,

	/**
	 * The resource has no media type or language that the client accepts. ("View" is the
	 * Gopher+ term for such a variant.) HTTP status 406.
	 */
	NO_SUCH_VIEW,

	/**
	 * The resource is not in the state that the client expected. HTTP status 412.
	 */
	PRECONDITION_FAILED,

	/**
	 * A write cannot be done in the state that the resource is in. HTTP status 409.
	 * @since 0.4.0
	 */
	CONFLICT,

	/** The resource does not accept the media type of the body. HTTP status 415. */
	UNSUPPORTED_TYPE,

	/** The request or its body is over a size limit. HTTP status 413, 414 or 431. */
	TOO_LARGE,

	/** The client did not send its whole request in time. HTTP status 408. */
	TIMED_OUT,

	/**
	 * The resource or the server cannot answer now, for example because a limit was
	 * reached or the resource took too long. HTTP status 503.
	 */
	TRY_LATER,

	/**
	 * This client asks too often, and should wait. HTTP status 429, and Gemini status 44.
	 * @since 0.4.0
	 * @see Reply#slowDown
	 */
	SLOW_DOWN,

	/**
	 * The client left before the resource had answered. This outcome is only reported, as
	 * in logs and metrics, since nobody is left to send it to.
	 */
	ABANDONED,

	/**
	 * The resource threw an unexpected exception, or its content failed while it was
	 * being sent. HTTP status 500.
	 */
	ERROR;

	/**
	 * Returns whether this outcome tells the client that it did not get what it asked
	 * for. A {@link #isRedirect() redirect} counts as a refusal, since Gopher reports it
	 * as an error with a link.
	 * @return {@code false} for {@link #OK}, {@link #CREATED}, {@link #DONE},
	 * {@link #NOT_MODIFIED} and {@link #INPUT_NEEDED}, and {@code true} for all others
	 */
	public boolean isRefusal() {
		return switch (this) {
			case OK, CREATED, DONE, NOT_MODIFIED, INPUT_NEEDED -> false;
			default -> true;
		};
	}

	/**
	 * Returns whether this outcome sends the client elsewhere. Browsers and Gemini
	 * clients are redirected, and Gopher clients get a link.
	 * @since 0.4.0
	 */
	public boolean isRedirect() {
		return this == MOVED || this == MOVED_TEMPORARILY || this == REDIRECTED;
	}

}
