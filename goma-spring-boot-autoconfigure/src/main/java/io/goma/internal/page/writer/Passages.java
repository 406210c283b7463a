package io.goma.internal.page.writer;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;

import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Block;
import io.goma.internal.page.Inline;
import io.goma.internal.text.Columns;

/** Flattens nested blocks into passages, and numbers their links. */
final class Passages {

	/** Deeper nesting is indented no further, so that text keeps room. */
	private static final int MAX_INDENT = 24;

	private static final Pattern AROUND_LINE_END = Pattern.compile(" ?\n ?");

	private static final Pattern SPACES = Pattern.compile(" {2,}");

	private final boolean inArticle;

	private final List<Passage> passages = new ArrayList<>();

	private final List<MenuItem> links = new ArrayList<>();

	private int number;

	private String marker = "";

	private String indent = "";

	private int depth;

	private boolean tight;

	private Passages(boolean inArticle) {
		this.inArticle = inArticle;
	}

	/**
	 * Passes on the passages of a block in runs that have no empty line between them,
	 * each followed by its links.
	 */
	static void write(Block block, Consumer<Passage> text, Consumer<MenuItem> link, Runnable emptyLine) {
		Passages flat = new Passages(block instanceof Block.Article);
		flat.block(block);
		List<MenuItem> waiting = new ArrayList<>();
		boolean started = false;
		for (Passage passage : flat.passages) {
			if (started && !passage.tight()) {
				waiting.forEach(link);
				waiting.clear();
				emptyLine.run();
			}
			text.accept(passage);
			waiting.addAll(passage.links());
			started = true;
		}
		waiting.forEach(link);
	}

	private void block(Block block) {
		if (block instanceof Block.Article article) {
			article.blocks().forEach(this::block);
		}
		else if (block instanceof Block.Paragraph paragraph && paragraph.item() != null) {
			// An item needs no bullet.
			this.marker = this.marker.equals("* ") ? "" : this.marker;
			add(block, paragraph.item().label());
		}
		else if (block instanceof Block.Paragraph paragraph) {
			String text = line(paragraph.content());
			add(block, isLonePicture(paragraph, text) ? "" : text);
		}
		else if (block instanceof Block.Lines prose) {
			prose.lines().forEach((line) -> add(block, line));
		}
		else if (block instanceof Block.Heading heading) {
			add(block, cell(heading.content()));
		}
		else if (block instanceof Block.Code code) {
			add(block, code.text().stripTrailing());
		}
		else if (block instanceof Block.Table table) {
			TableLayout layout = new TableLayout(table, this::cell);
			boolean fits = layout.width() + this.indent.length()
					+ GopherWriter.CODE_INDENT.length() <= Columns.MENU_WIDTH;
			add(fits ? block : new Block.Paragraph(""), fits ? layout.inColumns() : layout.cellByCell());
		}
		else if (block instanceof Block.Quote quote) {
			nested("> ", "> ", () -> quote.blocks().forEach(this::block));
		}
		else if (block instanceof Block.Footnote note) {
			nested(noteMark(note.label()) + " ", "    ", () -> note.blocks().forEach(this::block));
		}
		else if (block instanceof Block.TextList list) {
			list(list);
		}
		else if (block instanceof Block.Item item) {
			this.links.add(item.item());
			add(block, "");
		}
		else if (block == Block.Break.RULE) {
			add(block, "- - - - -");
		}
	}

	/** The item alone says all that there is to say of it. */
	private boolean isLonePicture(Block.Paragraph paragraph, String text) {
		return this.links.size() == 1 && paragraph.content().size() == 1
				&& paragraph.content().get(0) instanceof Inline.Link link && link.role() != Inline.Role.LINK
				&& Columns.width(text) <= Columns.MENU_WIDTH && this.marker.isEmpty();
	}

	private void list(Block.TextList list) {
		long count = Objects.requireNonNullElse(list.start(), 0);
		this.depth++;
		for (List<Block> item : list.items()) {
			String bullet = (list.start() != null) ? count++ + ". " : "* ";
			nested(bullet, " ".repeat(bullet.length()), () -> {
				for (int i = 0; i < item.size(); i++) {
					this.tight |= i > 0 && list.tight() && item.get(i) instanceof Block.TextList;
					block(item.get(i));
				}
			});
			this.tight = list.tight();
		}
		this.tight = false;
		this.depth--;
	}

	private void nested(String first, String rest, Runnable content) {
		String outer = this.indent;
		if (outer.length() < MAX_INDENT) {
			this.marker = ((this.marker.length() < MAX_INDENT) ? this.marker : outer) + first;
			this.indent += rest;
		}
		content.run();
		this.indent = outer;
		this.marker = outer;
	}

	/** Outside an article the author has done the spacing, with empty lines and all. */
	private void add(Block block, String text) {
		if (!this.inArticle || !text.isBlank() || !this.links.isEmpty()) {
			this.passages.add(new Passage(block, this.marker, this.indent, this.depth,
					this.inArticle ? text.lines().toList() : List.of(text), List.copyOf(this.links),
					this.tight || !this.inArticle));
			this.links.clear();
			this.marker = this.indent;
			this.tight = false;
		}
	}

	private String cell(List<Inline> content) {
		return line(content).replace('\n', ' ');
	}

	private String line(List<Inline> content) {
		StringBuilder text = new StringBuilder();
		content.forEach((inline) -> inline(inline, text));
		String line = AROUND_LINE_END.matcher(SPACES.matcher(text).replaceAll(" ")).replaceAll("\n");
		return this.inArticle ? line.strip() : line;
	}

	private void inline(Inline inline, StringBuilder text) {
		if (inline instanceof Inline.Styled styled) {
			String mark = switch (styled.style()) {
				case EMPHASIS -> "_";
				case STRONG -> "*";
				case CODE -> "`";
				case DELETED -> "~~";
			};
			text.append(mark);
			styled.content().forEach((child) -> inline(child, text));
			text.append(mark);
		}
		else if (inline instanceof Inline.Link link) {
			link.content().forEach((child) -> inline(child, text));
			if (link.target() != null) {
				// A client would take the number for a part of a URL.
				text.append(link.text().contains("://") ? " " : "").append(number(link.target()));
			}
		}
		else if (inline instanceof Inline.NoteMark note) {
			text.append(noteMark(note.label()));
		}
		else {
			text.append((inline instanceof Inline.LineBreak) ? "\n" : inline.text());
		}
	}

	private String number(MenuItem target) {
		String mark = "[" + ++this.number + "]";
		this.links.add(ItemUrls.labelled(target,
				mark + " " + Columns.shorten(target.label(), Columns.MENU_WIDTH - mark.length() - 1)));
		return mark;
	}

	private static String noteMark(String label) {
		return "[^" + Columns.shorten(label, 16) + "]";
	}

}
