package io.goma.internal.page.reader;

import java.util.List;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Inline;
import org.jspecify.annotations.Nullable;

/**
 * Finds the paragraphs that are nothing but a link, so that a format which has a line for
 * each link does not say them twice.
 */
public final class LoneLinks {

	private LoneLinks() {
	}

	public static Block.Article mark(Block.Article article) {
		return new Block.Article(mark(article.blocks()));
	}

	private static List<Block> mark(List<Block> blocks) {
		return blocks.stream().map(LoneLinks::markBlock).toList();
	}

	private static Block markBlock(Block block) {
		if (block instanceof Block.Paragraph paragraph) {
			List<Inline> seen = seen(paragraph.content());
			// A picture in a block of HTML has the block's white space around it.
			return (seen.size() == 1) ? new Block.Paragraph(seen, item(seen)) : block;
		}
		if (block instanceof Block.TextList list) {
			return new Block.TextList(list.start(), list.tight(), list.items().stream().map(LoneLinks::mark).toList());
		}
		if (block instanceof Block.Footnote note) {
			return new Block.Footnote(note.label(), mark(note.blocks()));
		}
		return (block instanceof Block.Quote quote) ? new Block.Quote(mark(quote.blocks())) : block;
	}

	private static List<Inline> seen(List<Inline> content) {
		return content.stream()
			.filter((inline) -> !(inline instanceof Inline.LineBreak
					|| (inline instanceof Inline.Text && inline.text().isBlank())))
			.toList();
	}

	private static @Nullable MenuItem item(List<Inline> seen) {
		Inline only = (seen.size() == 1) ? seen.get(0) : null;
		if (only instanceof Inline.Styled styled && styled.style() != Inline.Style.DELETED) {
			return item(seen(styled.content()));
		}
		return (only instanceof Inline.Link link && link.role() == Inline.Role.LINK && areWords(link.content()))
				? link.target() : null;
	}

	private static boolean areWords(List<Inline> content) {
		return content.stream()
			.allMatch((inline) -> (inline instanceof Inline.Styled styled)
					? (styled.style() != Inline.Style.DELETED && areWords(styled.content()))
					: inline instanceof Inline.Text);
	}

}
