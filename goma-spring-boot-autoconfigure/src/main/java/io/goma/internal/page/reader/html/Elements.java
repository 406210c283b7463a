package io.goma.internal.page.reader.html;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/** What HTML's elements are to a reader of text. */
final class Elements {

	/** Below this depth only the text is read. */
	static final int MAX_DEPTH = 256;

	private static final Set<String> UNREAD = names(
			"applet button canvas datalist dialog form frame frameset head input noembed noframes object rp script select style svg template textarea title");

	private static final Set<String> BLOCKS = names(
			"address article aside blockquote body caption center dd details dir div dl dt fieldset figcaption figure footer h1 h2 h3 h4 h5 h6 header hgroup hr html legend li listing main menu nav ol p plaintext pre section summary table tbody td tfoot th thead tr ul xmp");

	private static final Set<String> NO_ROOM = names("rp script style template");

	private static final Pattern NOT_DISPLAYED = Pattern.compile("(?i)display\\s*+:\\s*+none");

	private Elements() {
	}

	private static Set<String> names(String names) {
		return Set.of(names.split(" ", -1));
	}

	static boolean isUnread(Node node) {
		return node instanceof Element element && (UNREAD.contains(element.normalName()) || isHidden(element));
	}

	/** A picture that a script loads is followed by a copy for browsers that run none. */
	private static boolean isHidden(Element element) {
		return element.hasAttr("hidden") || NOT_DISPLAYED.matcher(element.attr("style")).find()
				|| (element.nameIs("noscript") && Optional.ofNullable(element.previousElementSibling())
					.filter((before) -> before.nameIs("img"))
					.isPresent());
	}

	/** Whether an unread element would have stood between the words on either side. */
	static boolean takesRoom(Element unread) {
		return !isHidden(unread) && !NO_ROOM.contains(unread.normalName());
	}

	static boolean isBlock(@Nullable Node node) {
		return node instanceof Element element && BLOCKS.contains(element.normalName());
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
			if ((isBlock(node) || isBlock(node.previousSibling())) && !text.isEmpty()
					&& text.charAt(text.length() - 1) != '\n'
					&& !(node instanceof TextNode next && next.getWholeText().startsWith("\n"))) {
				text.append('\n');
			}
			if (node instanceof TextNode words) {
				text.append(words.getWholeText());
			}
			else if (node instanceof DataNode raw) {
				text.append(raw.getWholeData());
			}
			else if (node.nameIs("br")) {
				text.append('\n');
			}
			else if (node.nameIs("img")) {
				text.append(node.attr("alt"));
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
