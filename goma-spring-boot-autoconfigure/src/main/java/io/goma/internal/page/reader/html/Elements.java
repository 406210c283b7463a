package io.goma.internal.page.reader.html;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;

/** What HTML's elements are to a reader of text. */
final class Elements {

	/** Below this depth only the text is read. */
	static final int MAX_DEPTH = 256;

	private static final Set<String> UNREAD = names(
			"applet button canvas datalist dialog embed form frame frameset head iframe input noembed noframes object script select style svg template textarea title");

	private static final Set<String> BLOCKS = names(
			"address article aside blockquote body caption center dd details dir div dl dt fieldset figcaption figure footer h1 h2 h3 h4 h5 h6 header hgroup hr html legend li listing main menu nav ol p plaintext pre section summary table tbody td tfoot th thead tr ul xmp");

	private Elements() {
	}

	private static Set<String> names(String names) {
		return Set.of(names.split(" ", -1));
	}

	static boolean isUnread(Node node) {
		return node instanceof Element element && (UNREAD.contains(element.normalName()) || element.hasAttr("hidden"));
	}

	static boolean isBlock(Element element) {
		return BLOCKS.contains(element.normalName());
	}

	/** The elements that have one of a kind somewhere below them. */
	static Set<Element> holding(Element top, Predicate<Element> kind) {
		Set<Element> holders = Collections.newSetFromMap(new IdentityHashMap<>());
		read(top, (node) -> {
			Element above = (node instanceof Element element && kind.test(element)) ? element.parent() : null;
			while (above != null && holders.add(above)) {
				above = above.parent();
			}
		});
		return holders;
	}

	/** All the text below an element, with its own spaces and line ends. */
	static String text(Element top) {
		StringBuilder text = new StringBuilder();
		read(top, (node) -> {
			if (node instanceof TextNode words) {
				text.append(words.getWholeText());
			}
			else if (node instanceof DataNode raw) {
				text.append(raw.getWholeData());
			}
			else if (node instanceof Element element && (element.nameIs("br")
					|| (isBlock(element) && !text.isEmpty() && text.charAt(text.length() - 1) != '\n'))) {
				text.append('\n');
			}
		});
		return text.toString();
	}

	private static void read(Element top, Consumer<Node> reader) {
		top.filter((node, depth) -> {
			if (isUnread(node)) {
				return NodeFilter.FilterResult.SKIP_ENTIRELY;
			}
			reader.accept(node);
			return NodeFilter.FilterResult.CONTINUE;
		});
	}

	/** A whole number from an attribute, or 1 if it has none. */
	static int number(Element element, String attribute) {
		String value = element.attr(attribute).strip();
		return value.matches("[0-9]{1,9}") ? Integer.parseInt(value) : 1;
	}

}
