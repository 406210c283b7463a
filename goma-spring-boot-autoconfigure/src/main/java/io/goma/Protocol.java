package io.goma;

/**
 * The protocol in which a request was made and will be answered.
 *
 * @since 0.1.0
 */
public enum Protocol {

	/** Plain Gopher, as defined by RFC 1436. */
	GOPHER,

	/**
	 * Gopher+, the extensions of July 1993 that add forms, attributes and a choice of
	 * formats to Gopher.
	 */
	GOPHER_PLUS,

	/** HTTP/1.0 or HTTP/1.1. */
	HTTP,

	/**
	 * Gemini, which always runs over TLS.
	 * @since 0.4.0
	 */
	GEMINI

}
