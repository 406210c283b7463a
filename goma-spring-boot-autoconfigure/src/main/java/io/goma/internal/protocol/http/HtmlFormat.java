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
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.HandlerFactory;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.page.writer.HtmlFrame;
import io.goma.internal.page.writer.HtmlWriter;
import io.goma.internal.protocol.ContentLanguages;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.PageFormat;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.text.Messages;
import io.goma.internal.text.PageSelector;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.SelectorValues;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * A page as a whole HTML document.
 *
 * @param breadcrumbs the HTML of the way to the page, or empty if it has its own
 * @param form the HTML of the resource's form, or empty
 * @param gopherPath the path of the page's Gopher URL, or null if it is a refusal
 * @param refusedSearch the search text that the page asks for again, or empty
 * @param language the page's language, if it is known
 * @param boxFields the HTML of what a box that writes sends beside its text, or empty
 */
record HtmlFormat(WebLinks links, String selector, String breadcrumbs, String form, @Nullable String gopherPath,
		String refusedSearch, @Nullable Locale language, String boxFields,
		Messages messages) implements PageFormat, Destinations {

	static HtmlFormat of(Page page, FlowResult result, Map<String, FlowResult> lookups, WebLinks links,
			boolean sendsLogin) {
		boolean refused = result.outcome().isRefusal();
		// A limit may refuse a request before a login has been taken off its selector.
		String selector = refused ? Urls.withoutSearch(result.request().selector()) : result.request().selector();

		HtmlForm form = HtmlForm.of(result);
		boolean hasBox = page.blocks()
			.stream()
			.anyMatch((block) -> block instanceof Block.Item line && isTextBox(line.item(), links)
					&& links.settings().writes(line.item().selector()));
		Locale language = ContentLanguages.of(result).stream().findFirst().orElse(null);
		Messages messages = result.request().messages();
		return new HtmlFormat(links, selector,
				page.first(Block.Navigation.class).isPresent() ? ""
						: Breadcrumbs.render(selector, result, lookups, links),
				(form != null) ? form.render(links, sendsLogin) : "", refused ? null : gopherPath(result),
				result.asksSearchAgain() ? result.request().search().orElse("") : "", language,
				hasBox ? PostedForm.ownInputs(result.request(), List.of()) : "",
				(language != null) ? messages.in(language) : messages);
	}

	/** Whether it has a form that writes, and so is for one use. */
	boolean isForOneUse() {
		return !this.form.isEmpty() || !this.boxFields.isEmpty();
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

	private static boolean isTextBox(MenuItem item, WebLinks links) {
		return item.type().equals(ItemType.SEARCH) && links.isHere(item);
	}

	@Override
	public String start(Page page) {
		String title = page.title()
			.or(() -> InfoLines.title(page))
			.orElse(this.links.server().getHostString()
					+ (this.selector.equals("/") ? "" : " " + SelectorValues.decodeFromUrl(this.selector)));
		return HtmlFrame.start(title, this.language, this.links.stylesheet())
				+ HtmlFrame.open(page, this.breadcrumbs, this);
	}

	@Override
	public String end(Page page) {
		InetSocketAddress gopher = this.links.gopher();
		return HtmlFrame.close(page, this.form,
				(this.gopherPath != null && gopher != null) ? HtmlWriter
					.link(Urls.origin("gopher", gopher) + this.gopherPath, this.messages.get("page.in-gopher")) : null,
				this);
	}

	@Override
	public Function<List<Block>, String> writer() {
		return new HtmlWriter(this, this.messages)::write;
	}

	@Override
	public @Nullable String url(MenuItem item) {
		return this.links.url(item);
	}

	@Override
	public @Nullable TextBox textBox(MenuItem item) {
		if (!isTextBox(item, this.links)) {
			return null;
		}
		ProtocolSettings settings = this.links.settings();
		boolean writes = settings.writes(item.selector());
		// An empty box leads to the write's own prompt.
		return new TextBox(this.links.path(item.selector()), writes,
				!writes || settings.route(item.selector()).filter(OutcomeMenus::takesText).isPresent(),
				this.refusedSearch, this.messages.get(writes ? "form.send" : "search"), writes ? this.boxFields : "");
	}

}
