package io.goma;

import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.page.writer.PageItems;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.text.Urls;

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
		// A picture from another server would tell that server who reads the text.
		return PageItems.menu(new Page(new MarkdownText(markdown).toArticle(ItemUrls::linked,
				(picture) -> picture.isLocal() && !Urls.isUrlSelector(picture.selector()))));
	}

}
