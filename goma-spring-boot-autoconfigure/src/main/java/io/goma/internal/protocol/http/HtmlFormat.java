package io.goma.internal.protocol.http;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.HandlerFactory;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.page.writer.HtmlWriter;
import io.goma.internal.protocol.ContentLanguages;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.PageFormat;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Receipts;
import io.goma.internal.text.Messages;
import io.goma.internal.text.PageSelector;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.SelectorValues;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * A page as a whole HTML document.
 *
 * @param server how the reader knows this server
 * @param breadcrumbs the HTML of the way to the page, or empty if it has its own
 * @param form the HTML of the resource's form, or empty
 * @param gopherPath the path of the page's Gopher URL, or null if it is a refusal
 * @param refusedSearch the search text that the page asks for again, or empty
 * @param language the page's language, if it is known
 * @param token what the page's forms are known by, or empty if none of them writes
 */
record HtmlFormat(InetSocketAddress server, ProtocolSettings settings, String selector, String breadcrumbs, String form,
		@Nullable String gopherPath, String refusedSearch, @Nullable Locale language, String token,
		Messages messages) implements PageFormat, Destinations {

	static HtmlFormat of(Page page, FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings,
			boolean sendsLogin) {
		boolean refused = result.outcome().isRefusal();
		// A limit may refuse a request before a login has been taken off its selector.
		String selector = refused ? Urls.withoutSearch(result.request().selector()) : result.request().selector();
		InetSocketAddress server = result.request().serverAddress();
		HtmlForm form = HtmlForm.of(result);
		String token = (form != null || page.blocks()
			.stream()
			.anyMatch((block) -> block instanceof Block.Item line && isTextBox(line.item(), server)
					&& settings.writes(line.item().selector()))) ? Receipts.newToken() : "";
		Locale language = ContentLanguages.of(result).stream().findFirst().orElse(null);
		Messages messages = result.request().messages();
		return new HtmlFormat(server, settings, selector,
				page.first(Block.Navigation.class).isPresent() ? ""
						: Breadcrumbs.render(selector, result, lookups, settings),
				(form != null) ? form.render(token, settings, sendsLogin) : "", refused ? null : gopherPath(result),
				result.asksSearchAgain() ? result.request().search().orElse("") : "", language, token,
				(language != null) ? messages.in(language) : messages);
	}

	private static String gopherPath(FlowResult result) {
		GopherRequest request = result.request();
		String selector = request.selector();
		if (result.outcome() == Outcome.OK && !request.method().isWrite() && result.route() != null
				&& result.route().resource() instanceof HandlerFactory handlers && handlers.isPaged()) {
			selector = PageSelector.of(selector, request.bindings(), PageSelector.number(selector, request.bindings()),
					request.search().orElse(null));
		}
		return "/" + ((result.content() instanceof Content.Text) ? ItemType.TEXT : ItemType.MENU).code()
				+ PercentEncoding.PATH.encode(selector);
	}

	private static boolean isTextBox(MenuItem item, InetSocketAddress server) {
		return item.type().equals(ItemType.SEARCH) && ItemUrls.isHere(item, server);
	}

	/** A page of nothing but menu lines may count on columns, so it has a fixed pitch. */
	@Override
	public String start(Page page) {
		String title = page.title()
			.or(() -> InfoLines.title(page))
			.orElse(this.server.getHostString()
					+ (this.selector.equals("/") ? "" : " " + SelectorValues.decodeFromUrl(this.selector)));
		String main = page.blocks().stream().allMatch(Block.Item.class::isInstance) ? "<main class=\"menu\">\n"
				: "<main>\n";
		return HtmlFrame.start(title, this.language, this.settings.stylesheet()) + page.first(Block.Navigation.class)
			.map((site) -> "<nav>" + link(site.home()) + "</nav>\n" + main + "<article>\n")
			.orElse(this.breadcrumbs + main);
	}

	@Override
	public String end(Page page) {
		String footer = (this.gopherPath == null) ? ""
				: "<footer>"
						+ page.first(Block.Navigation.class).map((site) -> link(site.feed()) + " &middot; ").orElse("")
						+ HtmlWriter.link("gopher://"
								+ Urls.authority(this.server.getHostString(), this.server.getPort()) + this.gopherPath,
								this.messages.get("page.in-gopher"))
						+ "</footer>\n";
		return (page.first(Block.Navigation.class).isPresent() ? "</article>\n" : "") + this.form + "</main>\n" + footer
				+ HtmlFrame.END;
	}

	private String link(MenuItem item) {
		return HtmlWriter.link(url(item), item.label());
	}

	@Override
	public Function<List<Block>, String> writer() {
		return new HtmlWriter(this, this.messages)::write;
	}

	@Override
	public @Nullable String url(MenuItem item) {
		return this.settings.url(item, this.server);
	}

	@Override
	public @Nullable TextBox textBox(MenuItem item) {
		if (!isTextBox(item, this.server)) {
			return null;
		}
		boolean writes = this.settings.writes(item.selector());
		// An empty box leads to the write's own prompt.
		return new TextBox(this.settings.path(item.selector()), writes,
				!writes || this.settings.routes().apply(item.selector()).filter(OutcomeMenus::takesText).isPresent(),
				this.refusedSearch, this.messages.get(writes ? "form.send" : "search"),
				(writes && !this.token.isEmpty()) ? PostedForm.onceInput(this.token, List.of()) : "");
	}

}
