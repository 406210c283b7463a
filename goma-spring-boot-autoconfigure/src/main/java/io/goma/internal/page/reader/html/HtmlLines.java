package io.goma.internal.page.reader.html;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Inline;
import io.goma.internal.text.Columns;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jspecify.annotations.Nullable;

/** Turns the text, styles, links and pictures of one document into lines of prose. */
final class HtmlLines {

	private static final Pattern RAISED_NUMBER = Pattern.compile("[-+−]?[0-9]");

	/** ASCII alone, since Chinese and Japanese put no space after a URL. */
	private static final Pattern BARE_URL = Pattern.compile("\\b(?:https?|gophers?|gemini)://[!#-;=?-~]*[\\w/=#]");

	private final HtmlLinks links;

	private final Set<Inline.Style> openStyles = EnumSet.noneOf(Inline.Style.class);

	private boolean inLink;

	HtmlLines(HtmlLinks links) {
		this.links = links;
	}

	/** Returns nothing if there is nothing to see. */
	List<Inline> line(List<Node> nodes, int depth) {
		List<Inline> line = new ArrayList<>();
		nodes.forEach((node) -> add(node, depth, line));
		return trimmed(line);
	}

	/** The item for a link that holds whole blocks. */
	@Nullable MenuItem linkAround(Element link) {
		MenuItem target = this.links.item(link, "href", Elements.text(link));
		return (target != null) ? ItemUrls.labelled(target, Columns.shorten(target.label(), Columns.MENU_WIDTH)) : null;
	}

	private void add(Node node, int depth, List<Inline> line) {
		if (node instanceof TextNode text) {
			addText(text.getWholeText().replace('\u00A0', ' '), line);
		}
		else if (node instanceof Element element && Elements.isUnread(element)) {
			if (Elements.takesRoom(element)) {
				line.add(new Inline.Text(" "));
			}
		}
		else if (node instanceof Element element) {
			boolean ownLine = Elements.isBlock(element);
			endLine(ownLine, line);
			if (depth < Elements.MAX_DEPTH) {
				add(element, depth + 1, line);
			}
			else {
				line.add(new Inline.Text(Elements.text(element)));
			}
			endLine(ownLine, line);
		}
	}

	/** In a text of our own, a URL is a link even with no markup. */
	private void addText(String text, List<Inline> line) {
		int end = 0;
		if (text.contains("://") && this.links.isOwn() && !this.inLink
				&& !this.openStyles.contains(Inline.Style.CODE)) {
			for (Matcher url = BARE_URL.matcher(text); url.find(); end = url.end()) {
				Inline link = this.links.link(new Element("a").attr("href", url.group()), "href",
						Inline.of(url.group()));
				line.add(new Inline.Text(text.substring(end, url.start())));
				line.add(Objects.requireNonNullElse(link, new Inline.Text(url.group())));
			}
		}
		line.add(new Inline.Text(text.substring(end)));
	}

	private static void endLine(boolean needed, List<Inline> line) {
		if (needed && (line.isEmpty() || !(line.get(line.size() - 1) instanceof Inline.LineBreak))) {
			line.add(new Inline.LineBreak());
		}
	}

	private void add(Element element, int depth, List<Inline> line) {
		switch (element.normalName()) {
			case "br" -> line.add(new Inline.LineBreak());
			case "a" -> addLink(element, depth, line);
			case "img" -> addMedium(element, line);
			case "audio", "embed", "iframe", "video" -> addMedium(
					element.hasAttr("src") ? element : Objects.requireNonNullElse(element.firstElementChild(), element),
					line);
			case "cite", "dfn", "em", "i" -> addStyled(element, Inline.Style.EMPHASIS, depth, line);
			case "b", "strong" -> addStyled(element, Inline.Style.STRONG, depth, line);
			case "code", "kbd", "samp", "tt" -> addStyled(element, Inline.Style.CODE, depth, line);
			case "del", "s", "strike" -> addStyled(element, Inline.Style.DELETED, depth, line);
			case "q" -> addBetween("“", element, "”", depth, line);
			case "rt" -> addBetween("(", element, ")", depth, line);
			case "sup" -> addRaised(element, depth, line);
			case "math" -> line.add(new Inline.Text(formula(element)));
			default -> addChildren(element, depth, line);
		}
	}

	private void addBetween(String start, Element element, String end, int depth, List<Inline> line) {
		line.add(new Inline.Text(start));
		addChildren(element, depth, line);
		line.add(new Inline.Text(end));
	}

	/** A raised number must not become the last digit of another. */
	private void addRaised(Element element, int depth, List<Inline> line) {
		if (element.hasAttr(HtmlReader.FOOTNOTE)) {
			line.add(new Inline.NoteMark(element.attr(HtmlReader.FOOTNOTE)));
			return;
		}
		int start = line.size();
		addChildren(element, depth, line);
		if (line.size() > start && RAISED_NUMBER.matcher(line.get(start).text()).lookingAt()) {
			line.add(start, new Inline.Text("^"));
		}
	}

	/** Its own text form if it has one, and otherwise its symbols one by one. */
	private static String formula(Element math) {
		Element written = math.getElementsByTag("annotation").first();
		return math.hasAttr("alttext") ? math.attr("alttext") : ((written != null) ? Elements.text(written)
				: math.select("mi, mn, mo, mtext").stream().map(Element::ownText).collect(Collectors.joining(" ")));
	}

	private void addChildren(Element element, int depth, List<Inline> line) {
		element.childNodes().forEach((child) -> add(child, depth, line));
	}

	private void addStyled(Element element, Inline.Style style, int depth, List<Inline> line) {
		if (!this.openStyles.add(style)) {
			addChildren(element, depth, line);
			return;
		}
		addAround(element, depth, line,
				(content) -> content.isEmpty() ? content : List.of(new Inline.Styled(style, content)));
		this.openStyles.remove(style);
	}

	private void addLink(Element element, int depth, List<Inline> line) {
		if (this.inLink) {
			addChildren(element, depth, line);
			return;
		}
		this.inLink = true;
		addAround(element, depth, line, (content) -> {
			Inline link = (content.isEmpty() && !this.links.isOwn()) ? null : this.links.link(element, "href", content);
			return (link != null) ? List.of(link) : content;
		});
		this.inLink = false;
	}

	/**
	 * White space at either end stays outside, where it does not part a mark from its
	 * word.
	 */
	private void addAround(Element element, int depth, List<Inline> line, UnaryOperator<List<Inline>> wrapper) {
		List<Inline> content = new ArrayList<>();
		addChildren(element, depth, content);
		content.removeIf((inline) -> inline instanceof Inline.Text && inline.text().isEmpty());
		addEdge(content, 0, (text) -> text.startsWith(" "), line);
		line.addAll(wrapper.apply(trimmed(content)));
		addEdge(content, content.size() - 1, (text) -> text.endsWith(" "), line);
	}

	private static void addEdge(List<Inline> content, int index, Predicate<String> hasSpace, List<Inline> line) {
		Inline edge = content.isEmpty() ? null : content.get(index);
		endLine(edge instanceof Inline.LineBreak, line);
		if (edge instanceof Inline.Text && (isBlank(edge) || hasSpace.test(edge.text()))) {
			line.add(new Inline.Text(" "));
		}
	}

	/**
	 * A page that loads its pictures by script has their addresses in another attribute.
	 */
	private void addMedium(Element element, List<Inline> line) {
		Inline alt = new Inline.Text(element.attr("alt").strip());
		line.add(Objects.requireNonNullElse(
				this.links.link(element, element.hasAttr("data-src") ? "data-src" : "src", List.of(alt)), alt));
	}

	private static List<Inline> trimmed(List<Inline> line) {
		int start = 0;
		int end = line.size();
		while (start < end && isBlank(line.get(start))) {
			start++;
		}
		while (start < end && isBlank(line.get(end - 1))) {
			end--;
		}
		List<Inline> kept = new ArrayList<>(line.subList(start, end));
		if (start < end && kept.get(0) instanceof Inline.Text first) {
			kept.set(0, new Inline.Text(first.text().stripLeading()));
		}
		if (start < end && kept.get(kept.size() - 1) instanceof Inline.Text last) {
			kept.set(kept.size() - 1, new Inline.Text(last.text().stripTrailing()));
		}
		return List.copyOf(kept);
	}

	private static boolean isBlank(Inline inline) {
		return inline instanceof Inline.LineBreak
				|| (inline instanceof Inline.Text && inline.text().chars().allMatch(Character::isSpaceChar));
	}

}
