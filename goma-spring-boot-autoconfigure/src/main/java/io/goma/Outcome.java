package io.goma;

/** How a request ended. Each protocol has its own way to say it. */
public enum Outcome {

	/** Content was produced. */
	OK("OK"),

	/** A write made a new resource. */
	CREATED("Created"),

	/** The request was carried out and there is nothing to show. */
	DONE("Done"),

	/** The client's copy is current. */
	NOT_MODIFIED("Not modified"),

	/** The route writes, and the request brought no input: the client is prompted. */
	INPUT_NEEDED("Input needed"),

	/** The resource is elsewhere. */
	MOVED("Resource has moved"),

	/** The request cannot be understood. */
	BAD_REQUEST("Bad request"),

	/** An answer failed its form's checks. */
	INVALID_ANSWERS("The form was not accepted"),

	/** Credentials are missing or wrong. */
	UNAUTHORIZED("Unauthorized: a valid user and password or certificate is needed"),

	/** The request is refused whoever sends it. */
	FORBIDDEN("Forbidden"),

	/** No route matches, or the resource does not exist. */
	NOT_FOUND("Resource not found"),

	/** The resource existed once. */
	GONE("Resource is gone"),

	/** The resource does not take this method. */
	NOT_ALLOWED("Method not allowed"),

	/** None of the resource's views suits the client. */
	NO_SUCH_VIEW("No such view"),

	/** The resource is not in the state that the client expected. */
	PRECONDITION_FAILED("Precondition failed"),

	/** The resource does not take this type of body. */
	UNSUPPORTED_TYPE("Unsupported content type"),

	/** The request or its body is over its limit. */
	TOO_LARGE("Request too large"),

	/** The request did not arrive in time. */
	TIMED_OUT("Request timed out"),

	/** The resource or the server cannot answer now. */
	TRY_LATER("Busy, try later"),

	/** The client left before the resource had answered. */
	ABANDONED("The client left"),

	/** A callback threw an exception, or the content failed. */
	ERROR("Internal error");

	final String message;

	Outcome(String message) {
		this.message = message;
	}

	/**
	 * Whether the client is told, with an error, that it did not get what it asked for.
	 */
	public boolean isRefusal() {
		return switch (this) {
			case OK, CREATED, DONE, NOT_MODIFIED, INPUT_NEEDED -> false;
			default -> true;
		};
	}

}
