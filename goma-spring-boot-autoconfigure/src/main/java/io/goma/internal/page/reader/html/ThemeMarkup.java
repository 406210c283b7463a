package io.goma.internal.page.reader.html;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;

import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.NodeFilter;
import org.jsoup.select.Selector;

/** Undoes what generators and their themes do to an author's text. */
final class ThemeMarkup {

	private static final Evaluator MENUS = Selector
		.evaluatorOf("nav, div#toc, #TableOfContents, ul[class~=nextprev|pager|pagination], .katex-html");

	/**
	 * Highlighters put the numbers of lines into the listing, or into a cell beside it.
	 */
	private static final Evaluator GUTTERS = Selector
		.evaluatorOf("td.gutter, .linenos, .lineno, pre td:first-child:not(:last-child), "
				+ "pre .ln, pre .lnt, pre .line-number, pre [style*=user-select], pre [aria-hidden=true]");

	private static final Pattern NUMBERS = Pattern.compile("[\\d\\s]++");

	private static final Pattern NO_WORD = Pattern.compile("[^\\p{L}\\p{N}]{0,4}");

	/**
	 * A line above the text that has fewer characters only names its date or its author.
	 */
	private static final int MIN_LEAD = 100;

	private ThemeMarkup() {
	}

	/** The predicate says whether a URL is one of the site's, and leads to nothing. */
	static void undo(Element content, Predicate<String> isDead) {
		takeInLead(content);
		markFootnotes(content);
		content.select(MENUS).forEach(ThemeMarkup::drop);
		content.select(GUTTERS)
			.stream()
			.filter((gutter) -> NUMBERS.matcher(gutter.text()).matches())
			.forEach(ThemeMarkup::drop);
		// Such as the sign beside a heading, and the way back from a note.
		content.select("a[href^=#]")
			.stream()
			.filter((link) -> link.selectFirst("img") == null && NO_WORD.matcher(link.text()).matches())
			.forEach(ThemeMarkup::drop);
		content.select("pre div:empty").forEach((line) -> line.appendText("\n"));
		// A browser takes a picture's other sources first, and so hides a wrong one.
		for (Element picture : content.select("picture, img[srcset]")) {
			Element image = picture.selectFirst("img");
			if (image != null && (!image.hasAttr("src") || isDead.test(image.attr("src")))) {
				image.attr("src", picture.select("[srcset]").attr("srcset").strip().split(",?\\s", 2)[0]);
			}
		}
	}

	/** Taking it out would move all its siblings. */
	private static void drop(Element element) {
		element.empty().tagName("template");
	}

	/** The length of an element's text, without that of its links. */
	static int prose(Element element) {
		return element.text().length() - element.select("a").text().length();
	}

	/** A theme may put an article's opening words and its cover above the rest. */
	private static void takeInLead(Element content) {
		Element article = Objects.requireNonNullElse(content.closest("article"), content);
		List<Element> lead = new ArrayList<>();
		article.filter((node, depth) -> {
			boolean isLead = node instanceof Element part
					&& (part.nameIs("figure") || (part.nameIs("p") && prose(part) >= MIN_LEAD));
			if (node.equals(content) || Elements.isUnread(node)) {
				return node.equals(content) ? NodeFilter.FilterResult.STOP : NodeFilter.FilterResult.SKIP_ENTIRELY;
			}
			return (isLead && lead.add(((Element) node).clone())) ? NodeFilter.FilterResult.SKIP_ENTIRELY
					: NodeFilter.FilterResult.CONTINUE;
		});
		content.insertChildren(0, lead);
	}

	private static void markFootnotes(Element content) {
		Map<String, Element> notes = new HashMap<>();
		content.root().select("ol > li[id]").forEach((note) -> notes.put("#" + note.id(), note));
		for (Element mark : content.select("sup > a[href^=#], a[href^=#] > sup")) {
			Element link = mark.closest("a");
			Element note = (link != null) ? notes.get(link.attr("href")) : null;
			Element list = (note != null) ? note.parent() : null;
			String label = mark.text().replaceAll("[\\[\\]]", "");
			if (link != null && note != null && list != null && !label.isEmpty()) {
				if (!note.parents().contains(content) && !content.parents().contains(list)) {
					content.appendChild(list);
				}
				list.tagName("div");
				note.tagName("aside").attr(HtmlReader.FOOTNOTE, label);
				link.tagName("sup").attr(HtmlReader.FOOTNOTE, label).removeAttr("href");
			}
		}
	}

}
