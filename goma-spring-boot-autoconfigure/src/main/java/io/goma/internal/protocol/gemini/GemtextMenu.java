package io.goma.internal.protocol.gemini;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.TextBlocks;
import io.goma.internal.text.Gemtext;
import io.goma.internal.text.Texts;

/**
 * Menu items as gemtext: prose in long lines, which the client wraps, and drawings in
 * fences.
 *
 * @param server how the reader knows this server
 * @param settings its settings
 */
record GemtextMenu(InetSocketAddress server, ProtocolSettings settings) {

	String render(List<MenuItem> items) {
		StringBuilder text = new StringBuilder();
		List<String> block = new ArrayList<>();
		for (MenuItem item : items) {
			String label = Texts.uncoloured(item.label()).stripTrailing();
			if (item.type().equals(ItemType.INFO) && !label.isEmpty() && !item.selector().equals("TITLE")) {
				block.add(label);
			}
			else {
				text.append(take(block)).append(line(item, label));
			}
		}
		return text.append(take(block)).toString();
	}

	private static String take(List<String> block) {
		if (block.isEmpty()) {
			return "";
		}
		String text = TextBlocks.isDrawn(block) ? Gemtext.fenced(block)
				: (TextBlocks.isFlowed(block) ? Gemtext.text(String.join(" ", block))
						: block.stream().map(Gemtext::text).collect(Collectors.joining()));
		block.clear();
		return text;
	}

	private String line(MenuItem item, String label) {
		if (!item.type().isLink()) {
			return (item.type().equals(ItemType.INFO) && !label.isEmpty()) ? Gemtext.marked("#", label)
					: Gemtext.text(label);
		}
		String url = ItemUrls.url(this.settings.forUrl(item), this.server);
		if (url != null && url.startsWith("/") && !this.settings.writes(item.selector())) {
			url += (item.mark() == MenuItem.Mark.FORM) ? GeminiProtocol.MARK + GeminiProtocol.FORM
					: (item.type().equals(ItemType.SEARCH) ? GeminiProtocol.MARK + GeminiProtocol.ASK : "");
		}
		return Gemtext.link(url, label);
	}

}
