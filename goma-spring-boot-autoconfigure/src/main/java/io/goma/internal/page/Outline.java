package io.goma.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import io.goma.MenuItem;

/**
 * The words and the links of a page, without its structure.
 *
 * @param title its title, or empty
 * @param text a line for each block
 * @param links in the order of reading
 */
public record Outline(String title, String text, List<MenuItem> links) {

	public static Outline of(Page page, String title) {
		Reader reader = new Reader();
		page.blocks().forEach(reader::block);
		return new Outline(title, reader.text.toString().strip(), reader.links);
	}

	private static final class Reader {

		final StringBuilder text = new StringBuilder();

		final List<MenuItem> links = new ArrayList<>();

		void block(Block block) {
			if (block instanceof Block.Item line) {
				this.links.addAll(line.item().type().isLink() ? List.of(line.item()) : List.of());
				line(line.item().label());
			}
			else if (block instanceof Block.Title title) {
				line(title.text());
			}
			else if (block instanceof Block.Lines lines) {
				line(lines.joined());
			}
			else if (block instanceof Block.Preformatted exact) {
				line(exact.text());
			}
			else if (block instanceof Block.Code code) {
				line(code.text());
			}
			else if (block instanceof Block.Paragraph paragraph) {
				line(paragraph.content());
			}
			else if (block instanceof Block.Heading heading) {
				line(heading.content());
			}
			else if (block instanceof Block.Table table) {
				Stream.concat(Stream.of(table.header()), table.rows().stream())
					.flatMap(List::stream)
					.forEach((cell) -> line(cell.content()));
			}
			else if (block instanceof Block.TextList list) {
				list.items().forEach((item) -> item.forEach(this::block));
			}
			else if (block instanceof Block.Article article) {
				article.blocks().forEach(this::block);
			}
			else if (block instanceof Block.Quote quote) {
				quote.blocks().forEach(this::block);
			}
			else if (block instanceof Block.Footnote note) {
				note.blocks().forEach(this::block);
			}
		}

		void line(String words) {
			this.text.append(words).append('\n');
		}

		void line(List<Inline> content) {
			line(Inline.text(content));
			content.forEach(this::linksIn);
		}

		void linksIn(Inline inline) {
			if (inline instanceof Inline.Link link) {
				Optional.ofNullable(link.target()).ifPresent(this.links::add);
				link.content().forEach(this::linksIn);
			}
			else if (inline instanceof Inline.Styled styled) {
				styled.content().forEach(this::linksIn);
			}
		}

	}

}
