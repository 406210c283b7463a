package io.goma.internal.page.reader.markdown;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Node;

/**
 * Removes what stands within the HTML elements that are no part of the prose: scripts,
 * styles, forms, and the words for a browser that cannot show a frame or a film.
 */
final class UnreadHtml {

	private static final Pattern TAG = Pattern
		.compile("(?is)<(/?)(script|style|form|iframe|video|audio)(?:[\\s/].*)?>");

	private static final Pattern SOURCE = Pattern.compile("(?is)<source\\s.*");

	private UnreadHtml() {
	}

	/**
	 * Prose that only mentions a tag must not lose what follows. So an element needs its
	 * end, and only one that opened a block of HTML may have that in a later paragraph.
	 * @param htmlBlocks the paragraphs that were made of such blocks
	 */
	static void remove(Node document, Set<Node> htmlBlocks) {
		List<Node> nodes = Nodes.all(document);
		Map<String, Integer> starts = new HashMap<>();
		BitSet unread = new BitSet();
		for (int i = 0; i < nodes.size(); i++) {
			Matcher tag = TAG.matcher((nodes.get(i) instanceof HtmlInline html) ? html.getLiteral() : "");
			if (!tag.matches()) {
				continue;
			}
			String name = tag.group(2).toLowerCase(Locale.ROOT);
			Integer start = tag.group(1).isEmpty() ? starts.put(name, i) : starts.remove(name);
			if (start != null && !tag.group(1).isEmpty() && (htmlBlocks.contains(nodes.get(start).getParent())
					|| nodes.get(start).getParent().equals(nodes.get(i).getParent()))) {
				boolean code = name.equals("script") || name.equals("style");
				unread.set(code ? start : start + 1, i + 1);
			}
		}
		// From the end, so that a node is empty by its turn unless the element ends in
		// it.
		for (int i = unread.length() - 1; i >= 0; i = unread.previousSetBit(i - 1)) {
			Node node = nodes.get(i);
			if (node.getFirstChild() == null && !(node instanceof TableCell)
					&& !(node instanceof HtmlInline html && SOURCE.matcher(html.getLiteral()).matches())) {
				node.unlink();
			}
		}
	}

}
