package io.goma.internal.page.reader.html;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Cuts;
import io.goma.internal.page.Page;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/** Reads HTML as a page, up to limits that keep time and memory linear. */
public final class HtmlReader {

	/**
	 * The attribute that makes an {@code aside} a footnote and a {@code sup} its mark.
	 * Its value is the note's label.
	 */
	public static final String FOOTNOTE = "data-footnote";

	private HtmlReader() {
	}

	/** Reads a stranger's document. */
	public static Page read(String html, String baseUrl) {
		Parsed parsed = Parsed.html(html.substring(0, Math.min(html.length(), Parsed.MAX_LENGTH)), baseUrl);
		Document document = parsed.document();
		Block.Article article = new Block.Article(
				new HtmlBlocks(document, new HtmlLinks(null, (picture) -> false)).blocks(document, 0));
		List<Block> blocks = new ArrayList<>();
		// A page that has a top heading has said its title.
		if (!document.title().isBlank() && new Page(article).title().isEmpty()) {
			blocks.addAll(List.of(new Block.Title(1, document.title()), Block.Break.GAP));
		}
		if (!article.blocks().isEmpty()) {
			blocks.add(article);
		}
		if (!parsed.whole() || html.length() > Parsed.MAX_LENGTH) {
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
		Parsed parsed = Parsed.html(html, "");
		return parsed.article(parsed.document(), new HtmlLinks(targets, shownInPlace));
	}

	/** The words of such a document, a line for each paragraph. */
	public static String text(String html) {
		return Elements.text(Parsed.html(html, "").document()).strip();
	}

}
