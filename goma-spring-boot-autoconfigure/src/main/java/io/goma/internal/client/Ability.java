package io.goma.internal.client;

/** Something that only some kinds of {@link Client} do. */
public enum Ability {

	/** Its links are URLs, against which it resolves relative ones. */
	FOLLOWS_URLS,

	/** It shows HTML as its own format. */
	READS_HTML,

	/** It shows gemtext as its own format. */
	READS_GEMTEXT,

	/**
	 * It is told no type or length, so text may need a closing dot and never a charset.
	 */
	TAKES_BARE_BYTES,

	/** It asks about every item of a menu at once. */
	ASKS_FOR_ATTRIBUTES,

	/** When it asks about content, it is told the content's length. */
	ASKS_FOR_HEADERS,

	/** It names a saved file after the label of its item. */
	SAVES_BY_LABEL,

	/** Its input comes as a typed line, in which nothing can be left blank. */
	TYPES_ONE_LINE,

	/** Told that a certificate is needed, it has its user make or choose one. */
	OFFERS_CERTIFICATES,

	/** It can send a body of any type where a form is on offer. */
	UPLOADS

}
