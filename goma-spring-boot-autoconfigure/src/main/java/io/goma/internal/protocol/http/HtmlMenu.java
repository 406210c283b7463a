package io.goma.internal.protocol.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import io.goma.Content;
import io.goma.Form;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.Notices;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.ResponseBody;
import io.goma.internal.protocol.TextBlocks;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A menu as an HTML page. */
final class HtmlMenu {

	private final FlowResult result;

	private final ProtocolSettings settings;

	private final StringBuilder html = new StringBuilder();

	private final List<String> block = new ArrayList<>();

	HtmlMenu(FlowResult result, ProtocolSettings settings) {
		this.result = result;
		this.settings = settings;
	}

	ResponseBody render(Menu menu, Map<String, FlowResult> lookups) {
		String selector = this.result.request().selector();
		// A limit may refuse a request before a login has been taken off its selector.
		String shown = this.result.outcome().isRefusal() ? Urls.withoutSearch(selector) : selector;
		this.html.append(HtmlFrame.start(this.result.peer().serverHost() + (shown.equals("/") ? "" : " " + shown)));
		this.html.append(Breadcrumbs.render(shown, this.result, lookups, this.settings)).append("<main>\n");
		return ResponseBody.of(take(), menu, this::items, () -> end(selector), UTF_8);
	}

	private String take() {
		String taken = this.html.toString();
		this.html.setLength(0);
		return taken;
	}

	private String items(List<MenuItem> items) {
		items.forEach(this::item);
		endBlock();
		return take();
	}

	private String end(String selector) {
		Form form = Notices.needsOnlyButton(this.result) ? Form.builder().build() : this.result.facts().form();
		if (form != null && this.result.outcome() != Outcome.ERROR) {
			this.html.append(HtmlForm.render(form, this.result.facts().answers(), Urls.path(selector)));
		}
		this.html.append("</main>\n");
		if (!this.result.outcome().isRefusal()) {
			Peer peer = this.result.peer();
			String type = (this.result.content() instanceof Content.Text) ? "/0" : "/1";
			this.html.append("<footer>")
				.append(link("gopher://" + Urls.authority(peer.serverHost(), peer.serverPort()) + type
						+ Urls.encode(selector), "Open in a Gopher client"))
				.append("</footer>\n");
		}
		return take() + HtmlFrame.END;
	}

	private void item(MenuItem item) {
		String label = Texts.uncoloured(item.label());
		boolean info = item.type().equals(ItemType.INFO);
		if (info && !label.isBlank() && !item.selector().equals("TITLE")) {
			this.block.add(label.stripTrailing());
			return;
		}
		endBlock();
		if (info) {
			this.html.append(label.isBlank() ? "<br>\n" : "<h1>" + Texts.html(label) + "</h1>\n");
		}
		else if (item.type().equals(ItemType.ERROR)) {
			this.html.append("<p class=\"error\">").append(Texts.html(label)).append("</p>\n");
		}
		else if (item.type().equals(ItemType.SEARCH) && ItemUrls.isHere(item, this.result.request().serverAddress())) {
			boolean writes = this.settings.writes(item.selector());
			// An empty box leads to the write's own prompt.
			boolean required = !writes
					|| this.settings.routes().apply(item.selector()).filter(Notices::takesText).isPresent();
			this.html.append(
					"<form class=\"search\" method=\"%s\" action=\"%s\"><label>%s<input name=\"q\"%s></label><button>%s</button></form>\n"
						.formatted(writes ? "post" : "get", Texts.html(Urls.path(item.selector())), Texts.html(label),
								required ? " required" : "", writes ? "Send" : "Search"));
		}
		else {
			String url = ItemUrls.url(this.settings.forUrl(item), this.result.request().serverAddress());
			this.html.append("<p class=\"item\"><span>")
				.append(kind(item))
				.append("</span>")
				.append((url != null) ? link(url, label) : Texts.html(label))
				.append("</p>\n");
		}
	}

	/**
	 * Prose may rewrap on a narrow screen; anything drawn keeps its columns and scrolls.
	 */
	private void endBlock() {
		if (!this.block.isEmpty()) {
			boolean drawn = TextBlocks.isDrawn(this.block);
			boolean flowed = TextBlocks.isFlowed(this.block);
			this.html.append(drawn ? "<pre>" : "<pre class=\"prose" + (flowed ? " flowed\">" : "\">"))
				.append(Texts.html(String.join("\n", this.block)))
				.append("</pre>\n");
			this.block.clear();
		}
	}

	private static String kind(MenuItem item) {
		if (item.mark() == MenuItem.Mark.FORM) {
			return "form";
		}
		return switch (item.type().code()) {
			case '0' -> "text";
			case '1' -> "menu";
			case '7' -> "find";
			case '8', 'T' -> "term";
			case 'g', 'I', 'p' -> "img";
			case 'h' -> "web";
			case 'd' -> "doc";
			case 's' -> "snd";
			case ';' -> "vid";
			default -> "file";
		};
	}

	static String link(String url, String label) {
		return "<a href=\"" + Texts.html(url) + "\">" + Texts.html(label) + "</a>";
	}

}
