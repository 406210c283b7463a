package io.goma.internal.page.reader.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Inline;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jspecify.annotations.Nullable;

/** Turns the elements of one document into blocks. */
final class HtmlBlocks {

	/** Lists and quotations that are nested deeper become plain paragraphs. */
	private static final int MAX_NESTING = 32;

	private static final Set<String> TOO_MUCH_FOR_A_CELL = Set.of("blockquote", "h1", "h2", "h3", "h4", "h5", "h6",
			"pre", "table");

	private static final Pattern LANGUAGE = Pattern.compile("(?:^|\\s)language-(\\S++)");

	private final HtmlLines lines;

	private final boolean own;

	private final HtmlGrid grid = new HtmlGrid();

	private final Set<Element> holdBlocks;

	private final Set<Element> holdSections;

	private int nesting;

	HtmlBlocks(Element document, HtmlLinks links) {
		this.lines = new HtmlLines(links);
		this.own = links.isOwn();
		this.holdBlocks = Elements.holding(document, Elements::isBlock);
		this.holdSections = Elements.holding(document, (element) -> TOO_MUCH_FOR_A_CELL.contains(element.normalName()));
	}

	List<Block> blocks(Element parent, int depth) {
		List<Block> blocks = new ArrayList<>();
		add(parent.childNodes(), depth, blocks);
		return blocks;
	}

	/** Whatever stands between two blocks is a paragraph. */
	private void add(List<Node> nodes, int depth, List<Block> blocks) {
		int start = 0;
		for (int i = 0; i < nodes.size(); i++) {
			if (nodes.get(i) instanceof Element element && depth < Elements.MAX_DEPTH
					&& (Elements.isBlock(element) || this.holdBlocks.contains(element))) {
				addParagraph(this.lines.line(nodes.subList(start, i), depth), blocks);
				start = i + 1;
				if (!Elements.isUnread(element)) {
					add(element, depth + 1, blocks);
				}
			}
		}
		addParagraph(this.lines.line(nodes.subList(start, nodes.size()), depth), blocks);
	}

	private static void addParagraph(List<Inline> line, List<Block> blocks) {
		if (!line.isEmpty()) {
			blocks.add(new Block.Paragraph(line, loneLink(line)));
		}
	}

	/** The item for a line that is nothing but a link, which then needs no number. */
	private static @Nullable MenuItem loneLink(List<Inline> line) {
		Inline only = (line.size() == 1) ? line.get(0) : null;
		if (only instanceof Inline.Styled styled && styled.style() != Inline.Style.DELETED) {
			return loneLink(styled.content());
		}
		return (only instanceof Inline.Link link && link.role() != Inline.Role.PICTURE && areWords(link.content()))
				? link.target() : null;
	}

	private static boolean areWords(List<Inline> content) {
		return content.stream()
			.allMatch((inline) -> (inline instanceof Inline.Styled styled)
					? (styled.style() != Inline.Style.DELETED && areWords(styled.content()))
					: inline instanceof Inline.Text);
	}

	private void add(Element element, int depth, List<Block> blocks) {
		String name = element.normalName();
		switch (name) {
			case "h1", "h2", "h3", "h4", "h5", "h6" -> {
				List<Inline> line = this.lines.line(element.childNodes(), depth);
				if (!line.isEmpty()) {
					blocks.add(new Block.Heading(name.charAt(1) - '0', line, this.own ? element.id() : ""));
				}
			}
			case "listing", "plaintext", "pre",
					"xmp" ->
				blocks.add(new Block.Code(Elements.text(element),
						LANGUAGE.matcher(element.select("code").attr("class"))
							.results()
							.map((found) -> found.group(1))
							.findFirst()
							.orElse("")));
			case "hr" -> blocks.add(Block.Break.RULE);
			case "table" -> addTable(element, depth, blocks);
			case "blockquote" -> addNested(element, depth, blocks, () -> new Block.Quote(blocks(element, depth)));
			case "dir", "menu", "ol", "ul" -> addNested(element, depth, blocks, () -> list(element, depth));
			default -> {
				if (element.hasAttr(HtmlReader.FOOTNOTE)) {
					addNested(element, depth, blocks,
							() -> new Block.Footnote(element.attr(HtmlReader.FOOTNOTE), blocks(element, depth)));
					return;
				}
				add(element.childNodes(), depth, blocks);
				// A link around whole blocks follows them.
				Optional.ofNullable(name.equals("a") ? this.lines.linkAround(element) : null)
					.ifPresent((item) -> blocks.add(new Block.Item(item)));
			}
		}
	}

	private void addNested(Element element, int depth, List<Block> blocks, Supplier<Block> nested) {
		if (this.nesting == MAX_NESTING) {
			add(element.childNodes(), depth, blocks);
			return;
		}
		this.nesting++;
		blocks.add(nested.get());
		this.nesting--;
	}

	/** What is in a list and in none of its items belongs to the item before. */
	private Block list(Element list, int depth) {
		List<List<Block>> items = new ArrayList<>();
		List<Node> nodes = list.childNodes();
		for (int start = 0, end = 1; end <= nodes.size(); end++) {
			if (end == nodes.size() || nodes.get(end).nameIs("li")) {
				List<Block> item = new ArrayList<>();
				add(nodes.subList(start, end), depth, item);
				if (!item.isEmpty()) {
					items.add(item);
				}
				start = end;
			}
		}
		return new Block.TextList(list.nameIs("ol") ? Elements.number(list, "start") : null, list.children()
			.stream()
			.noneMatch((item) -> item.children().stream().anyMatch((child) -> child.nameIs("p")))
				&& items.stream().allMatch((item) -> item.stream().skip(1).allMatch(Block.TextList.class::isInstance)),
				items);
	}

	/** A table of one column, or around what no cell can hold, only lays a page out. */
	private void addTable(Element table, int depth, List<Block> blocks) {
		List<List<Element>> rows = this.holdSections.contains(table) ? List.of() : this.grid.rows(table);
		if (rows.stream().allMatch((row) -> row.size() < 2)) {
			add(table.childNodes(), depth, blocks);
			return;
		}
		add(table.childNodes().stream().filter((child) -> !HtmlGrid.holdsCells(child)).toList(), depth, blocks);
		List<List<Block.Table.Cell>> cells = rows.stream()
			.map((row) -> row.stream()
				.map((cell) -> new Block.Table.Cell(this.lines.line(cell.childNodes(), depth),
						cell.attr("align").matches("left|center|right") ? cell.attr("align") : ""))
				.toList())
			.toList();
		blocks.add(HtmlGrid.isHeader(rows.get(0)) ? new Block.Table(cells.get(0), cells.subList(1, cells.size()))
				: new Block.Table(List.of(), cells));
	}

}
