package io.goma.internal.markdown;

import java.util.List;
import java.util.function.Function;

import io.goma.MenuItem;
import io.goma.internal.text.Gemtext;
import org.jspecify.annotations.Nullable;

/**
 * Sets passages as gemtext, whose clients wrap. Only the text's own structure becomes
 * markup.
 */
final class GemtextLayout {

	private GemtextLayout() {
	}

	static String of(List<Passage> passages, Function<MenuItem, @Nullable String> urls) {
		StringBuilder text = new StringBuilder();
		StringBuilder links = new StringBuilder();
		for (Passage passage : passages) {
			if (!passage.tight() && text.length() + links.length() > 0) {
				text.append(links).append('\n');
				links.setLength(0);
			}
			text.append(switch (passage.kind()) {
				case HEADING -> Gemtext.marked((passage.level() <= 2) ? "##" : "###", passage.text());
				case PREFORMATTED -> Gemtext.fenced(passage.text().lines().toList());
				case PROSE -> prose(passage);
			});
			passage.links().forEach((item) -> links.append(Gemtext.link(urls.apply(item), item.label())));
		}
		return text.append(links).toString();
	}

	private static String prose(Passage passage) {
		StringBuilder text = new StringBuilder();
		String start = passage.marker().stripLeading();
		for (String line : passage.text().lines().toList()) {
			boolean marked = start.startsWith("> ") || start.startsWith("* ");
			text.append(marked ? Gemtext.marked(start.substring(0, 1), start.substring(2) + line)
					: Gemtext.text(start + line));
			start = passage.indent().stripLeading();
		}
		return text.toString();
	}

}
