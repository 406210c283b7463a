package io.goma.internal.protocol.gopherplus;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.Form;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.internal.content.FileType;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.flow.ResourceFacts;
import io.goma.internal.protocol.ContentLanguages;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.ResponseBody;
import io.goma.internal.protocol.TextEncoding;
import io.goma.internal.text.Messages;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;

/** The Gopher+ attribute blocks of one item, or of every item of a menu. */
final class AttributeBlocks {

	/**
	 * How many items of a menu have their resource asked. The rest are known by their
	 * line.
	 */
	static final int MAX_ASKED = 100;

	@SuppressWarnings("DuplicateDateFormatField")
	private static final DateTimeFormatter MOD_DATE = DateTimeFormatter
		.ofPattern("EEE MMM dd HH:mm:ss yyyy '<'yyyyMMddHHmmss'>'", Locale.ENGLISH)
		.withZone(ZoneOffset.UTC);

	private final PlusWireRequest.Command command;

	private final TextEncoding encoding;

	private final Map<String, FlowResult> lookups;

	private final String admin;

	private final Messages messages;

	private final String now = MOD_DATE.format(Instant.now());

	private final StringBuilder text = new StringBuilder();

	AttributeBlocks(PlusWireRequest.Command command, TextEncoding encoding, Map<String, FlowResult> lookups,
			String admin, Messages messages) {
		this.messages = messages;
		this.command = command;
		this.encoding = encoding;
		this.lookups = lookups;
		this.admin = admin;
	}

	/** The items to ask about, among them the link to the result's own form. */
	static List<String> lookups(FlowResult result) {
		Stream<MenuItem> items = (result.content() instanceof Menu menu) ? menu.items().stream() : Stream.empty();
		return Stream
			.concat(items.filter(AttributeBlocks::isServedHere)
				.map(MenuItem::selector)
				.filter((selector) -> DialogSelector.parse(selector).carried().isEmpty()),
					Stream.ofNullable(result.facts().form()).map((form) -> result.request().selector()))
			.limit(MAX_ASKED)
			.toList();
	}

	/** Marks an item that this server answers as one that speaks Gopher+. */
	static MenuItem marked(MenuItem item) {
		return (isServedHere(item) && item.mark() == MenuItem.Mark.NONE)
				? new MenuItem(item.type(), item.label(), item.selector(), "", 0, MenuItem.Mark.PLUS) : item;
	}

	private static boolean isServedHere(MenuItem item) {
		return item.isLocal() && item.type().isLink() && !Urls.isUrlSelector(item.selector());
	}

	/** Describes the item that a result reached. */
	String ofItem(FlowResult result, boolean search, String formSuffix) throws IOException {
		ResourceFacts facts = result.facts();
		Content content = result.content();
		MimeType type = result.request().view().orElse((content != null) ? content.type() : Menu.TYPE);
		long length = -1;
		if (content != null) {
			ResponseBody body = ResponseBody.of(content, this.encoding, false);
			length = body.length();
			body.close();
		}
		boolean form = facts.form() != null;
		boolean prompts = search || (result.outcome() == Outcome.INPUT_NEEDED && !form);
		String selector = result.request().selector();
		String name = StringUtils.getFilename(StringUtils.trimTrailingCharacter(selector, '/'));
		info(new MenuItem(prompts ? ItemType.SEARCH : FileType.itemFor(type), StringUtils.hasText(name) ? name : "/",
				search ? selector : selector + formSuffix, "", 0,
				(form && !search) ? MenuItem.Mark.FORM : MenuItem.Mark.PLUS));
		blocks(facts, (content != null) ? ContentLanguages.of(result) : facts.contentLanguages(), type, length);
		ask(search ? null : result);
		return take();
	}

	/** Describes the next items of a menu. */
	String ofItems(List<MenuItem> items) {
		for (MenuItem item : items) {
			info(marked(item));
			if (isServedHere(item)) {
				FlowResult asked = this.lookups.get(item.selector());
				ResourceFacts facts = (asked != null && !asked.outcome().isRefusal()) ? asked.facts() : null;
				boolean form = item.mark() == MenuItem.Mark.FORM;
				// With no blocks at all, a client asks for the form itself, and so gets
				// the hidden values of that moment.
				Form shown = (facts != null) ? facts.form() : null;
				if (!form || (shown != null && FormFields.hidden(shown).isEmpty())) {
					blocks(facts, (facts != null) ? facts.contentLanguages() : List.of(), FileType.mediaFor(item), -1);
					ask((form && facts != null) ? asked : null);
				}
			}
		}
		return take();
	}

	private void info(MenuItem item) {
		this.text.append("+INFO: ").append(this.encoding.line(item)).append("\r\n");
	}

	private void blocks(@Nullable ResourceFacts facts, List<Locale> contentLanguages, MimeType type, long length) {
		Instant modified = (facts != null) ? facts.modified() : null;
		block("ADMIN", List.of("Admin: <" + this.admin + ">",
				"Mod-Date: " + ((modified != null) ? MOD_DATE.format(modified) : this.now)));
		List<MimeType> views = (facts != null && !facts.views().isEmpty()) ? facts.views() : List.of(type);
		List<Locale> offered = (facts != null && !facts.languages().isEmpty()) ? facts.languages()
				: contentLanguages.stream().limit(1).toList();
		List<String> languages = !offered.isEmpty() ? offered.stream()
			.map((language) -> " " + StringUtils.capitalize(language.toLanguageTag().replace('-', '_')))
			.toList() : List.of("");
		block("VIEWS",
				views.stream()
					.flatMap((view) -> languages.stream()
						.flatMap((language) -> view(view, language,
								(view.equals(type) && language.equals(languages.get(0))) ? length : -1)))
					.toList());
		if (facts == null) {
			return;
		}
		String description = facts.description();
		if (description != null) {
			block("ABSTRACT", Menu.builder().info(description).build().items().stream().map(MenuItem::label).toList());
		}
	}

	private void ask(@Nullable FlowResult result) {
		Form form = (result != null) ? result.facts().form() : null;
		if (result != null && form != null) {
			block("ASK", AskBlock.questions(form, AskBlock.carried(form, result).keySet(), this.messages));
		}
	}

	private Stream<String> view(MimeType view, String language, long length) {
		// As a comment, since the UMN client knows no type that has a parameter.
		Charset charset = view.getCharset();
		String comment = (charset != null && !charset.equals(this.encoding.charset())) ? " charset=" + charset.name()
				: "";
		// The UMN client drops a view that has nothing after its colon.
		String size = (length >= 0) ? " <" + Math.max(1, (length + 1023) / 1024) + "k>"
				: " " + this.messages.get("gopher-plus.size-unknown");
		return (view.equals(Menu.TYPE) ? Stream.of(PlusWireRequest.PLUS_MENU, view) : Stream.of(view))
			.map((each) -> each.getType() + "/" + each.getSubtype() + language + ":" + comment + size);
	}

	private void block(String name, List<String> lines) {
		if (this.command.asksBlock(name)) {
			// The UMN client loses a block that has a space after its colon.
			this.text.append('+').append(name).append(":\r\n");
			lines.forEach((line) -> this.text.append(' ').append(line).append("\r\n"));
		}
	}

	private String take() {
		String taken = this.text.toString();
		this.text.setLength(0);
		return taken;
	}

}
