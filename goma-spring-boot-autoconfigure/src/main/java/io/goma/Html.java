package io.goma;

import io.goma.internal.page.reader.html.HtmlReader;
import io.goma.internal.page.writer.PageItems;
import io.goma.internal.text.OptionalLibrary;

/**
 * Makes menus of anyone's HTML, such as the body of an entry in a feed. It needs
 * {@code org.jsoup:jsoup}.
 *
 * <pre class="code">
 * Menu.builder().title(story.title()).include(Html.toMenu(story.html(), story.url())).build();
 * </pre>
 *
 * @since 0.3.0
 */
public final class Html {

	private Html() {
	}

	/**
	 * Reads headings, paragraphs, lists, quotations, tables and code. Links and pictures
	 * become items if their scheme is safe to link to. Scripts, styles, forms and frames
	 * leave nothing, and nothing is fetched.
	 * @param html a whole document or a part of one, however broken
	 * @param baseUrl where it came from, against which its relative links are resolved;
	 * if this is empty they stay text
	 * @return its menu, which ends in an error if the text has more than 4,194,304
	 * characters, or makes more than 300,000 elements and attributes or 8,388,608
	 * characters of their values
	 * @throws IllegalStateException if jsoup is missing
	 */
	public static Menu toMenu(String html, String baseUrl) {
		OptionalLibrary.require("Html", OptionalLibrary.JSOUP);
		return PageItems.menu(HtmlReader.read(html, baseUrl));
	}

}
