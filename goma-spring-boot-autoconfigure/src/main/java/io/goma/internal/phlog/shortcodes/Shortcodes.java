package io.goma.internal.phlog.shortcodes;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.page.reader.markdown.MarkdownText;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the Liquid of Jekyll and Pelican and the shortcodes of Hugo and Zola. One that
 * only its site knows gives its body and what its arguments show. One that cannot be read
 * stays as text, and so does whatever is in code.
 */
public final class Shortcodes {

	private static final int MAX_TAG = 4000;

	private static final int MAX_OPEN = 32;

	private static final int MAX_DEPTH = 3;

	/**
	 * Each costs a search for its end. After these, the rest of the text stays as it is.
	 */
	private static final int MAX_UNREADABLE = 100;

	/**
	 * How much of a line is looked at to tell whether a tag is within a link's address.
	 */
	private static final int LOOK_BACK = 200;

	private static final Pattern COMMENT = Pattern
		.compile("(?s)\\{%-? *+comment *+-?%}.*?(?:\\{%-? *+endcomment *+-?%}|\\z)");

	/** Where kramdown and Python-Markdown would put a table of contents. */
	private static final Pattern CONTENTS = Pattern.compile("(?:[-*]|1\\.) .*+\n\\{:\\s*+toc\\s*+}|\\[TOC](?=\n|\\z)");

	private static final Pattern RAW = Pattern.compile("\\{%-? *+(end)?raw *+-?%}");

	/** How Hugo and Zola let a text show a shortcode. */
	private static final Pattern ESCAPE = Pattern.compile("(\\{\\{[<%]?|\\{%)/\\*|\\*/([>%]?}}|%})");

	private static final Pattern CODE_SPAN = Pattern
		.compile("(`++)[^`\n](?:[^`\n]|(?!\\1)`){0,500}+\\1|`++|<code>[^<]{0,500}+</code>");

	private static final Pattern ATTRIBUTES = Pattern.compile("\\{:[^{}\n]{0,200}+}|\\{#[\\w-]++}(?=\n|\\z)");

	/** kramdown and Python-Markdown take a path with spaces, and CommonMark does not. */
	private static final Pattern SPACED_PATH = Pattern
		.compile("]\\((?=[^\\s)]{1,300}+ )([^\n<>(){}\"]{1,300}\\.\\w{2,5})\\)");

	private static final Pattern OPENING = Pattern.compile("\\{\\{|\\{%(?!\\p{XDigit}{2}[^\\s%]*+%\\p{XDigit})");

	private static final Pattern DELIMITER = Pattern.compile("\"[{][{%]\"|'[{][{%]'|(\\{[{%])|([%}]}}?+)");

	private static final Pattern IN_ADDRESS = Pattern.compile("(?:]\\(|]: *+|(?:href|src)=[\"'])[^\\s)\"']*+$");

	private final StringBuilder out = new StringBuilder();

	private final Deque<Open> open = new ArrayDeque<>();

	private final CodeLines lines = new CodeLines();

	private final String text;

	private final ShortcodeContext post;

	private final LiquidValues values;

	private final int depth;

	private int at;

	private int unreadable;

	private boolean raw;

	private Shortcodes(String text, ShortcodeContext post, LiquidValues values, int depth) {
		this.text = text;
		this.post = post;
		this.values = values;
		this.depth = depth;
	}

	/** Returns the text as it is if it would grow past the limit for Markdown. */
	public static String rewrite(String markdown, ShortcodeContext post) {
		if (markdown.indexOf('{') < 0 && !markdown.contains("[TOC]") && !SPACED_PATH.matcher(markdown).find()) {
			return markdown;
		}
		String text = COMMENT.matcher(markdown).replaceAll("");
		String rewritten = new Shortcodes(text, post, new LiquidValues(post), 0).rewrite();
		return (rewritten.length() <= MarkdownText.MAX_LENGTH) ? rewritten : text;
	}

	private String rewrite() {
		while (this.at < this.text.length() && this.out.length() <= MarkdownText.MAX_LENGTH) {
			if (!((this.at == 0 || this.text.charAt(this.at - 1) == '\n') && copiesWholeLine())) {
				step();
			}
		}
		this.open.stream()
			.filter((each) -> each.code().needsEnd())
			.forEach((each) -> this.post.unreadable(each.written()));
		return this.out.toString();
	}

	private boolean copiesWholeLine() {
		int end = this.text.indexOf('\n', this.at);
		String written = this.text.substring(this.at, (end < 0) ? this.text.length() : end + 1);
		String line = (written.indexOf('{') < 0) ? written : RAW.matcher(written).replaceAll("");
		if (!this.lines.isFenced(line.stripTrailing())) {
			return !this.raw && skips(CONTENTS);
		}
		RAW.matcher(written).results().forEach((mark) -> this.raw = mark.group(1) == null);
		this.out.append((line.isBlank() && !written.isBlank()) ? "" : unescaped(line));
		this.at += written.length();
		return true;
	}

	private void step() {
		char next = this.text.charAt(this.at);
		Matcher span = (next == '`' || next == '<') ? ahead(CODE_SPAN) : null;
		Matcher path = (next == ']') ? ahead(SPACED_PATH) : null;
		if (path != null && !this.lines.isIndented()) {
			this.out.append("](<").append(path.group(1)).append(">)");
			this.at = path.end();
		}
		else if (span != null) {
			this.out.append(unescaped(RAW.matcher(span.group()).replaceAll("")));
			RAW.matcher(span.group()).results().forEach((mark) -> this.raw = mark.group(1) == null);
			this.at = span.end();
		}
		else if (next != '{' || !readsTag()) {
			this.out.append(next);
			this.at++;
		}
	}

	private boolean readsTag() {
		Matcher mark = ahead(RAW);
		if (mark != null) {
			this.raw = mark.group(1) == null;
			put(mark.end(), List.of(), false);
			return true;
		}
		if (this.raw || this.unreadable > MAX_UNREADABLE) {
			return false;
		}
		Matcher attributes = this.lines.isIndented() ? null : ahead(ATTRIBUTES);
		if (attributes != null) {
			put(attributes.end(), List.of(), false);
			return true;
		}
		int end = (ahead(OPENING) != null) ? endOfTag() : -1;
		if (end >= 0 && !replaces(this.text.substring(this.at, end), end)) {
			this.out.append(unescaped(this.text.substring(this.at, end)));
			this.at = end;
		}
		return end >= 0;
	}

	private int endOfTag() {
		Matcher delimiter = DELIMITER.matcher(this.text)
			.region(this.at, Math.min(this.text.length(), this.at + MAX_TAG));
		for (int nesting = 0; delimiter.find();) {
			nesting += (delimiter.group(1) != null) ? 1 : ((delimiter.group(2) != null) ? -1 : 0);
			if (nesting == 0) {
				return delimiter.end();
			}
		}
		this.unreadable++;
		report(this.text.substring(this.at, Math.min(this.text.length(), this.at + LOOK_BACK))
			.lines()
			.findFirst()
			.orElse(""));
		return -1;
	}

	/** Two braces alone may as well be mathematics, or prose about templates. */
	private void report(String written) {
		if (written.matches("(?s)\\{(?:%|\\{[<%]|\\{-?\\s*+(?:\\w++\\(|(?:site|page)\\.)).*")
				&& !this.lines.isIndented()) {
			this.post.unreadable(written);
		}
	}

	/** Returns false for a tag that stays as text. */
	private boolean replaces(String written, int end) {
		if (ESCAPE.matcher(written).lookingAt()) {
			return false;
		}
		Shortcode code = Shortcode.parse(written);
		if (code == null) {
			return replacesExpression(written, end);
		}
		if (code.closing()) {
			return closes(code, written, end);
		}
		boolean liquid = KnownShortcodes.isLogic(code) || code.name().equals("assign");
		if ((liquid && !this.post.mayBeJekylls())
				|| (this.lines.isIndented() && this.open.isEmpty() && code.syntax() != Shortcode.Syntax.HUGO
						&& KnownShortcodes.path(code) == null && !KnownShortcodes.isListing(code))) {
			return false;
		}
		if (this.values.assigns(written)) {
			put(end, List.of(), false);
		}
		else if (!KnownShortcodes.isListing(code) || !readsListing(code, end)) {
			opens(code.map(this::value), written, end);
		}
		return true;
	}

	private boolean replacesExpression(String written, int end) {
		boolean expression = written.matches("(?s)\\{\\{[^<%].*}}");
		String value = expression ? this.values.of(written.replaceAll("^\\{\\{-?|-?}}$", "")) : null;
		if (value != null) {
			put(end, List.of((isInAddress() || !written.contains("page.")) ? value : ShortcodeContent.literal(value)),
					false);
			return true;
		}
		// A variable before a path is the site's own place for such files.
		if (expression && isInAddress() && written.matches("\\{\\{-?\\s*+[\\w.]++\\s*+-?}}") && end < this.text.length()
				&& "\"') \n".indexOf(this.text.charAt(end)) < 0) {
			this.post.guessed(written.replaceAll("[{}\\s]", ""));
			put(end, List.of(), false);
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

	private boolean readsListing(Shortcode code, int start) {
		Matcher end = Pattern
			.compile("\\{\\{[<%]\\s*+/\\s*+" + code.name() + "\\s*+[>%]}}|\\{%-?\\s*+end(?:" + code.name()
					+ ")?\\s*+-?%}")
			.matcher(this.text);
		if (!end.find(start)) {
			this.unreadable++;
			this.post.unreadable(this.text.substring(this.at, start));
			return false;
		}
		String body = unescaped(RAW.matcher(this.text.substring(start, end.start())).replaceAll(""));
		String language = code.name().equals("highlight") ? code.argument("lang", 0).replaceAll("[^\\w+#-]", "") : "";
		String indent = indent();
		if (indent == null && !body.contains("\n")) {
			put(end.end(), List.of("`` " + body + " ``"), false);
			return true;
		}
		String margin = (indent != null && this.lines.isInList()) ? indent : "";
		this.out.setLength(this.out.length() - ((indent != null) ? indent.length() : 0));
		this.out.append((indent != null) ? margin : "\n")
			.append("~~~~~~" + language + "\n")
			.append(body.replaceFirst("^[ \t]*+\n", "").stripTrailing())
			.append("\n" + margin + "~~~~~~")
			.append(this.text.startsWith("\n", end.end()) ? "" : "\n");
		this.at = end.end();
		return true;
	}

	/** It is written as if it had no body, and written again should its end come. */
	private void opens(Shortcode code, String written, int end) {
		String known = Objects.requireNonNullElseGet(KnownShortcodes.path(code), () -> code.name().equals("param")
				? Objects.toString(this.post.field(code.argument("", 0).toLowerCase(Locale.ROOT)), "") : "");
		String embedded = KnownShortcodes.embedded(code);
		if (!known.isEmpty() || embedded != null) {
			put(end, List.of(known.isEmpty() ? (isInAddress() ? embedded : "<" + embedded + ">") : known), false);
			return;
		}
		ShortcodeContent content = content(code, "");
		if (!(KnownShortcodes.isPicture(code) && content.hasPictures())) {
			this.post.guessed(code.name());
		}
		if (isInAddress()) {
			put(end, List.of(content.destination()), false);
			return;
		}
		int start = this.out.length();
		String indent = indent();
		put(end, content.parts(), content.hasPictures());
		if (code.syntax() != Shortcode.Syntax.ZOLA && code.syntax() != Shortcode.Syntax.INCLUDE) {
			this.open.push(new Open(code, written, (indent != null) ? start - indent.length() : start,
					this.out.length(), indent));
		}
		if (this.open.size() > MAX_OPEN) {
			this.open.removeLast();
		}
	}

	private ShortcodeContent content(Shortcode code, String body) {
		return new ShortcodeContent(KnownShortcodes.isLogic(code) ? code.map((argument) -> "") : code, body, this.post);
	}

	private boolean closes(Shortcode closing, String written, int end) {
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
		String body = this.out.substring(Math.min(opened.bodyStart(), this.out.length()));
		this.out.setLength(Math.min(opened.start(), this.out.length()));
		this.out.append(Objects.toString(opened.indent(), ""));
		boolean blocks = body.contains("\n");
		ShortcodeContent content = content(opened.code(),
				(blocks && opened.indent() != null) ? body.stripTrailing().stripIndent().strip() : body.strip());
		put(end, content.parts(), blocks || content.hasPictures());
		return true;
	}

	/**
	 * Writes parts in place of the text up to an end. A line that is left empty goes, so
	 * that it does not end a paragraph.
	 * @param blocks whether they are paragraphs of their own, if the line has nothing
	 * else
	 */
	private void put(int end, List<String> parts, boolean blocks) {
		String indent = indent();
		int next = end;
		while (next < this.text.length() && " \t".indexOf(this.text.charAt(next)) >= 0) {
			next++;
		}
		boolean alone = indent != null && (next == this.text.length() || this.text.charAt(next) == '\n');
		if (indent == null || !alone || (!blocks && !parts.isEmpty())) {
			this.out.append(String.join(" ", parts));
			this.at = end;
			return;
		}
		this.out.setLength(this.out.length() - indent.length());
		for (String part : parts) {
			this.out.append('\n').append(part.indent(this.lines.isInList() ? indent.length() : 0));
		}
		this.out.append(parts.isEmpty() ? "" : "\n");
		this.at = Math.min(this.text.length(), next + 1);
	}

	/** The white space that the line has so far, or null if it has more. */
	private @Nullable String indent() {
		int start = this.out.length();
		while (start > 0 && this.out.length() - start < LOOK_BACK && " \t".indexOf(this.out.charAt(start - 1)) >= 0) {
			start--;
		}
		return ((start == 0 && this.depth == 0) || (start > 0 && this.out.charAt(start - 1) == '\n'))
				? this.out.substring(start) : null;
	}

	private boolean isInAddress() {
		return IN_ADDRESS.matcher(this.out)
			.region(Math.max(0, this.out.length() - LOOK_BACK), this.out.length())
			.find();
	}

	private @Nullable Matcher ahead(Pattern pattern) {
		Matcher found = pattern.matcher(this.text).region(this.at, this.text.length());
		return found.lookingAt() ? found : null;
	}

	private boolean skips(Pattern pattern) {
		Matcher found = ahead(pattern);
		this.at = (found != null) ? found.end() : this.at;
		return found != null;
	}

	private static String unescaped(String text) {
		return (text.contains("/*") && OPENING.matcher(text).find()) ? ESCAPE.matcher(text).replaceAll("$1$2") : text;
	}

	/**
	 * A shortcode whose end may yet come.
	 *
	 * @param code the shortcode
	 * @param written its text
	 * @param start where its output starts, with its indent
	 * @param bodyStart where its body would
	 * @param indent what stands before it, or null if that is more than white space
	 */
	private record Open(Shortcode code, String written, int start, int bodyStart, @Nullable String indent) {
	}

}
