package io.goma;

/**
 * The protocol in which a request was made and will be answered. Gemini has no constant
 * of its own: a Gemini request reports {@link #GOPHER}, and its
 * {@link GopherRequest#scheme() scheme} is {@code gemini}.
 *
 * @since 0.1.0
 */
public enum Protocol {

	/** Plain Gopher, as defined by RFC 1436. Gemini requests also report this value. */
	GOPHER,

	/**
	 * Gopher+, the extensions of July 1993 that add forms, attributes and a choice of
	 * formats to Gopher.
	 */
	GOPHER_PLUS,

	/** HTTP/1.0 or HTTP/1.1. */
	HTTP

}
