package io.goma;

import java.util.function.Function;

import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Converts gemtext, the markup of the Gemini protocol, to a {@link Menu} that Gopher
 * clients and browsers can read too. It needs no further dependency.
 *
 * <pre class="code">
 * Menu page = Gemtext.toMenu("# Welcome\n=&gt; /about About this site");
 * </pre>
 *
 * @since 0.3.0
 * @see Menu.Builder#include
 */
public final class Gemtext {

	private Gemtext() {
	}

	/**
	 * Converts gemtext to a menu, keeping its headings, lists, quotations, preformatted
	 * text and links. Untrusted text is safe, and nothing is fetched.
	 * <p>
	 * The text keeps its own empty lines, and the padding of any line that fits in 67
	 * columns. In Gopher, each of its headings is a title item.
	 * <p>
	 * A link that starts with a slash is a selector (path) on this server. Its item type
	 * follows from its extension, and is a menu if it has none. Any other link needs a
	 * scheme that is safe to link to, such as {@code gemini} or {@code https}, or it
	 * stays text.
	 * @param gemtext the text, of at most 4,194,304 characters and 100,000 lines
	 * @return the menu, which holds only an error item if the text is over either limit
	 */
	public static Menu toMenu(String gemtext) {
		return read(gemtext, ItemUrls::linked);
	}

	/**
	 * Converts gemtext to a menu like {@link #toMenu(String)}, and resolves its relative
	 * links. With the base {@code /wiki/Tea}, the link {@code Coffee} leads to
	 * {@code /wiki/Coffee}.
	 * @param base the selector of the page that the text is shown on
	 * @since 0.4.0
	 */
	public static Menu toMenu(String gemtext, String base) {
		return read(gemtext, (link) -> ItemUrls.linked(link, base));
	}

	/** A link in gemtext is a URL, so its escapes are no part of the selector. */
	private static Menu read(String gemtext, Function<String, @Nullable MenuItem> links) {
		return Menu.of((gemtext.length() > GemtextReader.MAX_LENGTH) ? GemtextReader.TOO_LONG : GemtextReader
			.read(StringUtils.trimLeadingCharacter(Texts.uncoloured(gemtext), '\uFEFF').lines().toList(), (link) -> {
				MenuItem item = links.apply(link);
				return (item != null) ? ItemUrls.decoded(item) : null;
			}));
	}

}
