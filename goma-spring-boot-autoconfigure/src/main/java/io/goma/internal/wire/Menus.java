package io.goma.internal.wire;

import java.util.List;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;
import org.springframework.util.MimeTypeUtils;

import io.goma.Content;
import io.goma.Form;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Protocol;
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.FlowRun;
import io.goma.internal.content.FileType;
import io.goma.internal.text.Urls;

/** The menus that goma writes itself: refusals, receipts, prompts and links to forms. */
final class Menus {

	static final String NEEDS_GOPHER_PLUS = "The form here needs a Gopher+ client, such as UMN gopher.";

	private Menus() {
	}

	/** What a Gopher or Gopher+ client is sent. */
	static Content contentOrNotice(FlowRun walk, Site site) {
		Content content = walk.content();
		if (content == null) {
			content = notice(walk, site);
		}
		if (content instanceof Menu menu && walk.interview().shownForm() != null && walk.outcome() != Outcome.ERROR) {
			Menu.Builder page = menu.mutate().info("").form("Fill in the form", walk.request().selector());
			return ((walk.request().protocol() == Protocol.GOPHER) ? page.info(NEEDS_GOPHER_PLUS) : page).build();
		}
		return content;
	}

	/** Says an outcome that has no content. */
	static Menu notice(FlowRun walk, Site site) {
		if (walk.outcome() == Outcome.INPUT_NEEDED) {
			return prompt(walk);
		}
		if (!walk.outcome().isRefusal()) {
			return Menu.builder().info(walk.reply().message()).build();
		}
		Menu refusal = site.errors().render(walk.reply());
		MenuItem moved = moved(walk);
		return (moved != null) ? refusal.mutate().item(moved).build() : refusal;
	}

	/** The link to where a resource has gone, typed by its extension. */
	static @Nullable MenuItem moved(FlowRun walk) {
		String location = walk.interview().location();
		if (location == null || walk.outcome() != Outcome.MOVED) {
			return null;
		}
		FileType named = FileType.byName(location);
		ItemType type = (named != null) ? named.item() : ItemType.MENU;
		return new MenuItem(Urls.isUrlSelector(location) ? ItemType.HTML : type, "Go to " + location, location);
	}

	private static Menu prompt(FlowRun walk) {
		Menu.Builder prompt = Menu.builder().info("This item changes something, so it waits for your input.");
		Form form = walk.interview().shownForm();
		if (form != null && walk.request().protocol() != Protocol.GOPHER) {
			return prompt.build();
		}
		List<String> labels = (form != null) ? Answers.questions(form).stream().map(Form.Field::label).toList()
				: List.of();
		String label = String.join(", ", labels) + ((labels.size() > 1) ? " (with a space between them)" : "");
		if (labels.isEmpty()) {
			label = (walk.request().method() == Method.DELETE) ? "Type anything to delete" : "Type your text";
		}
		return prompt.search(label, walk.request().selector()).build();
	}

	/**
	 * Whether the content is prose that the form belongs under, as opposed to a view of
	 * data.
	 */
	static boolean isPageWithForm(FlowRun walk) {
		return walk.interview().shownForm() != null && walk.interview().views().isEmpty()
				&& walk.content() instanceof Content.Text text
				&& text.type().equalsTypeAndSubtype(MimeTypeUtils.TEXT_PLAIN);
	}

	static Menu of(Content.Text text) {
		return Menu.builder().info(text.text()).build();
	}

	/** A notice for a client that cannot follow its links. */
	static String noticeAsText(FlowRun walk, Site site) {
		return toText(Menu.builder()
			.items(notice(walk, site).items().stream().filter((item) -> !item.type().isLink()).toList())
			.build());
	}

	/** The labels of a menu, a line each. */
	static String toText(Menu menu) {
		return menu.items().stream().map((item) -> item.label() + "\n").collect(Collectors.joining());
	}

}
