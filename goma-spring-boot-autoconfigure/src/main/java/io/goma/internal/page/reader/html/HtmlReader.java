package io.goma.internal.page.reader.html;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Cuts;
import io.goma.internal.page.Page;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** Reads HTML as a page, up to limits that keep time and memory linear. */
public final class HtmlReader {

	/**
	 * The attribute that makes an {@code aside} a footnote and a {@code sup} its mark.
	 * Its value is the note's label.
	 */
	public static final String FOOTNOTE = "data-footnote";

	private static final int MAX_LENGTH = 4 * 1024 * 1024;

	/**
	 * A parser opens unclosed formatting again in each paragraph, so a short text can
	 * have many more elements and attributes than it spells.
	 */
	private static final int MAX_ELEMENTS_AND_ATTRIBUTES = 300_000;

	/** Only a text whose attributes are repeated so can pass this. */
	private static final int MAX_ATTRIBUTE_CHARACTERS = 2 * MAX_LENGTH;

	private final Document document;

	private final boolean whole;

	private HtmlReader(String html, String baseUrl) {
		try (StreamParser parser = new StreamParser(Parser.htmlParser().setMaxDepth(Elements.MAX_DEPTH))
			.parse(StringUtils.trimLeadingCharacter(html, '\uFEFF'), baseUrl)) {
			Iterator<Element> elements = parser.iterator();
			int room = MAX_ELEMENTS_AND_ATTRIBUTES;
			long characters = MAX_ATTRIBUTE_CHARACTERS;
			while (room >= 0 && characters >= 0 && elements.hasNext()) {
				Element element = elements.next();
				room -= 1 + element.attributesSize();
				characters -= (element.attributesSize() == 0) ? 0
						: element.attributes().asList().stream().mapToLong((each) -> each.getValue().length()).sum();
			}
			this.document = parser.document();
			this.whole = room >= 0 && characters >= 0;
		}
	}

	/** Reads a stranger's document. */
	public static Page read(String html, String baseUrl) {
		HtmlReader reader = new HtmlReader(html.substring(0, Math.min(html.length(), MAX_LENGTH)), baseUrl);
		Block.Article article = new Block.Article(reader.blocks(new HtmlLinks(null, (picture) -> false)));
		List<Block> blocks = new ArrayList<>();
		// A page that has a top heading has said its title.
		if (!reader.document.title().isBlank() && new Page(article).title().isEmpty()) {
			blocks.addAll(List.of(new Block.Title(1, reader.document.title()), Block.Break.GAP));
		}
		if (!article.blocks().isEmpty()) {
			blocks.add(article);
		}
		if (!reader.whole || html.length() > MAX_LENGTH) {
			blocks.addAll(List.of(Block.Break.GAP, Cuts.REST));
		}
		return new Page(blocks);
	}

	/**
	 * Reads the body of a document of this server's own, whose length the caller has
	 * limited.
	 * @param targets gives the item for a link, or null to leave it text
	 * @param shownInPlace says which pictures a client may fetch unasked
	 */
	public static Block.Article article(String html, Function<String, @Nullable MenuItem> targets,
			Predicate<MenuItem> shownInPlace) {
		HtmlReader reader = new HtmlReader(html, "");
		List<Block> blocks = reader.blocks(new HtmlLinks(targets, shownInPlace));
		if (!reader.whole) {
			blocks.add(Cuts.REST);
		}
		return new Block.Article(blocks);
	}

	/** The words of such a document, a line for each paragraph. */
	public static String text(String html) {
		return Elements.text(new HtmlReader(html, "").document).strip();
	}

	private List<Block> blocks(HtmlLinks links) {
		return new HtmlBlocks(this.document, links).blocks(this.document, 0);
	}

}
