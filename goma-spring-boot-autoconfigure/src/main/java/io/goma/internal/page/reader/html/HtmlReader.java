package io.goma.internal.page.reader.html;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** Reads HTML as a page, up to limits that keep time and memory linear. */
public final class HtmlReader {

	private static final int MAX_LENGTH = 4 * 1024 * 1024;

	/**
	 * A parser opens unclosed formatting again in each paragraph, so a short text can
	 * have many more elements and attributes than it spells.
	 */
	private static final int MAX_ELEMENTS_AND_ATTRIBUTES = 300_000;

	/** Only a text whose attributes are repeated so can pass this. */
	private static final int MAX_ATTRIBUTE_CHARACTERS = 2 * MAX_LENGTH;

	private HtmlReader() {
	}

	public static Page read(String html, String baseUrl) {
		return read(html, baseUrl, new HtmlLinks(null));
	}

	/**
	 * Reads the body of a document of this server's own.
	 * @param targets gives the item for a link, or null to leave it text
	 */
	public static Block.Article article(String html, Function<String, @Nullable MenuItem> targets) {
		return read(html, "", new HtmlLinks(targets)).first(Block.Article.class).orElse(new Block.Article(List.of()));
	}

	private static Page read(String html, String baseUrl, HtmlLinks links) {
		boolean whole = html.length() <= MAX_LENGTH;
		String text = StringUtils.trimLeadingCharacter(whole ? html : html.substring(0, MAX_LENGTH), '\uFEFF');
		try (StreamParser parser = new StreamParser(Parser.htmlParser().setMaxDepth(Elements.MAX_DEPTH)).parse(text,
				baseUrl)) {
			Iterator<Element> elements = parser.iterator();
			int room = MAX_ELEMENTS_AND_ATTRIBUTES;
			long characters = MAX_ATTRIBUTE_CHARACTERS;
			while (room >= 0 && characters >= 0 && elements.hasNext()) {
				Element element = elements.next();
				room -= 1 + element.attributesSize();
				characters -= (element.attributesSize() == 0) ? 0
						: element.attributes().asList().stream().mapToLong((each) -> each.getValue().length()).sum();
			}
			return page(parser.document(), links, whole && room >= 0 && characters >= 0);
		}
	}

	private static Page page(Document document, HtmlLinks links, boolean whole) {
		Block.Article article = new Block.Article(new HtmlBlocks(document, links).blocks(document, 0));
		List<Block> blocks = new ArrayList<>();
		// A page that has a top heading has said its title.
		if (!document.title().isBlank() && new Page(article).title().isEmpty()) {
			blocks.addAll(List.of(new Block.Title(1, document.title()), Block.Break.GAP));
		}
		if (!article.blocks().isEmpty()) {
			blocks.add(article);
		}
		if (!whole) {
			blocks.addAll(List.of(Block.Break.GAP, new Block.Item(
					new MenuItem(ItemType.ERROR, "This page is too long, so the rest is left out", ""))));
		}
		return new Page(blocks);
	}

}
