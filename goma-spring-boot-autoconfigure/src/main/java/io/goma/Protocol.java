package io.goma;

/** The protocol in which a request was made and will be answered. */
public enum Protocol {

	/** RFC 1436. */
	GOPHER,

	/** The Gopher+ extensions of July 1993. */
	GOPHER_PLUS,

	/** HTTP/1.0 or 1.1. */
	HTTP

}
