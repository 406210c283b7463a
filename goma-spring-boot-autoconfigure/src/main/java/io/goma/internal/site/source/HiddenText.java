package io.goma.internal.site.source;

import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.text.OptionalLibrary;

import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Removes what an author has kept out of a page: comments, and the branches of Liquid
 * that do not run. A comment that the text only shows, in code, stays. What has no end
 * hides all that follows.
 */
public final class HiddenText {

	/** The shortcodes that sites make in order to hide a text. */
	private static final String HIDING = "comments?|todo|private|draft|hidden|ignore";

	private static final Pattern TAG = Pattern
		.compile("\\{%-?\\s*+(?<name>#|\\w++)(?<arguments>[^%]{0,2000}+(?:%(?!})[^%]{0,2000}+){0,8}+)%}");

	/** A link's definition that leads nowhere is Markdown's way to write a comment. */
	private static final Pattern COMMENT = Pattern.compile(
			"(?m)(?<!\\\\)<!--|\\{::comment}|^ {0,3}\\[(?:(?://|comment|_|#|)]:|[^\\]\n]{1,99}+]: *+(?:#|<>) ++[\"'(]).*"
					+ "|<(?<name>script|style|textarea)\\b|\\{(?:%-?|\\{[<%]?)\\s*+(?<shortcode>highlight|" + HIDING
					+ ")\\b(?!\\s*+[.|}])[^{}]{0,2000}+}}?");

	private static final Pattern HTML_COMMENT_END = Pattern.compile("--!?>");

	private static final Pattern KRAMDOWN_END = Pattern.compile("\\{:/(?:comment)?}");

	/** The comments of other formats. The first group is a listing, which is kept. */
	private static final Map<SourceFormat, Pattern> COMMENTS = Map.of(SourceFormat.HTML,
			Pattern.compile("(?i)()<meta\\s(?=[^<>]*?\\bname=[\"']?+(?!viewport))[^<>]*+>"), SourceFormat.RST,
			Pattern.compile(
					"(?m)()^( *+)\\.\\.(?: (?![_\\[|]|(?!raw)[\\w:-]+ ?::)(?!raw::(?![^<]*+<!--)).*+|(?=\n\\2[ \t]++\\S))(?:\n++\\2[ \t].*+)*+"),
			SourceFormat.ASCIIDOC,
			Pattern.compile(
					"(?ms)^(----.*?\n----)|^////.*?(?:\n////|\\z)[^\n]*+|^//[^\n]*+|^ifn?(?:def|eval)::.*?(?:^endif::[^\n]*+|\\z)"),
			SourceFormat.ORG,
			Pattern.compile(
					"(?msi)(#\\+begin_(?:src|example).*?#\\+end_)|^[ \t]*+#\\+begin_comment.*?(?:#\\+end_comment|\\z)|^[ \t]*+#(?: |\\+(?!begin|end))[^\n]*+"
							+ "|^(\\*++) (?:(?:\\w++ )?(?:\\[#.] )?(?-i:COMMENT)\\b|[^\n]*:noexport:)[^\n]*+(?:\n(?!(?!\\2\\*)\\*++ )[^\n]*+)*+"),
			SourceFormat.MDX, Pattern.compile("(?s)()\\{/\\*.*?(?:\\*/}|\\z)"), SourceFormat.OTHER_MARKUP,
			Pattern.compile("(?ms)()^###\\. .*?(?:\n\n|\\z)|\\{#\\s.*?(?:#}|\\z)"));

	private final StringBuilder shown = new StringBuilder();

	/** The names whose end has been looked for in vain. */
	private final Set<String> endless = new HashSet<>();

	private final String text;

	private final Supplier<BitSet> code;

	private final Listener listener;

	/** How much of the text has been copied or dropped. */
	private int done;

	private HiddenText(String text, boolean markdown, Listener listener) {
		this.text = text;
		this.listener = listener;
		this.code = SingletonSupplier.of(() -> (markdown && text.length() <= MarkdownText.MAX_LENGTH
				&& OptionalLibrary.MARKDOWN.stream().allMatch(OptionalLibrary::isPresent)) ? MarkdownText.code(text)
						: new BitSet());
	}

	/**
	 * The body of a page without what it hides. Liquid goes first, as it does in Jekyll.
	 */
	public static String remove(String body, SourceFormat format, Liquid liquid, Fields page, Listener listener) {
		Pattern comments = COMMENTS.get(format);
		String text = (comments != null) ? comments.matcher(body).replaceAll("$1") : body;
		boolean tags = format.isMarkup() && format != SourceFormat.GEMTEXT && format != SourceFormat.RST;
		if (text.indexOf('<') < 0 && text.indexOf('{') < 0 && !text.contains("]:")) {
			return text;
		}
		boolean markdown = tags && format != SourceFormat.HTML;
		text = (tags || liquid == Liquid.EVERYWHERE)
				? new HiddenText(text, markdown && liquid != Liquid.EVERYWHERE, listener).withoutLiquid(liquid, page)
				: text;
		return tags ? new HiddenText(text, markdown, listener).withoutComments() : text;
	}

	private String withoutLiquid(Liquid liquid, Fields page) {
		LiquidBranches branches = new LiquidBranches(this.text, page, this.listener);
		Matcher tag = TAG.matcher(this.text);
		for (int at = 0; at < this.text.length() && tag.find(at);) {
			String name = tag.group("name");
			at = tag.end();
			if (this.code.get().get(tag.start()) && !name.equals("raw")) {
				continue;
			}
			skipTo(tag.start(), branches.areShown());
			if (name.equals("raw") || (name.equals("highlight") && liquid != Liquid.EVERYWHERE)) {
				at = Math.max(at, endOf(name, "\\{%-?\\s*+end" + name + "\\s*+-?%}", at));
			}
			else if ((liquid != Liquid.NOWHERE || name.matches("#|(?:end)?comment")) && branches.take(name,
					StringUtils.trimTrailingCharacter(tag.group("arguments"), '-').strip(), tag)) {
				// A tag that has its line to itself takes the line with it, so that it
				// ends no paragraph.
				skipTo(((this.shown.isEmpty() || this.shown.charAt(this.shown.length() - 1) == '\n')
						&& this.text.startsWith("\n", at)) ? at + 1 : at, false);
			}
		}
		branches.end();
		skipTo(this.text.length(), branches.areShown());
		return this.shown.toString();
	}

	private String withoutComments() {
		Matcher start = COMMENT.matcher(this.text);
		for (int at = 0; at < this.text.length() && start.find(at);) {
			String element = start.group("name");
			String shortcode = start.group("shortcode");
			at = start.end();
			// Liquid's own comments are gone, unless they were to be shown.
			if (this.code.get().get(start.start()) || start.group().matches("\\{%-?\\s*+comment\\s*+-?%}")) {
				continue;
			}
			if (element != null) {
				at = Math.max(at, endOf(element, "</" + element, at));
				continue;
			}
			at = (shortcode != null) ? Math.max(at, endOfBody(shortcode, start.group(), at)) : endOfComment(start);
			if (!"highlight".equals(shortcode)) {
				skipTo(start.start(), true);
				skipTo(at, false);
			}
		}
		skipTo(this.text.length(), true);
		return this.shown.toString();
	}

	/** Zola's shortcodes have brackets, and all have the same end. */
	private int endOfBody(String name, String tag, int from) {
		boolean zola = tag.matches("(?s)\\{%\\W*+\\w++\\(.*");
		return endOf(name + zola,
				"\\{\\{[<%]\\s*+/\\s*+" + name + "\\s*+[>%]}}|\\{%-?\\s*+end" + (zola ? "" : name) + "\\s*+-?%}",
				tag.endsWith("/>}}") ? this.text.length() : from);
	}

	private int endOfComment(Matcher start) {
		Matcher end = (start.group().equals("<!--") ? HTML_COMMENT_END : KRAMDOWN_END).matcher(this.text);
		if (start.group().strip().startsWith("[")) {
			return start.end();
		}
		if (end.find(start.start() + 2)) {
			return end.end();
		}
		this.listener.unended(start.group());
		return this.text.length();
	}

	/** Where the end of something ends, or -1 if it has none. */
	private int endOf(String name, String closing, int from) {
		Matcher end = Pattern.compile(closing).matcher(this.text);
		if (from < this.text.length() && !this.endless.contains(name) && end.find(from)) {
			return end.end();
		}
		if (from < this.text.length()) {
			this.endless.add(name);
		}
		return -1;
	}

	private void skipTo(int end, boolean shown) {
		if (shown && end > this.done) {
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
