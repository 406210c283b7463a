package io.goma.internal.page.reader.html;

import java.util.Iterator;
import java.util.List;

import io.goma.internal.page.Block;
import io.goma.internal.page.Cuts;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;

import org.springframework.util.StringUtils;

/**
 * A document, parsed up to limits that keep time and memory linear.
 *
 * @param whole whether it was within them
 */
record Parsed(Document document, boolean whole) {

	static final int MAX_LENGTH = 4 * 1024 * 1024;

	/**
	 * A parser opens unclosed formatting again in each paragraph, so a short text can
	 * have many more elements and attributes than it spells.
	 */
	private static final int MAX_ELEMENTS_AND_ATTRIBUTES = 300_000;

	/** Only a text whose attributes are repeated so can pass this. */
	private static final int MAX_ATTRIBUTE_CHARACTERS = 2 * MAX_LENGTH;

	static Parsed html(String text, String baseUrl) {
		return of(Parser.htmlParser(), text, baseUrl);
	}

	static Parsed of(Parser syntax, String text, String baseUrl) {
		try (StreamParser parser = new StreamParser(syntax.setMaxDepth(Elements.MAX_DEPTH))
			.parse(StringUtils.trimLeadingCharacter(text, '\uFEFF'), baseUrl)) {
			Iterator<Element> elements = parser.iterator();
			int room = MAX_ELEMENTS_AND_ATTRIBUTES;
			long characters = MAX_ATTRIBUTE_CHARACTERS;
			while (room >= 0 && characters >= 0 && elements.hasNext()) {
				Element element = elements.next();
				room -= 1 + element.attributesSize();
				characters -= (element.attributesSize() == 0) ? 0
						: element.attributes().asList().stream().mapToLong((each) -> each.getValue().length()).sum();
			}
			return new Parsed(parser.document(), room >= 0 && characters >= 0);
		}
	}

	/** The blocks of one of its elements, with a word at the end if it was cut. */
	Block.Article article(Element top, HtmlLinks links) {
		List<Block> blocks = new HtmlBlocks(top, links).blocks(top, 0);
		if (!this.whole) {
			blocks.add(Cuts.REST);
		}
		return new Block.Article(blocks);
	}

}
