package io.goma.internal.protocol;

import java.util.List;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Protocol;
import io.goma.Reply;
import io.goma.dispatch.Route;
import io.goma.internal.client.Client;
import io.goma.internal.content.FileType;
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.HandlerFactory;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeTypeUtils;

/** The menus that goma writes itself: refusals, receipts, prompts and links to forms. */
public final class OutcomeMenus {

	public static final String NEEDS_GOPHER_PLUS = "The form here needs a Gopher+ client, such as UMN gopher.";

	/** The refusal of a client whose certificate's dates rule it out. */
	public static final Reply OUT_OF_DATE = Reply.saying(Outcome.UNAUTHORIZED, "certificate.out-of-date");

	private OutcomeMenus() {
	}

	/** What a Gopher or Gopher+ client is sent. */
	public static Content contentOrNotice(FlowResult result, ProtocolSettings settings) {
		Content content = result.content();
		if (content == null) {
			content = notice(result, settings);
		}
		if (content instanceof Menu menu && result.facts().form() != null && result.outcome() != Outcome.ERROR) {
			Menu.Builder page = menu.mutate().info("").form("Fill in the form", result.request().selector());
			return ((result.request().protocol() == Protocol.GOPHER) ? page.info(NEEDS_GOPHER_PLUS) : page).build();
		}
		return content;
	}

	/** Says an outcome that has no content. */
	public static Menu notice(FlowResult result, ProtocolSettings settings) {
		if (result.outcome() == Outcome.INPUT_NEEDED) {
			return prompt(result);
		}
		if (result.asksSearchAgain()) {
			// Some clients show nothing of a menu but its error item.
			Menu.Builder menu = Menu.builder();
			result.message().lines().forEach(menu::paragraph);
			return menu.search(searchLabel(result), result.request().selector()).build();
		}
		Menu notice = result.outcome().isRefusal() ? settings.errors().render(result.translated())
				: Menu.builder().info(result.message()).build();
		Answers answers = result.facts().answers();
		if (mayBeTypedAgain(result)) {
			return notice.mutate().item(searchItem(result, (answers != null) ? answers.form() : null)).build();
		}
		MenuItem moved = moved(result);
		return (moved != null) ? notice.mutate().item(moved).build() : notice;
	}

	/** The link to where the client is sent, typed by its extension. */
	public static @Nullable MenuItem moved(FlowResult result) {
		String location = result.location();
		if (location == null) {
			return null;
		}
		FileType named = FileType.byName(location);
		ItemType type = (named != null) ? named.item() : ItemType.MENU;
		return new MenuItem(Urls.isUrlSelector(location) ? ItemType.HTML : type, result.say("page.go-to", location),
				location);
	}

	private static Menu prompt(FlowResult result) {
		if (!result.request().method().isWrite() && result.facts().form() == null) {
			return Menu.builder().search(searchLabel(result), result.request().selector()).build();
		}
		Menu.Builder prompt = Menu.builder().paragraph("This item changes something, so it waits for your input.");
		Form form = result.facts().form();
		if (needsOnlyButton(result) || (form != null && result.request().protocol() != Protocol.GOPHER)) {
			return prompt.build();
		}
		return prompt.item(searchItem(result, form)).build();
	}

	/**
	 * Whether a plain Gopher client has typed a line for a write that another line might
	 * get through.
	 */
	private static boolean mayBeTypedAgain(FlowResult result) {
		GopherRequest request = result.request();
		Answers answers = result.facts().answers();
		return request.method().isWrite() && request.search().isPresent() && result.client() == Client.GOPHER
				&& (result.outcome() == Outcome.INVALID_ANSWERS || (result.outcome() == Outcome.UNAUTHORIZED
						&& answers != null && Answers.asksCredentials(answers.form())));
	}

	/** Whether a route that writes has a use for text that is no answer to a form. */
	public static boolean takesText(Route route) {
		return route.method() != Method.DELETE
				&& (!(route.resource() instanceof HandlerFactory handlers) || handlers.readsBody(route.method()));
	}

	/** Whether a browser is at the prompt of a write that needs no input. */
	public static boolean needsOnlyButton(FlowResult result) {
		return result.outcome() == Outcome.INPUT_NEEDED && result.request().protocol() == Protocol.HTTP
				&& result.facts().form() == null && writesWithoutText(result.route());
	}

	private static boolean writesWithoutText(@Nullable Route route) {
		return route != null && route.method().isWrite() && !takesText(route);
	}

	/** What the prompt of a write says that has no questions. */
	public static String writeLabel(FlowResult result) {
		if (result.request().method() == Method.DELETE) {
			return "Type anything to delete";
		}
		return (result.facts().form() != null || writesWithoutText(result.route())) ? "Type anything to go on"
				: "Type your text";
	}

	/** What the prompt of a search says. */
	public static String searchLabel(FlowResult result) {
		return label(result.facts().searchForm(),
				(result.facts().statusLine() != null) ? result.message() : result.say("search.prompt"));
	}

	private static String label(@Nullable Form form, String otherwise) {
		List<String> labels = (form != null) ? Answers.questions(form).stream().map(Form.Field::label).toList()
				: List.of();
		return labels.isEmpty() ? otherwise
				: String.join(", ", labels) + ((labels.size() > 1) ? " (with a space between them)" : "");
	}

	/** The item into which a write's input is typed. */
	private static MenuItem searchItem(FlowResult result, @Nullable Form form) {
		String label = label(form, writeLabel(result));
		return new MenuItem(ItemType.SEARCH, label, result.request().selector());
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
	public static String noticeAsText(FlowResult result, ProtocolSettings settings) {
		return toText(Menu.builder()
			.items(notice(result, settings).items().stream().filter((item) -> !item.type().isLink()).toList())
			.build());
	}

	/** The labels of a menu, a line each. */
	public static String toText(Menu menu) {
		return menu.items().stream().map((item) -> item.label() + "\n").collect(Collectors.joining());
	}

}
