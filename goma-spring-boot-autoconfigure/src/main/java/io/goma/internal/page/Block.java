package io.goma.internal.page;

import java.time.LocalDate;
import java.util.List;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.text.Columns;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/**
 * A part of a page. Blocks follow each other with nothing between them, except in an
 * {@link Article}.
 */
public sealed interface Block {

	/** An empty line. */
	Block BLANK = new Item(new MenuItem(ItemType.INFO, "", ""));

	/**
	 * A line of a menu: a link, an error, or text whose structure nobody has stated.
	 */
	record Item(MenuItem item) implements Block {

		public boolean isBlank() {
			return this.item.type().equals(ItemType.INFO) && Texts.uncoloured(this.item.label()).isBlank();
		}

	}

	/**
	 * A heading that Gopher sends as a title item.
	 *
	 * @param level from 1, which is the page's own title, to 3
	 */
	record Title(int level, String text) implements Block {

		/** What makes a line of text a title item. */
		public static final String SELECTOR = "TITLE";

		public Title {
			text = MenuText.oneLine(text);
		}

		public static MenuItem item(String line) {
			return new MenuItem(ItemType.INFO, line, SELECTOR);
		}

		public static boolean isOne(MenuItem item) {
			return item.type().equals(ItemType.INFO) && item.selector().equals(SELECTOR);
		}

	}

	/**
	 * Prose that its author has broken into lines.
	 *
	 * @param flows whether they seem to end only because they were full
	 */
	record Lines(List<String> lines, boolean flows) implements Block {

		/** The lines as one, with a space between them where their script has spaces. */
		public String joined() {
			StringBuilder text = new StringBuilder();
			for (String line : this.lines) {
				text.append(Columns.between(text, line)).append(line);
			}
			return text.toString();
		}

	}

	/**
	 * Text whose lines and columns must stay as they are.
	 *
	 * @param alt what it shows, or empty
	 */
	record Preformatted(String text, String alt) implements Block {
	}

	/**
	 * The day on which the page was written.
	 */
	record Dateline(LocalDate date) implements Block {
	}

	/**
	 * The site that the page belongs to, for formats that put a frame around a page.
	 */
	record Navigation(MenuItem home, MenuItem feed) implements Block {
	}

	/**
	 * A text whose blocks are set apart from each other, and whose links are numbered
	 * from 1 where a line cannot hold a link.
	 *
	 * @param blocks items, and the kinds of block that are declared below
	 */
	record Article(List<Block> blocks) implements Block {
	}

	/**
	 * A paragraph.
	 *
	 * @param item the item that says all of it, if it is nothing but a link
	 */
	record Paragraph(List<Inline> content, @Nullable MenuItem item) implements Block {

		public Paragraph(List<Inline> content) {
			this(content, null);
		}

		public Paragraph(String text) {
			this(Inline.of(text));
		}

	}

	/**
	 * A heading.
	 *
	 * @param level from 1 to 6
	 * @param anchor the fragment that leads to it, or empty
	 */
	record Heading(int level, List<Inline> content, String anchor) implements Block {
	}

	/**
	 * A quotation.
	 */
	record Quote(List<Block> blocks) implements Block {
	}

	/**
	 * A list.
	 *
	 * @param start the first item's number, or null for bullets
	 * @param tight whether the items follow each other with no empty line
	 */
	record TextList(@Nullable Integer start, boolean tight, List<List<Block>> items) implements Block {
	}

	/**
	 * A listing of code.
	 *
	 * @param language its language, or empty
	 */
	record Code(String text, String language) implements Block {
	}

	/**
	 * A table, whose rows may differ in length.
	 *
	 * @param header the first row, or empty
	 */
	record Table(List<Cell> header, List<List<Cell>> rows) implements Block {

		/**
		 * A cell.
		 *
		 * @param alignment left, center, right or empty
		 */
		public record Cell(List<Inline> content, String alignment) {
		}

	}

	/**
	 * A note that an {@link Inline.NoteMark} refers to.
	 */
	record Footnote(String label, List<Block> blocks) implements Block {
	}

	/** What has no content. */
	enum Break implements Block {

		/** A line across the page. */
		RULE,

		/** An empty line, unless the page starts, ends or already has one here. */
		GAP

	}

}
