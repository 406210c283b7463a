package io.goma;

import java.util.Set;

/**
 * What a request does, named after the methods of HTTP. An HTTP request states its
 * method. Gopher and Gemini have none, so goma takes it from the form of the request or
 * from {@link GopherResource#method()}.
 *
 * @since 0.1.0
 */
public enum Method {

	/** Reads the content. An ordinary Gopher or Gemini request is a {@code GET}. */
	GET,

	/**
	 * Reads information about the content, such as its type, as a Gopher+ request for
	 * attributes does.
	 */
	HEAD,

	/** Submits a form or other input to the resource. */
	POST,

	/** Creates the resource or replaces its content. */
	PUT,

	/** Deletes the resource. */
	DELETE,

	/**
	 * Asks which methods the resource allows. A resource need not list this method, since
	 * goma always allows it.
	 */
	OPTIONS;

	static final Set<Method> READS = Set.of(GET, HEAD);

	/**
	 * Returns whether this method changes something on the server.
	 * @return {@code true} for {@link #POST}, {@link #PUT} and {@link #DELETE}
	 */
	public boolean isWrite() {
		return this == POST || this == PUT || this == DELETE;
	}

}
