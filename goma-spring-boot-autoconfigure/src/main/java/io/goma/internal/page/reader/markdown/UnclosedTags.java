package io.goma.internal.page.reader.markdown;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.text.Texts;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Block;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;
import org.jsoup.parser.Tag;

/**
 * Mends the tags that a Markdown text leaves open, which an HTML parser would apply to
 * all that follows. Prose that mentions {@code List<String>} or {@code <script>} keeps
 * those as text, and any other element ends with its block.
 */
final class UnclosedTags {

	/** A comment, a whole script or style sheet, or else a tag. */
	private static final Pattern TAG = Pattern.compile(
			"(?is)<!--.*?(?:-->|\\z)|(?<=<(?:script|style)[^<>]{0,200}>).*?(?=</(?:script|style)|\\z)|<(/?)([a-z][a-z0-9-]*+)([^<>]*+)>");

	/** The elements whose content is not read as prose. */
	private static final Pattern HIDING = Pattern.compile(
			"applet|audio|button|canvas|datalist|dialog|form|iframe|math|noembed|noframes|object|plaintext|rp|script|select|style|svg|template|textarea|title|video|xmp");

	private static final Pattern NEEDS_NO_END = Pattern
		.compile("br|col|dd|dt|embed|hr|img|input|li|p|source|td|th|tr|track|wbr");

	private final Map<String, Deque<Opening>> open = new HashMap<>();

	/** For each node, its unclosed tags by where they start. */
	private final Map<Node, Map<Integer, Opening>> unclosed = new HashMap<>();

	private UnclosedTags() {
	}

	static void mend(Node document) {
		UnclosedTags tags = new UnclosedTags();
		MarkdownRenderer.all(document)
			.filter((node) -> node instanceof HtmlInline || node instanceof HtmlBlock)
			.forEach(tags::pair);
		tags.open.values().forEach((openings) -> openings.forEach(tags::leave));
		tags.unclosed.forEach(UnclosedTags::rewrite);
	}

	private static String literal(Node node) {
		return (node instanceof HtmlInline inline) ? inline.getLiteral() : ((HtmlBlock) node).getLiteral();
	}

	private static Node block(Node node) {
		return (node instanceof Block || node instanceof TableCell) ? node : block(node.getParent());
	}

	private void pair(Node node) {
		TAG.matcher(literal(node)).results().filter((tag) -> tag.group(2) != null).forEach((tag) -> {
			String name = tag.group(2).toLowerCase(Locale.ROOT);
			Deque<Opening> openings = this.open.computeIfAbsent(name, (absent) -> new ArrayDeque<>());
			Opening opening = new Opening(node, name, tag.start(), tag.group(3), false);
			if (!tag.group(1).isEmpty()) {
				Opening last = openings.poll();
				// Only a block of HTML may hold paragraphs.
				if (last != null && last.node() instanceof HtmlInline && !block(last.node()).equals(block(node))) {
					leave(new Opening(last.node(), name, last.start(), last.attributes(), true));
				}
			}
			else if (!NEEDS_NO_END.matcher(name).matches()) {
				if (opening.attributes().endsWith("/")) {
					leave(opening);
				}
				else {
					openings.push(opening);
				}
			}
		});
	}

	private void leave(Opening opening) {
		this.unclosed.computeIfAbsent(opening.node(), (node) -> new HashMap<>()).put(opening.start(), opening);
	}

	private static void rewrite(Node node, Map<Integer, Opening> openings) {
		StringBuilder atTheEnd = new StringBuilder();
		String mended = TAG.matcher(literal(node)).replaceAll((tag) -> {
			Opening opening = (tag.group(2) != null) ? openings.get(tag.start()) : null;
			String text = tag.group();
			if (opening != null && opening.isMention()) {
				text = Texts.html(text);
			}
			else if (opening != null && opening.endsAtOnce()) {
				text += "</" + opening.name() + ">";
			}
			else if (opening != null) {
				atTheEnd.append("</").append(opening.name()).append('>');
			}
			return Matcher.quoteReplacement(text);
		});
		if (node instanceof HtmlInline inline) {
			inline.setLiteral(mended);
			HtmlInline end = new HtmlInline();
			end.setLiteral(atTheEnd.toString());
			block(node).appendChild(end);
		}
		else {
			((HtmlBlock) node).setLiteral(mended + atTheEnd);
		}
	}

	private record Opening(Node node, String name, int start, String attributes, boolean closedInLaterBlock) {

		boolean isMention() {
			return !this.attributes.contains("=") && !this.attributes.endsWith("/") && (!Tag.isKnownTag(this.name)
					|| (this.node instanceof HtmlInline && (!this.closedInLaterBlock || hides())));
		}

		boolean endsAtOnce() {
			return this.attributes.endsWith("/")
					|| (hides() && (this.node instanceof HtmlInline || !this.name.matches("script|style")));
		}

		private boolean hides() {
			return HIDING.matcher(this.name).matches();
		}

	}

}
