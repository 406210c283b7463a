package io.goma;

import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.page.writer.PageItems;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Makes menus of gemtext, the markup of the Gemini protocol. It needs no library.
 *
 * <pre class="code">
 * Gemtext.toMenu("# Welcome\n=&gt; /about About this capsule");
 * </pre>
 *
 * @since 0.3.0
 */
public final class Gemtext {

	private Gemtext() {
	}

	/**
	 * Reads headings, lists, quotations, preformatted text and links. A link that starts
	 * with a slash is a selector on this server, any other needs a scheme that is safe to
	 * link to, and the rest stay text. Text from anyone is safe.
	 * @param gemtext the text
	 * @return its menu, which holds only an error if the text has more than 4,194,304
	 * characters or 100,000 lines
	 */
	public static Menu toMenu(String gemtext) {
		return PageItems.menu((gemtext.length() > GemtextReader.MAX_LENGTH) ? GemtextReader.TOO_LONG
				: GemtextReader.read(
						StringUtils.trimLeadingCharacter(Texts.uncoloured(gemtext), '\uFEFF').lines().toList(),
						Gemtext::item));
	}

	/** A link in gemtext is a URL, so its escapes are no part of the selector. */
	private static @Nullable MenuItem item(String path) {
		MenuItem item = ItemUrls.linked(path);
		return (item != null) ? ItemUrls.decoded(item) : null;
	}

}
