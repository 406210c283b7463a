package io.goma.internal.site.pages.shortcodes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.internal.page.reader.markdown.MarkdownText;

/**
 * Rewrites the Liquid of Jekyll and Pelican and the shortcodes of Hugo and Zola. One that
 * only its site knows gives its body and what its arguments show. One that cannot be read
 * stays as text, and so does whatever is in code.
 */
public final class Shortcodes {

	private static final int MAX_OPEN = 32;

	private static final int MAX_DEPTH = 3;

	private final Deque<Open> open = new ArrayDeque<>();

	private final TagCursor cursor;

	private final ShortcodeContext post;

	private final LiquidValues values;

	private final int depth;

	private Shortcodes(String text, ShortcodeContext post, LiquidValues values, int depth) {
		this.cursor = new TagCursor(text, depth == 0, this::report);
		this.post = post;
		this.values = values;
		this.depth = depth;
	}

	/** Returns the text as it is if it would grow past the limit for Markdown. */
	public static String rewrite(String markdown, ShortcodeContext post) {
		if (!TagCursor.hasWork(markdown)) {
			return markdown;
		}
		String rewritten = new Shortcodes(markdown, post, new LiquidValues(post), 0).rewrite();
		return (rewritten.length() <= MarkdownText.MAX_LENGTH) ? rewritten : markdown;
	}

	private String rewrite() {
		for (String written = this.cursor.next(); written != null; written = this.cursor.next()) {
			if (!replaces(written)) {
				this.cursor.keep();
			}
		}
		this.open.stream()
			.filter((each) -> each.code().needsEnd())
			.forEach((each) -> this.post.unreadable(each.written()));
		return this.cursor.output();
	}

	/** Two braces alone may as well be mathematics, or prose about templates. */
	private void report(String written) {
		if (written.matches("(?s)\\{(?:%|\\{[<%]|\\{-?\\s*+(?:\\w++\\(\\w++=|(?:site|page)\\.)).*")
				&& !this.cursor.isIndented()) {
			this.post.unreadable(written);
		}
	}

	/** Returns false for a tag that stays as text. */
	private boolean replaces(String written) {

		Shortcode code = Shortcode.parse(written);
		if (code == null) {
			return replacesExpression(written);
		}
		if (code.closing()) {
			return closes(code, written);
		}
		if (KnownShortcodes.isLogic(code) || (code.name().equals("assign") && !this.post.mayBeJekylls())
				|| (this.cursor.isIndented() && this.open.isEmpty() && code.syntax() != Shortcode.Syntax.HUGO
						&& KnownShortcodes.path(code) == null && !KnownShortcodes.isListing(code))) {
			return false;
		}
		if (this.values.assigns(written)) {
			this.cursor.put(List.of(), false);
		}
		else if (!KnownShortcodes.isListing(code) || !putsListing(code, written)) {
			opens(code.map(this::value), written);
		}
		return true;
	}

	private boolean putsListing(Shortcode code, String written) {
		boolean ended = this.cursor.putsListing(
				Pattern.compile("\\{\\{[<%]\\s*+/\\s*+" + code.name() + "\\s*+[>%]}}|\\{%-?\\s*+end(?:" + code.name()
						+ ")?\\s*+-?%}"),
				code.name().equals("highlight") ? code.argument("lang", 0).replaceAll("[^\\w+#-]", "") : "");
		if (!ended) {
			this.post.unreadable(written);
		}
		return ended;
	}

	private boolean replacesExpression(String written) {
		boolean expression = written.matches("(?s)\\{\\{[^<%].*}}");
		String value = expression ? this.values.of(written.replaceAll("^\\{\\{-?|-?}}$", "")) : null;
		if (value != null) {
			this.cursor.put(List.of((this.cursor.isInAddress() || !written.contains("page.")) ? value
					: ShortcodeContent.literal(value)), false);
			return true;
		}
		// A variable before a path is the site's own place for such files.
		if (expression && this.cursor.isBeforePath() && written.matches("\\{\\{-?\\s*+[\\w.]++\\s*+-?}}")) {
			this.post.guessed(written.replaceAll("[{}\\s]", ""));
			this.cursor.put(List.of(), false);
			return true;
		}
		report(written);
		return false;
	}

	private String value(Shortcode.Argument argument) {
		String value = argument.value();
		if (!argument.quoted() && value.matches("[\\w.]++")) {
			return Objects.requireNonNullElse(this.values.of(value), value);
		}
		return (value.indexOf('{') >= 0 && this.depth < MAX_DEPTH)
				? new Shortcodes(value, this.post, this.values, this.depth + 1).rewrite() : value;
	}

	/** It is written as if it had no body, and written again should its end come. */
	private void opens(Shortcode code, String written) {
		String known = Objects.requireNonNullElseGet(KnownShortcodes.path(code), () -> code.name().equals("param")
				? Objects.toString(this.post.field(code.argument("", 0).toLowerCase(Locale.ROOT)), "") : "");
		String embedded = KnownShortcodes.embedded(code);
		if (!known.isEmpty() || embedded != null) {
			this.cursor.put(
					List.of(known.isEmpty() ? (this.cursor.isInAddress() ? embedded : "<" + embedded + ">") : known),
					false);
			return;
		}
		ShortcodeContent content = new ShortcodeContent(code, "", this.post);
		if (!(KnownShortcodes.isPicture(code) && content.hasPictures())) {
			this.post.guessed(code.name());
		}
		if (this.cursor.isInAddress()) {
			this.cursor.put(List.of(content.destination()), false);
			return;
		}
		TagCursor.Written output = this.cursor.putForNow(content.parts(), content.hasPictures());
		if (code.syntax() != Shortcode.Syntax.ZOLA && code.syntax() != Shortcode.Syntax.INCLUDE) {
			this.open.push(new Open(code, written, output));
		}
		if (this.open.size() > MAX_OPEN) {
			this.open.removeLast();
		}
	}

	private boolean closes(Shortcode closing, String written) {
		if (this.open.stream().noneMatch((each) -> each.code().isEndedBy(closing))) {
			if (this.post.mayBeJekylls() || closing.syntax() == Shortcode.Syntax.HUGO || closing.name().isEmpty()) {
				report(written);
			}
			return false;
		}
		Open opened = this.open.pop();
		while (!opened.code().isEndedBy(closing)) {
			opened = this.open.pop();
		}
		String body = this.cursor.takeBack(opened.output());
		boolean blocks = body.contains("\n");
		ShortcodeContent content = new ShortcodeContent(opened.code(), body.strip(), this.post);
		this.cursor.put(content.parts(), blocks || content.hasPictures());
		return true;
	}

	/**
	 * A shortcode whose end may yet come.
	 *
	 * @param output what stands for it so far
	 */
	private record Open(Shortcode code, String written, TagCursor.Written output) {
	}

}
