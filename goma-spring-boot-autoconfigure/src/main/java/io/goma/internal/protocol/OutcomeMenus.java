package io.goma.internal.protocol;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.Form;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.dispatch.Route;
import io.goma.internal.client.Ability;
import io.goma.internal.content.FileType;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.HandlerFactory;
import io.goma.internal.text.SelectorValues;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeTypeUtils;

/** The menus that goma writes itself: refusals, receipts, prompts and links to forms. */
public final class OutcomeMenus {

	/** The refusal of a client whose certificate's dates rule it out. */
	public static final Reply OUT_OF_DATE = Reply.saying(Outcome.UNAUTHORIZED, "certificate.out-of-date");

	private OutcomeMenus() {
	}

	/** What a Gopher or Gopher+ client is sent. */
	public static Content contentOrNotice(FlowResult result, ProtocolSettings settings, String parameter) {
		Content content = Objects.requireNonNullElseGet(result.content(), () -> notice(result, settings));
		return (content instanceof Menu menu && result.outcome() != Outcome.ERROR)
				? withFormLink(menu, result, parameter) : content;
	}

	/** A page with a link to any form that it has, whose selector ends in a parameter. */
	public static Menu withFormLink(Menu menu, FlowResult result, String parameter) {
		return (result.facts().form() != null)
				? menu.mutate().info("").form(result.say("form.open"), result.request().selector() + parameter).build()
				: menu;
	}

	/**
	 * Says an outcome that has no content, with the texts that a write has not taken, for
	 * the visitor to copy.
	 */
	public static Menu notice(FlowResult result, ProtocolSettings settings) {
		List<String> texts = result.unsentTexts();
		Menu.Builder menu = reason(result, settings).mutate().heading(texts.isEmpty() ? "" : result.say("form.unsent"));
		for (String text : texts) {
			text.lines().forEach(menu::paragraph);
			menu.info("");
		}
		return menu.build();
	}

	/** The same, without what the visitor typed. */
	public static Menu reason(FlowResult result, ProtocolSettings settings) {
		Menu.Builder menu = Menu.builder();
		String selector = result.request().selector();
		if (result.asksSearchAgain()) {
			// Some clients show nothing of a menu but its error item.
			result.message().lines().forEach(menu::paragraph);
			return menu.search(searchLabel(result), selector).build();
		}
		if (result.outcome() != Outcome.INPUT_NEEDED) {
			menu = result.outcome().isRefusal() ? settings.errors().render(result.translated()).mutate()
					: menu.info(result.message());
			return menu.items(Stream.ofNullable(moved(result)).toList()).build();
		}
		if (!result.request().method().isWrite() && result.facts().form() == null) {
			return menu.search(searchLabel(result), selector).build();
		}
		menu.title(result.facts().forms().caption().title());
		if (result.facts().forms().line()) {
			menu.paragraph(result.say("form.ambiguous"));
		}
		return ((result.facts().form() != null || needsOnlyButton(result)) ? menu
				: menu.search(writeLabel(result), selector))
			.build();
	}

	/** The link to where the client is sent, typed by its extension. */
	public static @Nullable MenuItem moved(FlowResult result) {
		String location = result.location();
		if (location == null) {
			return null;
		}
		FileType named = FileType.byName(location);
		ItemType type = (named != null) ? named.item() : ItemType.MENU;
		return new MenuItem(Urls.isUrlSelector(location) ? ItemType.HTML : type,
				result.say("page.go-to", SelectorValues.decode(location)), location);
	}

	/** Whether a route that writes has a use for text that is no answer to a form. */
	public static boolean takesText(Route route) {
		return route.method() != Method.DELETE
				&& (!(route.resource() instanceof HandlerFactory handlers) || handlers.readsBody(route.method()));
	}

	/** Whether a browser is at the prompt of a write that needs no input. */
	public static boolean needsOnlyButton(FlowResult result) {
		return result.outcome() == Outcome.INPUT_NEEDED && result.client().can(Ability.READS_HTML)
				&& result.facts().form() == null && writesWithoutText(result.route());
	}

	private static boolean writesWithoutText(@Nullable Route route) {
		return route != null && route.method().isWrite() && !takesText(route);
	}

	/** What the prompt of a write says that has no questions. */
	public static String writeLabel(FlowResult result) {
		if (result.request().method() == Method.DELETE) {
			return result.say("form.type-to-delete");
		}
		return result.say((result.facts().form() != null || writesWithoutText(result.route())) ? "form.type-to-go-on"
				: "form.type-text");
	}

	/** What the prompt of a search says. */
	public static String searchLabel(FlowResult result) {
		Form form = result.facts().forms().search();
		List<String> labels = (form != null) ? form.fields().stream().map(Form.Field::label).toList() : List.of();
		if (labels.isEmpty()) {
			return (result.facts().statusLine() != null) ? result.message() : result.say("search.prompt");
		}
		return (labels.size() > 1) ? result.say("search.words", String.join(", ", labels)) : labels.get(0);
	}

	/**
	 * Whether the content is prose that the form belongs under, as opposed to a view of
	 * data.
	 */
	public static boolean isPageWithForm(FlowResult result) {
		return result.facts().form() != null && result.facts().views().isEmpty()
				&& result.content() instanceof Content.Text text
				&& text.type().equalsTypeAndSubtype(MimeTypeUtils.TEXT_PLAIN);
	}

	public static Menu of(Content.Text text) {
		return Menu.builder().info(text.text()).build();
	}

	/** A notice for a client that cannot follow its links. */
	public static String withoutLinks(Menu notice) {
		return toText(
				Menu.builder().items(notice.items().stream().filter((item) -> !item.type().isLink()).toList()).build());
	}

	/** The labels of a menu, a line each. */
	public static String toText(Menu menu) {
		return menu.items().stream().map((item) -> item.label() + "\n").collect(Collectors.joining());
	}

}
