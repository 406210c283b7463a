package io.goma;

import io.goma.internal.content.ItemUrls;
import io.goma.internal.markdown.MarkdownText;
import io.goma.internal.text.OptionalLibrary;

/**
 * Makes menus of Markdown, with tables and footnotes. It needs
 * {@code org.commonmark:commonmark}, {@code commonmark-ext-gfm-tables} and
 * {@code commonmark-ext-footnotes}.
 */
public final class Markdown {

	private Markdown() {
	}

	/**
	 * Wraps a text at 67 columns, but for code and URLs. A link becomes a number, with an
	 * item below its paragraph: one that starts with a slash is a selector on this
	 * server, and any other needs a scheme that is safe to link to. Raw HTML is reduced
	 * to its text and links. Text from anyone is safe.
	 * @throws IllegalArgumentException if the text has more than 524,288 characters
	 * @throws IllegalStateException if a library is missing
	 */
	public static Menu toMenu(String markdown) {
		OptionalLibrary.require("Markdown", OptionalLibrary.COMMONMARK, OptionalLibrary.TABLES,
				OptionalLibrary.FOOTNOTES);
		return new MarkdownText(markdown).toMenu(ItemUrls::linked);
	}

}
