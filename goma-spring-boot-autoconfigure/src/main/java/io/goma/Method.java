package io.goma;

import java.util.Set;

/**
 * What a request does. HTTP names it; in Gopher it follows from the request's shape or
 * from {@link GopherResource#method()}.
 */
public enum Method {

	/** Reads the content. */
	GET,

	/** Reads what is known about the content, as a Gopher+ attribute request does. */
	HEAD,

	/** Submits a form. */
	POST,

	/** Creates or replaces the resource. */
	PUT,

	/** Deletes the resource. */
	DELETE,

	/** Asks which methods are allowed. Always answered. */
	OPTIONS;

	static final Set<Method> READS = Set.of(GET, HEAD);

	/** Whether this method changes something. */
	public boolean isWrite() {
		return this == POST || this == PUT || this == DELETE;
	}

}
