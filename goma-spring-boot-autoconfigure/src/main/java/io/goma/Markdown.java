package io.goma;

import java.util.function.Function;

import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * Converts Markdown to a {@link Menu}, so that one text can be served to Gopher clients,
 * Gemini clients and browsers. It reads CommonMark with tables, footnotes and
 * {@code ~~deleted~~} text.
 *
 * <pre class="code">
 * Menu page = Markdown.toMenu("# Tea\n\nRead about [green tea](/green).");
 * </pre>
 * <p>
 * The application needs the dependencies {@code org.commonmark:commonmark},
 * {@code commonmark-ext-gfm-tables}, {@code commonmark-ext-gfm-strikethrough},
 * {@code commonmark-ext-footnotes} and {@code org.jsoup:jsoup}.
 *
 * @since 0.2.0
 * @see Menu.Builder#include
 */
public final class Markdown {

	private Markdown() {
	}

	/**
	 * Converts a Markdown text to a menu. Untrusted text is safe, and nothing is fetched.
	 * <p>
	 * For Gopher the text is wrapped at 67 columns, except for code and URLs. Gopher and
	 * Gemini cannot have a link within a line, so a link becomes a number such as
	 * {@code [1]}, with an item below its paragraph.
	 * <p>
	 * A link that starts with a slash is a selector (path) on this server. Its item type
	 * follows from its extension, and is a menu if it has none. Any other link needs a
	 * scheme that is safe to link to, such as {@code https}, or it stays text. A browser
	 * shows a picture in place only if it is on this server.
	 * <p>
	 * HTML within the text is read as {@link Html#toMenu} reads it.
	 * <p>
	 * Whatever is nested more than 32 deep stays text, and so do table cells after the
	 * first 100,000, and links once their URLs add up to 4,194,304 characters. A text of
	 * more than 300,000 elements and attributes ends in an error item there.
	 * @param markdown the text, of at most 524,288 characters
	 * @return a menu to return as it is or to {@link Menu.Builder#include include} in
	 * another
	 * @throws IllegalArgumentException if the text has more than 524,288 characters
	 * @throws IllegalStateException if one of those libraries is not on the class path
	 */
	public static Menu toMenu(String markdown) {
		return read(markdown, ItemUrls::linked);
	}

	/**
	 * Converts Markdown to a menu like {@link #toMenu(String)}, and resolves its relative
	 * links. With the base {@code /wiki/Tea}, the link {@code Coffee} leads to
	 * {@code /wiki/Coffee}.
	 * @param base the selector of the page that the text is shown on
	 * @since 0.4.0
	 */
	public static Menu toMenu(String markdown, String base) {
		return read(markdown, (link) -> ItemUrls.linked(link, base));
	}

	private static Menu read(String markdown, Function<String, @Nullable MenuItem> links) {
		OptionalLibrary.require("Markdown", OptionalLibrary.MARKDOWN.toArray(OptionalLibrary[]::new));
		// A picture from another server would tell that server who reads the text.
		return Menu.of(new Page(new MarkdownText(markdown).toArticle(links,
				(picture) -> picture.isLocal() && !Urls.isUrlSelector(picture.selector()))));
	}

}
