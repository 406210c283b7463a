package io.goma;

import io.goma.internal.page.reader.html.HtmlReader;
import io.goma.internal.text.OptionalLibrary;

/**
 * Converts HTML to a {@link Menu}, so that Gopher and Gemini clients can read it. The
 * HTML may be untrusted, such as the body of an entry in a feed.
 *
 * <pre class="code">
 * String html = "&lt;p&gt;See &lt;a href='tea.html'&gt;tea&lt;/a&gt;.&lt;/p&gt;";
 * Menu story = Html.toMenu(html, "https://example.org/");
 * Menu page = Menu.builder().title("News").include(story).build();
 * </pre>
 * <p>
 * The application needs the dependency {@code org.jsoup:jsoup}.
 *
 * @since 0.3.0
 */
public final class Html {

	private Html() {
	}

	/**
	 * Converts HTML to a menu, keeping its headings, paragraphs, lists, quotations,
	 * tables and code. Links and pictures become links of the menu if their scheme is
	 * safe to link to. A frame or a video leaves a link to its source. Scripts, styles
	 * and forms are dropped, and so is an element that has {@code hidden} or
	 * {@code display: none} in its own attributes. Nothing is fetched.
	 * <p>
	 * A document's {@code title} element becomes the title if the document has no
	 * {@code h1}. A table that has one column, or that holds a heading, a quotation, code
	 * or another table, is read as if its cells followed each other.
	 * <p>
	 * Elements that are nested more than 256 deep stay text. So do lists and quotations
	 * more than 32 deep, table cells after the first 100,000, and links once their URLs
	 * add up to 4,194,304 characters.
	 * @param html a whole document or a fragment, which need not be well-formed
	 * @param baseUrl the URL that the HTML came from, against which relative links are
	 * resolved. If it is empty, relative links stay text
	 * @return the menu. It is cut short and ends in an error item if the HTML has more
	 * than 4,194,304 characters, more than 300,000 elements and attributes, or more than
	 * 8,388,608 characters in the values of attributes, which count again wherever
	 * unclosed formatting repeats them
	 * @throws IllegalStateException if jsoup is not on the class path
	 */
	public static Menu toMenu(String html, String baseUrl) {
		OptionalLibrary.require("Html", OptionalLibrary.JSOUP);
		return Menu.of(HtmlReader.read(html, baseUrl));
	}

}
