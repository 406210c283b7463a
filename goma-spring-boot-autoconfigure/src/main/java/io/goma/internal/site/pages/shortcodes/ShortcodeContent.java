package io.goma.internal.site.pages.shortcodes;

import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.internal.content.FileType;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Texts;

/**
 * What a shortcode's arguments show, whatever its template would have done with them: an
 * item for each URL and file, and the words. Links and pictures are written as HTML,
 * which Markdown reads within a block of HTML too.
 */
final class ShortcodeContent {

	/** The arguments that only say how something looks. */
	private static final Pattern LAYOUT = Pattern.compile(
			"(?:.*[_-])?(?:align|class|classes|colou?r|float|height|icon|id|lang|layout|loading|op|params|position|rel|size|style|target|theme|type|width|[hw])");

	private static final Pattern PROSE = Pattern
		.compile("attr|author|by|caption|cite|description|header|label|name|quote|summary|text|title");

	private static final Pattern NO_WORD = Pattern
		.compile("(?i)true|false|left|right|center|[0-9.x]++(?:%|px|r?em)?|\\w++[:\\[]\\S*+|[\\p{Punct}\\s]*+");

	private static final Pattern URL = Pattern.compile("(?:[a-z]++:)?//\\S++|mailto:\\S++");

	private static final Pattern SOURCE = Pattern.compile("(?:.*[_-])?(?:src|image|img|file|path|url|)");

	private final List<String> pictures = new ArrayList<>();

	private final List<String> links = new ArrayList<>();

	private final List<String> words = new ArrayList<>();

	private final String body;

	private String alt = "";

	/** The body is empty if there is none. */
	ShortcodeContent(Shortcode code, String body, ShortcodeContext post) {
		this.body = body;
		boolean forPictures = code.name().matches("(?i).*(?:figure|image|img|photo|picture).*");
		List<Shortcode.Argument> others = new ArrayList<>();
		for (Shortcode.Argument argument : code.arguments()) {
			String value = argument.value().strip();
			boolean named = argument.name().matches("alt|caption|title");
			if ((!named && isPicture(value, post)) || (forPictures && this.pictures.isEmpty()
					&& URL.matcher(value).matches() && SOURCE.matcher(argument.name()).matches())) {
				this.pictures.add(value);
			}
			else if (URL.matcher(value).matches() || isFile(value, post)) {
				this.links.add(value);
			}
			else if (argument.name().equals("alt")) {
				this.alt = value;
			}
			else if (!LAYOUT.matcher(argument.name()).matches() && (PROSE.matcher(argument.name()).matches()
					? !value.isEmpty() : !NO_WORD.matcher(value).matches())) {
				others.add(argument);
			}
		}
		boolean allThereIs = body.isBlank() && this.pictures.isEmpty() && this.links.isEmpty();
		// Pelican's tags end in a caption that has no quotation marks.
		others.stream()
			.filter((each) -> allThereIs || isProse(each)
					|| (!each.quoted() && code.syntax() == Shortcode.Syntax.LIQUID))
			.forEach((each) -> this.words.add(each.value().strip()));
		if (allThereIs && this.words.isEmpty()) {
			code.arguments()
				.stream()
				.filter((each) -> each.name().isEmpty() && each.value().matches(".*\\w.*"))
				.forEach((each) -> this.words.add(each.value()));
		}
		if (this.pictures.isEmpty() && !this.alt.isEmpty()) {
			this.words.add(this.alt);
		}
	}

	private static boolean isPicture(String value, ShortcodeContext post) {
		FileType type = FileType.byName(value.split("[?#]", 2)[0]);
		return type != null && (type.item().equals(ItemType.IMAGE) || type.item().equals(ItemType.GIF))
				&& (!value.contains(" ") || value.startsWith("/") || post.has(value));
	}

	/** A path from the site's root may lead to another resource. */
	private static boolean isFile(String value, ShortcodeContext post) {
		return (value.matches(".*\\w[./]\\w.*|/\\w.*") && post.has(value))
				|| (value.matches("/\\S++") && FileType.byName(value) != null);
	}

	private static boolean isProse(Shortcode.Argument argument) {
		return PROSE.matcher(argument.name()).matches()
				|| (argument.quoted() && argument.name().isEmpty()
						&& argument.value().matches("\\p{Lu}\\p{L}*+[.:!?]?"))
				|| argument.value().strip().chars().anyMatch((c) -> c == ' ' || c > 0x7F);
	}

	boolean hasPictures() {
		return !this.pictures.isEmpty();
	}

	/** The first URL or file, or else the first words, for a place that takes a path. */
	String destination() {
		return Stream.of(this.pictures, this.links, this.words).flatMap(List::stream).findFirst().orElse("");
	}

	/** The parts in the order of reading. None is empty. */
	List<String> parts() {
		String words = String.join(" ", this.words);
		String text = this.body.isBlank() ? words : this.body;
		boolean labels = this.links.size() == 1 && !hasPictures() && !text.isBlank()
				&& !text.matches("(?s).*(?:\n|<a |]\\().*");
		List<String> parts = new ArrayList<>();
		this.pictures.forEach((picture) -> parts
			.add("<img src=\"" + Texts.html(picture) + "\" alt=\"" + Texts.html(MenuText.oneLine(this.alt)) + "\">"));
		if (labels) {
			Collections.addAll(parts, link(this.links.get(0), text), this.body.isBlank() ? "" : words);
		}
		else {
			Collections.addAll(parts, words, this.body);
			this.links.forEach((link) -> parts.add(link(link, literal(link))));
		}
		parts.removeIf(String::isBlank);
		return parts;
	}

	private static String link(String destination, String label) {
		return "<a href=\"" + Texts.html(destination) + "\">" + label + "</a>";
	}

	/** Text in which Markdown finds no markup, within a block of HTML or outside one. */
	static String literal(String text) {
		return text.codePoints()
			.mapToObj((c) -> ("\\`*_[]<&~#|".indexOf(c) >= 0) ? "&#" + c + ";" : Character.toString(c))
			.collect(Collectors.joining());
	}

}
