package io.goma.internal.protocol.http;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

import io.goma.Content;
import io.goma.Form;
import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.page.writer.HtmlWriter;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.PageFormat;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * A page as a whole HTML document.
 *
 * @param server how the reader knows this server
 * @param settings its settings
 * @param name the title of a page that has none
 * @param above the HTML that comes before the page's own
 * @param end the HTML that comes after it
 */
record HtmlFormat(InetSocketAddress server, ProtocolSettings settings, String name, String above,
		String end) implements PageFormat, Destinations {

	/** Frames a page with the way to it, the resource's form and a footer. */
	static HtmlFormat of(Page page, FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings) {
		InetSocketAddress server = result.request().serverAddress();
		String selector = result.request().selector();
		// A limit may refuse a request before a login has been taken off its selector.
		String shown = result.outcome().isRefusal() ? Urls.withoutSearch(selector) : selector;
		Optional<Block.Navigation> site = page.first(Block.Navigation.class);
		Function<MenuItem, String> link = (item) -> HtmlWriter.link(ItemUrls.url(settings.forUrl(item), server),
				item.label());
		String above = site.map((own) -> "<nav>" + link.apply(own.home()) + "</nav>\n")
			.orElseGet(() -> Breadcrumbs.render(shown, result, lookups, settings));
		String footer = result.outcome().isRefusal() ? ""
				: "<footer>" + site.map((own) -> link.apply(own.feed()) + " &middot; ").orElse("") + gopherLink(result)
						+ "</footer>\n";
		return new HtmlFormat(server, settings, result.peer().serverHost() + (shown.equals("/") ? "" : " " + shown),
				above, form(result) + "</main>\n" + footer + HtmlFrame.END);
	}

	private static String form(FlowResult result) {
		Form form = OutcomeMenus.needsOnlyButton(result) ? Form.builder().build() : result.facts().form();
		return (form != null && result.outcome() != Outcome.ERROR)
				? HtmlForm.render(form, result.facts().answers(), Urls.path(result.request().selector())) : "";
	}

	private static String gopherLink(FlowResult result) {
		return HtmlWriter.link("gopher://" + Urls.authority(result.peer().serverHost(), result.peer().serverPort())
				+ ((result.content() instanceof Content.Text) ? "/0" : "/1") + Urls.encode(result.request().selector()),
				"Open in a Gopher client");
	}

	/** A page of nothing but menu lines may count on columns, so it has a fixed pitch. */
	@Override
	public String start(Page page) {
		return HtmlFrame.start(page.title().or(() -> InfoLines.title(page)).orElse(this.name)) + this.above
				+ (page.blocks().stream().allMatch(Block.Item.class::isInstance) ? "<main class=\"menu\">\n"
						: "<main>\n");
	}

	@Override
	public Function<List<Block>, String> writer() {
		return new HtmlWriter(this)::write;
	}

	@Override
	public @Nullable String url(MenuItem item) {
		return ItemUrls.url(this.settings.forUrl(item), this.server);
	}

	@Override
	public @Nullable TextBox textBox(MenuItem item) {
		if (!item.type().equals(ItemType.SEARCH) || !ItemUrls.isHere(item, this.server)) {
			return null;
		}
		boolean writes = this.settings.writes(item.selector());
		// An empty box leads to the write's own prompt.
		return new TextBox(Urls.path(item.selector()), writes,
				!writes || this.settings.routes().apply(item.selector()).filter(OutcomeMenus::takesText).isPresent());
	}

}
