package io.goma.internal.site.source;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.springframework.util.StringUtils;

/**
 * Removes what an author has kept out of a page: comments, and the branches of Liquid
 * that do not run. A comment that the text only shows, in code, stays. What has no end
 * hides all that follows.
 */
public final class HiddenText {

	private static final Pattern TOKEN = Pattern
		.compile("(?m)(?<span>(?<!`)(`{1,3}+)[^`\n](?:[^`\n]|(?!\\2)`){0,500}+\\2)|<!--|\\{::comment}"
				+ "|^ {0,3}\\[(?://|comment|_|#|)]: .*|\\{%-?\\s*+(?<tag>#|\\w++)(?<arguments>[^%]{0,2000}+(?:%(?!})[^%]{0,2000}+){0,8}+)%}"
				+ "|\\{\\{[<%] *+(?<shortcode>highlight|comments?|todo|private|draft|hidden|ignore)\\b[^{}]{0,500}+}}");

	private static final Pattern HTML_COMMENT_END = Pattern.compile("--!?>");

	private static final Pattern KRAMDOWN_END = Pattern.compile("\\{:/(?:comment)?}");

	private static final Map<SourceFormat, Pattern> COMMENTS = Map.of(SourceFormat.RST,
			Pattern.compile("(?m)^( *+)\\.\\.(?: (?![_\\[|]|[\\w:-]+ ?::).*+|(?=\n\\1 ++\\S))(?:\n++\\1[ \t].*+)*+"),
			SourceFormat.ASCIIDOC,
			Pattern
				.compile("(?ms)^////.*?(?:\n////|\\z)[^\n]*+|^//[^\n]*+|^ifn?(?:def|eval)::.*?(?:^endif::[^\n]*+|\\z)"),
			SourceFormat.ORG,
			Pattern.compile(
					"(?msi)^[ \t]*+#\\+begin_comment.*?(?:#\\+end_comment|\\z)|^[ \t]*+#(?: |\\+(?!begin|end))[^\n]*+"
							+ "|^(\\*++) (?:(?:\\w++ )?(?-i:COMMENT)\\b|[^\n]*:noexport:)[^\n]*+(?:\n(?!(?!\\1\\*)\\*++ )[^\n]*+)*+"),
			SourceFormat.MDX, Pattern.compile("(?s)\\{/\\*.*?(?:\\*/}|\\z)"), SourceFormat.OTHER_MARKUP,
			Pattern.compile("(?ms)^###\\. .*?(?:\n\n|\\z)|\\{#\\s.*?(?:#}|\\z)"));

	private final StringBuilder shown = new StringBuilder();

	private final CodeLines lines = new CodeLines();

	/** The shortcodes whose end has been looked for in vain. */
	private final Set<String> endless = new HashSet<>();

	private final String text;

	private final boolean markdown;

	private final Liquid liquid;

	private final LiquidBranches branches;

	private final Listener listener;

	/** How much of the text has been copied or dropped. */
	private int done;

	private int lineEnd = -1;

	private boolean inListing;

	private int codeEnd;

	private int rawEnd;

	private HiddenText(String text, boolean markdown, Liquid liquid, Fields page, Listener listener) {
		this.text = text;
		this.markdown = markdown;
		this.liquid = liquid;
		this.listener = listener;
		this.branches = new LiquidBranches(text, page, listener);
	}

	/** The body of a page without what it hides. */
	public static String remove(String body, SourceFormat format, Liquid liquid, Fields page, Listener listener) {
		Pattern comments = COMMENTS.get(format);
		String text = (comments != null) ? comments.matcher(body).replaceAll("") : body;
		return (!format.isMarkup() || format == SourceFormat.GEMTEXT || format == SourceFormat.RST) ? text
				: new HiddenText(text, format != SourceFormat.HTML, liquid, page, listener).remove();
	}

	private String remove() {
		Matcher token = TOKEN.matcher(this.text);
		for (int at = 0; at < this.text.length() && token.find(at); at = Math.max(this.done, token.start() + 1)) {
			boolean code = isCode(token.start());
			if (token.group("span") != null) {
				this.codeEnd = (code || !this.markdown) ? this.codeEnd : token.end();
			}
			else if (token.group("tag") != null) {
				if (token.start() >= this.rawEnd
						&& (!code || this.liquid == Liquid.EVERYWHERE || token.group("tag").equals("raw"))) {
					liquid(token);
				}
			}
			else if (!code) {
				comment(token);
			}
		}
		this.branches.end();
		copyUpTo(this.text.length());
		return this.shown.toString();
	}

	private boolean isCode(int at) {
		while (this.markdown && this.lineEnd < at) {
			int start = this.lineEnd + 1;
			this.lineEnd = endOfLine(start);
			this.inListing = this.lines.isFenced(this.text.substring(start, this.lineEnd).stripTrailing())
					|| this.lines.isIndented();
		}
		return this.inListing || at < this.codeEnd;
	}

	private int endOfLine(int from) {
		int end = this.text.indexOf('\n', from);
		return (end >= 0) ? end : this.text.length();
	}

	private void comment(Matcher token) {
		String shortcode = token.group("shortcode");
		if (shortcode != null) {
			body(shortcode, Pattern.compile("\\{\\{[<%] *+/ *+" + shortcode + " *+[>%]}}"), token);
		}
		else if (token.group().equals("<!--")) {
			drop(token.start(), endOf(HTML_COMMENT_END, token.start() + 2));
		}
		else {
			drop(token.start(), token.group().startsWith("{") ? endOf(KRAMDOWN_END, token.end()) : token.end());
		}
	}

	/**
	 * A shortcode has a body only if it has an end. That of a listing is code, and any
	 * other is hidden.
	 */
	private void body(String shortcode, Pattern closing, Matcher token) {
		int end = this.endless.contains(shortcode) ? Integer.MAX_VALUE : endOf(closing, token.end());
		if (end > this.text.length()) {
			this.endless.add(shortcode);
		}
		else if (shortcode.equals("highlight")) {
			this.codeEnd = end;
		}
		else {
			drop(token.start(), end);
		}
	}

	private void liquid(Matcher token) {
		String tag = token.group("tag");
		if (tag.equals("#")) {
			dropTag(token.start(), token.end());
		}
		else if (tag.equals("raw")) {
			this.rawEnd = endOf(closing(tag), token.end());
		}
		else if (tag.equals("highlight") && token.start() >= this.codeEnd) {
			body(tag, closing(tag), token);
		}
		else if (tag.equals("comment") || tag.equals("endcomment") || this.liquid != Liquid.NOWHERE) {
			copyUpTo(token.start());
			if (this.branches.take(tag, StringUtils.trimTrailingCharacter(token.group("arguments"), '-').strip(),
					token)) {
				dropTag(token.start(), token.end());
			}
		}
	}

	private static Pattern closing(String tag) {
		return Pattern.compile("\\{%-?\\s*+end" + tag + "\\s*+-?%}");
	}

	/** Where the next match ends, or past the text if there is none. */
	private int endOf(Pattern closing, int from) {
		Matcher end = closing.matcher(this.text);
		return end.find(from) ? end.end() : this.text.length() + 1;
	}

	/**
	 * A tag that has its line to itself takes the line with it, so that it ends no
	 * paragraph.
	 */
	private void dropTag(int start, int end) {
		copyUpTo(start);
		drop(start, ((this.shown.isEmpty() || this.shown.charAt(this.shown.length() - 1) == '\n')
				&& this.text.startsWith("\n", end)) ? end + 1 : end);
	}

	private void drop(int start, int end) {
		copyUpTo(start);
		if (end > this.text.length()) {
			this.listener.unended(this.text.substring(start, endOfLine(start)));
		}
		this.done = Math.min(end, this.text.length());
		if (this.lineEnd < this.done - 1) {
			this.lineEnd = endOfLine(this.done - 1);
		}
	}

	private void copyUpTo(int end) {
		if (end > this.done && this.branches.areShown()) {
			this.shown.append(this.text, this.done, end);
		}
		this.done = Math.max(this.done, end);
	}

	/** Where a page's Liquid runs. */
	public enum Liquid {

		/** Its generator has none, though a comment in it is still one. */
		NOWHERE,

		/** It may be Jekyll's. */
		OUTSIDE_CODE,

		/** It is Jekyll's, which does not know what Markdown takes for code. */
		EVERYWHERE

	}

	/** Hears of text that is hidden though its author may not have meant that. */
	public interface Listener {

		Listener NONE = new Listener() {
		};

		/** A condition or a loop cannot be worked out. */
		default void undecided(String tag) {
		}

		/** A comment or a tag has no end. */
		default void unended(String tag) {
		}

	}

}
