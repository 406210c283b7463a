package io.goma.internal.site.pages.shortcodes;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.page.reader.markdown.MarkdownText;
import org.jspecify.annotations.Nullable;

/**
 * Copies a Markdown text up to each tag that is not in code, and writes what takes the
 * tag's place.
 */
final class TagCursor {

	private static final int MAX_TAG = 4000;

	/**
	 * Each costs a search for its end. After these, the rest of the text stays as it is.
	 */
	private static final int MAX_UNREADABLE = 100;

	/**
	 * How much of a line is looked at to tell whether a tag is within a link's address.
	 */
	private static final int LOOK_BACK = 200;

	/** Where kramdown and Python-Markdown would put a table of contents. */
	private static final Pattern CONTENTS = Pattern.compile("(?:[-*]|1\\.) .*+\n\\{:\\s*+toc\\s*+}|\\[TOC](?=\n|\\z)");

	private static final Pattern RAW = Pattern.compile("\\{%-? *+(end)?raw *+-?%}");

	/** How Hugo and Zola let a text show a shortcode. */
	private static final Pattern ESCAPE = Pattern.compile("(\\{\\{[<%]?|\\{%)/\\*|\\*/([>%]?}}|%})");

	private static final Pattern CODE_SPAN = Pattern.compile(
			"(`++)[^`\n](?:[^`\n]|(?!\\1)`){0,500}+\\1|`++|<code>[^<]{0,500}+</code>|<pre[^<>]{0,200}+>(?:<code[^<>]{0,200}+>)?[^<]*+");

	private static final Pattern ATTRIBUTES = Pattern.compile(
			"\\{:(?:[ :]*+(?:[.#]|[\\w-]++=)[^{}\n]{0,200}+|\\s*+(?:no_toc|toc|/\\w*+)\\s*+)}|\\{#[\\w-]++}(?=\n|\\z)");

	/** kramdown and Python-Markdown take a path with spaces, and CommonMark does not. */
	private static final Pattern SPACED_PATH = Pattern
		.compile("]\\((?=[^\\s)]{1,300}+ )([^\n<>(){}\"]{1,300}\\.\\w{2,5})\\)");

	private static final Pattern OPENING = Pattern.compile("\\{\\{|\\{%(?!\\p{XDigit}{2}[^\\s%]*+%\\p{XDigit})");

	private static final Pattern DELIMITER = Pattern.compile("\"[{][{%]\"|'[{][{%]'|(\\{[{%])|([%}]}}?+)");

	private static final Pattern IN_ADDRESS = Pattern.compile("(?:]\\(|]: *+|(?:href|src)=[\"'])[^\\s)\"']*+$");

	private final StringBuilder out = new StringBuilder();

	private final CodeLines lines = new CodeLines();

	private final String text;

	private final boolean whole;

	private final Consumer<String> unended;

	private int at;

	/** Where the tag at the cursor ends. */
	private int end;

	private int unreadable;

	private boolean raw;

	/**
	 * Starts before a text.
	 * @param whole whether it is a post, and not an argument within a line of one
	 * @param unended hears the start of each tag that has no end
	 */
	TagCursor(String text, boolean whole, Consumer<String> unended) {
		this.text = text;
		this.whole = whole;
		this.unended = unended;
	}

	static boolean hasWork(String markdown) {
		return markdown.indexOf('{') >= 0 || markdown.contains("[TOC]") || SPACED_PATH.matcher(markdown).find();
	}

	/** Returns the next tag, which must be kept or replaced, or null at the end. */
	@Nullable String next() {
		while (this.at < this.text.length() && this.out.length() <= MarkdownText.MAX_LENGTH) {
			if ((this.at == 0 || this.text.charAt(this.at - 1) == '\n') && copiesWholeLine()) {
				continue;
			}
			if (this.text.charAt(this.at) == '{' && dropsMark()) {
				continue;
			}
			this.end = (this.text.charAt(this.at) == '{' && !this.raw && this.unreadable <= MAX_UNREADABLE
					&& ahead(OPENING) != null) ? endOfTag() : -1;
			if (this.end < 0) {
				step();
			}
			else if (ahead(ESCAPE) != null) {
				keep();
			}
			else {
				return this.text.substring(this.at, this.end);
			}
		}
		return null;
	}

	/** Leaves the tag as text. */
	void keep() {
		this.out.append(unescaped(this.text.substring(this.at, this.end)));
		this.at = this.end;
	}

	/** Writes parts in place of the tag, in a way that {@link #takeBack} can undo. */
	Written putForNow(List<String> parts, boolean blocks) {
		String indent = indent();
		int start = this.out.length() - ((indent != null) ? indent.length() : 0);
		put(parts, blocks);
		return new Written(start, this.out.length(), indent);
	}

	/** Removes what stood for a tag and all that has followed. Returns the latter. */
	String takeBack(Written tag) {
		String body = this.out.substring(Math.min(tag.end(), this.out.length()));
		this.out.setLength(Math.min(tag.start(), this.out.length()));
		this.out.append(Objects.toString(tag.indent(), ""));
		return (body.contains("\n") && tag.indent() != null) ? body.stripTrailing().stripIndent() + "\n" : body;
	}

	/** Writes all up to a closing tag as code. Returns false if there is no such tag. */
	boolean putsListing(Pattern closing, String language) {
		Matcher end = closing.matcher(this.text);
		if (!end.find(this.end)) {
			this.unreadable++;
			return false;
		}
		String body = unescaped(RAW.matcher(this.text.substring(this.end, end.start())).replaceAll(""));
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

	/** Whether the tag's line is code by its indent. */
	boolean isIndented() {
		return this.lines.isIndented();
	}

	/** Whether more of a link's address follows the tag. */
	boolean isBeforePath() {
		return isInAddress() && this.end < this.text.length() && "\"') \n".indexOf(this.text.charAt(this.end)) < 0;
	}

	String output() {
		return this.out.toString();
	}

	/** The ends of a raw block, and kramdown's attributes, leave nothing. */
	private boolean dropsMark() {
		Matcher raw = ahead(RAW);
		Matcher mark = (raw != null || this.raw || this.lines.isIndented()) ? raw : ahead(ATTRIBUTES);
		if (mark != null) {
			this.raw = raw != null && raw.group(1) == null;
			put(mark.end(), List.of(), false);
		}
		return mark != null;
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
		else {
			this.out.append(next);
			this.at++;
		}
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
		this.unended.accept(this.text.substring(this.at, Math.min(this.text.length(), this.at + LOOK_BACK))
			.lines()
			.findFirst()
			.orElse(""));
		return -1;
	}

	/** Writes parts in place of the tag. */
	void put(List<String> parts, boolean blocks) {
		put(this.end, parts, blocks);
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
		return ((start == 0 && this.whole) || (start > 0 && this.out.charAt(start - 1) == '\n'))
				? this.out.substring(start) : null;
	}

	boolean isInAddress() {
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
	 * What was written for a tag.
	 *
	 * @param start where that starts, with its indent
	 * @param end where it ends
	 * @param indent what stands before it, or null if that is more than white space
	 */
	record Written(int start, int end, @Nullable String indent) {
	}

}
