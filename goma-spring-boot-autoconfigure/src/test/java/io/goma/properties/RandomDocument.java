package io.goma.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Gemtext;
import io.goma.Html;
import io.goma.Markdown;
import io.goma.Menu;
import io.goma.internal.text.Texts;
import io.goma.testing.Dice;

/**
 * A random document of numbered words among hostile text, in each form that goma reads.
 * The only links, headings and fences in it are those that it counts.
 */
final class RandomDocument {

	static final Pattern WORD = Pattern.compile("w[0-9]+x");

	private static final List<String> HOSTILE = List.of("=> /trap", "\n=> /trap\n", "\r=> /trap", "\u2028=> /trap",
			"\u0085# trap", "\n# trap", "#", "```", "\n```\n", "\n* trap", "\n> trap", "\uFEFF", "\t/trap\ttrap\t70",
			"\r\n1trap\t/trap", "\n.\n", "<script>", "</p><a href=/trap>", "\"'><img src=/trap>", "&lt;",
			"[trap](/trap)", "\0", "\033[31m", "\033[2J", "日本語の文章。".repeat(8), "한국어", "😀".repeat(20),
			"e\u0301te\u0301", "a", "longer", "words");

	final List<String> words = new ArrayList<>();

	final List<Part> parts = new ArrayList<>();

	private final Dice dice;

	RandomDocument(Dice dice) {
		this.dice = dice;
		for (int part = dice.below(10); part >= 0; part--) {
			Kind kind = dice.pick(List.of(Kind.values()));
			int texts = (kind == Kind.LIST) ? 3 : ((kind == Kind.TABLE) ? 4 : 1);
			this.parts.add(new Part(kind, Stream.generate(() -> text(kind)).limit(texts).toList()));
		}
	}

	/** A word's number is followed by a space, where any line may end. */
	private String text(Kind kind) {
		StringBuilder text = new StringBuilder();
		for (int i = this.dice.below((kind == Kind.TABLE || this.dice.oneIn(2)) ? 2 : 20); i >= 0; i--) {
			this.words.add("w" + this.words.size() + "x");
			text.append(this.dice.pick(HOSTILE)).append(' ').append(this.words.get(this.words.size() - 1)).append(' ');
		}
		return text.toString();
	}

	long count(Kind... kinds) {
		return this.parts.stream().filter((part) -> List.of(kinds).contains(part.kind())).count();
	}

	Menu built() {
		Menu.Builder menu = Menu.builder().title("Title");
		for (Part part : this.parts) {
			String text = part.texts().get(0);
			menu = switch (part.kind()) {
				case HEADING -> menu.heading(text);
				case PARAGRAPH -> menu.paragraph(text);
				case QUOTE -> menu.include(Menu.builder().quote(text).build());
				case LIST -> menu.list(part.texts());
				case PREFORMATTED -> menu.preformatted(text, this.dice.pick(HOSTILE));
				case TABLE ->
					menu.table(List.of("a", "b"), List.of(part.texts().subList(0, 2), part.texts().subList(2, 4)));
				case LINK -> menu.paragraph(text).menu("Link", "/link").build().mutate();
			};
		}
		return menu.build();
	}

	Menu fromHtml() {
		return Html.toMenu("<title>Title</title>" + source(Texts::html, Texts::html, (kind) -> switch (kind) {
			case HEADING -> "<h2>%s</h2>";
			case PARAGRAPH -> "<div><i>%s</i></div>";
			case QUOTE -> "<blockquote><p>%s</blockquote>";
			case LIST -> "<ul><li>%s<ul><li>%s</ul><li>%s</ul>";
			case PREFORMATTED -> "<pre>%s</pre>";
			case TABLE -> "<table><tr><th>a<th>b<tr><td>%s<td>%s<tr><td>%s<td>%s</table>";
			case LINK -> "<p>%s<a href=/link>Link</a></p>";
		}), "https://example.org/");
	}

	Menu fromMarkdown() {
		UnaryOperator<String> escaped = (text) -> text.strip()
			.codePoints()
			.mapToObj((c) -> (Character.isLetterOrDigit(c) || c == ' ') ? Character.toString(c) : "&#" + c + ";")
			.collect(Collectors.joining());
		return Markdown.toMenu("# Title\n\n" + source(escaped, UnaryOperator.identity(), (kind) -> switch (kind) {
			case HEADING -> "## %s";
			case PARAGRAPH -> "%s";
			case QUOTE -> "> %s";
			case LIST -> "- %s\n  - %s\n- %s";
			case PREFORMATTED -> "~~~\n%s\n~~~";
			case TABLE -> "|a|b|\n|-|-|\n|%s|%s|\n|%s|%s|";
			case LINK -> "%s [Link](/link)";
		} + "\n\n"));
	}

	/**
	 * Gemtext has no escapes, so its author keeps hostile text off the start of a line.
	 */
	Menu fromGemtext() {
		UnaryOperator<String> line = (text) -> " " + text.replaceAll("[\r\n]", " ");
		return Gemtext.toMenu("# Title\n" + source(line, line, (kind) -> switch (kind) {
			case HEADING -> "##%s";
			case PARAGRAPH -> "%s";
			case QUOTE -> ">%s";
			case LIST -> "*%s\n*%s\n*%s";
			case PREFORMATTED -> "```\n%s\n```";
			case TABLE -> "%s%s\n%s%s";
			case LINK -> "%s\n=> /link Link";
		} + "\n"));
	}

	private String source(UnaryOperator<String> prose, UnaryOperator<String> exact, Function<Kind, String> templates) {
		return this.parts.stream()
			.map((part) -> String.format(templates.apply(part.kind()),
					part.texts().stream().map((part.kind() == Kind.PREFORMATTED) ? exact : prose).toArray()))
			.collect(Collectors.joining());
	}

	enum Kind {

		HEADING, PARAGRAPH, QUOTE, LIST, PREFORMATTED, TABLE, LINK

	}

	record Part(Kind kind, List<String> texts) {
	}

}
