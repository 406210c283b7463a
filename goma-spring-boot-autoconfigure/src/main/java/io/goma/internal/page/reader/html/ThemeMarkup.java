package io.goma.internal.page.reader.html;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;

/** Undoes what generators and their themes add to an author's text. */
final class ThemeMarkup {

	private static final Evaluator ORNAMENTS = Selector.evaluatorOf("a[href^=#], span[aria-hidden=true]");

	private static final Evaluator MENUS = Selector
		.evaluatorOf("nav, div#toc, #TableOfContents, ul[class~=nextprev|pager|pagination]");

	private static final Evaluator GUTTERS = Selector.evaluatorOf("td:first-child:not(:last-child), "
			+ ".ln, .lnt, .lineno, .linenos, .line-number, span[style*=user-select]");

	private static final Evaluator LISTINGS = Selector.evaluatorOf("pre");

	private static final Evaluator NOTE_MARKS = Selector.evaluatorOf("sup > a[href^=#], a[href^=#] > sup");

	private static final Pattern NUMBERS = Pattern.compile("[\\d\\s]++");

	private static final Pattern NO_WORD = Pattern.compile("[^\\p{L}\\p{N}]{0,4}");

	private ThemeMarkup() {
	}

	static void undo(Element content) {
		markFootnotes(content);
		content.select(MENUS).remove();
		content.select(ORNAMENTS).stream().filter(ThemeMarkup::isOrnament).forEach(Element::remove);
		for (Element listing : content.select(LISTINGS)) {
			// Highlighters put the numbers into the listing, or into a cell beside it.
			Element cell = listing.closest("td");
			if (cell != null && isGutter(cell) && cell.is(GUTTERS)) {
				cell.remove();
			}
			listing.select(GUTTERS).stream().filter(ThemeMarkup::isGutter).forEach(Element::remove);
			listing.select("div:empty").forEach((line) -> line.appendText("\n"));
		}
	}

	private static boolean isGutter(Element element) {
		return NUMBERS.matcher(element.text()).matches();
	}

	/** Such as the sign beside a heading, and the way back from a note. */
	private static boolean isOrnament(Element element) {
		if (element.nameIs("a")) {
			return element.selectFirst("img") == null && NO_WORD.matcher(element.text()).matches();
		}
		return element.hasClass("katex-html") || (isGutter(element) && element.closest("pre") != null);
	}

	private static void markFootnotes(Element content) {
		Map<String, Element> notes = new HashMap<>();
		content.select("ol > li[id]").forEach((note) -> notes.put("#" + note.id(), note));
		for (Element mark : content.select(NOTE_MARKS)) {
			Element link = Objects.requireNonNull(mark.closest("a"));
			Element note = notes.get(link.attr("href"));
			String label = mark.text().replaceAll("[\\[\\]]", "");
			if (note != null && note.parent() != null && !label.isEmpty()) {
				note.parent().tagName("div");
				note.tagName("aside").attr(HtmlReader.FOOTNOTE, label);
				link.tagName("sup").attr(HtmlReader.FOOTNOTE, label).removeAttr("href");
			}
		}
	}

}
