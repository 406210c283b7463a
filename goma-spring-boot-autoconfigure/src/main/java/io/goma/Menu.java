package io.goma;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.internal.page.Block;
import io.goma.internal.page.Inline;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.maps.Gophermap;
import io.goma.internal.page.reader.maps.MapLine;
import io.goma.internal.page.reader.maps.MapText;
import io.goma.internal.page.writer.PageItems;
import io.goma.internal.text.Columns;
import io.goma.internal.text.MenuText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.MimeType;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A page of text and links, which Gopher shows as a menu, Gemini as gemtext and a browser
 * as HTML. Immutable: a menu that is kept and returned again is rendered only once.
 *
 * <pre class="code">
 * Menu.builder().title("Welcome").paragraph("This is my hole.").text("About", "/about").build();
 * </pre>
 */
public final class Menu implements Content {

	/** The view that stands for a menu in {@link ResourceModule#contentTypesProvided}. */
	public static final MimeType TYPE = new MimeType("application", "gopher-menu");

	private final PageItems items;

	private volatile @Nullable Rendering rendering;

	private Menu(Page page) {
		this.items = new PageItems(page);
	}

	/** Starts a menu. */
	public static Builder builder() {
		return new Builder();
	}

	/**
	 * Reads gophermap text in the plain dialect: a line with a tab is an item, of type
	 * and label, selector, host and port, and any other line is text. Selectors stay as
	 * they are written. A menu as a server sends it ends at its closing dot. Put no
	 * visitor's text into it: use the builder or {@link GopherTemplates}.
	 */
	public static Menu parse(String gophermap) {
		List<MapLine> lines = Gophermap.parse(Gophermap.beforeClosingDot(MapText.lines(gophermap.getBytes(UTF_8))),
				false);
		return builder().items(lines.stream().map(MapLine::item).toList()).build();
	}

	/** Returns a builder that starts with all that this menu has. */
	public Builder mutate() {
		return builder().items(this.items);
	}

	/** The lines of the menu as Gopher lays them out. */
	public List<MenuItem> items() {
		return this.items;
	}

	@Override
	public MimeType type() {
		return TYPE;
	}

	@Override
	public Menu withType(MimeType type) {
		return this;
	}

	/**
	 * Returns the menu in RFC 1436 form, as served from this host and port. Read-only.
	 */
	public ByteBuffer toBytes(String serverHost, int serverPort) {
		Rendering last = this.rendering;
		if (last == null || last.port() != serverPort || !last.host().equals(serverHost)) {
			StringBuilder text = new StringBuilder(64 * this.items.size());
			for (MenuItem item : this.items) {
				text.append(item.toLine(serverHost, serverPort)).append("\r\n");
			}
			last = new Rendering(serverHost, serverPort,
					ByteBuffer.wrap(text.append(".\r\n").toString().getBytes(UTF_8)));
			this.rendering = last;
		}
		return last.bytes().asReadOnlyBuffer();
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof Menu menu && this.items.equals(menu.items);
	}

	@Override
	public int hashCode() {
		return this.items.hashCode();
	}

	@Override
	public String toString() {
		return "Menu" + this.items;
	}

	private record Rendering(String host, int port, ByteBuffer bytes) {
	}

	/**
	 * Builds a {@link Menu}. Text from anyone is safe in every method that takes a
	 * string: control characters, terminal escapes among them, become spaces.
	 * <p>
	 * A title, a heading, a quotation, a list, a table and preformatted text each have
	 * one empty line around them, and add nothing if they have no text.
	 */
	public static final class Builder {

		private static final Pattern BLANK_LINE = Pattern.compile("(?>\\R)\\h*+\\R\\s*+");

		private final List<Block> blocks = new ArrayList<>();

		private @Nullable Locale language;

		private Builder() {
		}

		/**
		 * Says what language the page is in, which screen readers and hyphenation depend
		 * on. Gemini, HTTP and Gopher+ clients are told.
		 * @param language the language
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder language(Locale language) {
			this.language = language;
			return this;
		}

		/**
		 * Adds the page's title, which a browser also shows in its tab.
		 * @param text the title
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder title(String text) {
			return text.isBlank() ? this : setOff(new Block.Title(1, text.strip()));
		}

		/**
		 * Adds a heading of the second level, which is the first below the title.
		 * @param text the heading
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder heading(String text) {
			return heading(2, text);
		}

		/**
		 * Adds a heading.
		 * @param level from 1 to 6, as in HTML; Gemini shows 4 to 6 as 3
		 * @param text the heading
		 * @return this builder
		 * @throws IllegalArgumentException if there is no such level
		 * @since 0.3.0
		 */
		public Builder heading(int level, String text) {
			Assert.isTrue(level >= 1 && level <= 6, "'level' must be between 1 and 6");
			return text.isBlank() ? this : article(new Block.Heading(level, Inline.of(text.strip()), ""));
		}

		/**
		 * Adds a quotation.
		 * @param text what is quoted, in which a blank line starts a new paragraph
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder quote(String text) {
			return text.isBlank() ? this
					: article(new Block.Quote(paragraphs(text).stream().<Block>map(Block.Paragraph::new).toList()));
		}

		/**
		 * Adds a list with bullets.
		 * @param entries the text behind each bullet
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder list(List<String> entries) {
			List<List<Block>> items = entries.stream()
				.filter((entry) -> !entry.isBlank())
				.map((entry) -> List.<Block>of(new Block.Paragraph(entry.strip())))
				.toList();
			return items.isEmpty() ? this : article(new Block.TextList(null, true, items));
		}

		/**
		 * Adds a drawing, code or other text that must keep its lines and columns.
		 * @param text the text, which is never wrapped
		 * @param alt what it shows, for a reader who cannot see it; may be empty
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder preformatted(String text, String alt) {
			return text.isEmpty() ? this : setOff(new Block.Preformatted(text, alt.strip()));
		}

		/**
		 * Adds a table. In Gopher and Gemini, one that is wider than 63 columns gets a
		 * line for each cell.
		 * @param header the names of the columns, or none
		 * @param rows the cells of each row; rows may differ in length
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder table(List<String> header, List<List<String>> rows) {
			return (header.isEmpty() && rows.isEmpty()) ? this
					: article(new Block.Table(cells(header), rows.stream().map(Builder::cells).toList()));
		}

		private static List<Block.Table.Cell> cells(List<String> row) {
			return row.stream().map((text) -> new Block.Table.Cell(Inline.of(text.strip()), "")).toList();
		}

		/**
		 * Adds all that another menu has, with its structure. A text that was read from
		 * Markdown or HTML gets an empty line around it.
		 * @param menu the other menu
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder include(Menu menu) {
			this.blocks.addAll(menu.items.page().setOff());
			return this;
		}

		private Builder article(Block block) {
			return setOff(new Block.Article(List.of(block)));
		}

		private Builder setOff(Block block) {
			this.blocks.addAll(new Page(block).setOff());
			return this;
		}

		/** Adds text as it is, one item per line. */
		public Builder info(String text) {
			return lines(ItemType.INFO, text);
		}

		/**
		 * Adds prose, which Gopher wraps at 67 columns to fit the clients of 80-column
		 * terminals. A blank line starts a new paragraph, and a word is never broken.
		 */
		public Builder paragraph(String text) {
			return paragraph(text, Columns.MENU_WIDTH);
		}

		/** Adds prose that Gopher wraps at a width. */
		public Builder paragraph(String text, int width) {
			Assert.isTrue(width > 0, "'width' must be positive");
			List<String> paragraphs = paragraphs(text);
			for (int i = 0; i < paragraphs.size(); i++) {
				if (i > 0) {
					this.blocks.add(Block.BLANK);
				}
				this.blocks.add(new Block.PlainParagraph(paragraphs.get(i), width));
			}
			return this;
		}

		private static List<String> paragraphs(String text) {
			return Arrays.stream(BLANK_LINE.split(text.strip(), -1)).map(String::strip).toList();
		}

		/** Adds an error, one item per line. */
		public Builder error(String message) {
			return lines(ItemType.ERROR, message);
		}

		private Builder lines(ItemType type, String text) {
			if (text.indexOf('\n') < 0 && text.indexOf('\r') < 0) {
				return item(type, text, "");
			}
			text.lines().forEach((line) -> item(type, line, ""));
			return this;
		}

		/** Adds a link to a text on this server. */
		public Builder text(String label, String selector) {
			return item(ItemType.TEXT, label, selector);
		}

		/** Adds a link to a menu on this server. */
		public Builder menu(String label, String selector) {
			return item(ItemType.MENU, label, selector);
		}

		/** Adds an item that prompts for a line of text and sends it to this server. */
		public Builder search(String label, String selector) {
			return item(ItemType.SEARCH, label, selector);
		}

		/** Adds a link that opens the {@link Form} of a resource on this server. */
		public Builder form(String label, String selector) {
			return item(new MenuItem(ItemType.MENU, MenuText.plain(label), selector, "", 0, MenuItem.Mark.FORM));
		}

		/** Adds a link to a URL of the web or of another protocol. */
		public Builder url(String label, String url) {
			return item(ItemType.HTML, label, "URL:" + url);
		}

		/** Adds an item of any type on this server. */
		public Builder item(ItemType type, String label, String selector) {
			return item(type, label, selector, "", 0);
		}

		/** Adds an item of any type on any server. */
		public Builder item(ItemType type, String label, String selector, String host, int port) {
			return item(new MenuItem(type, MenuText.label(label), selector, host, port, MenuItem.Mark.NONE));
		}

		/** Adds an item as it is, colours included. */
		public Builder item(MenuItem item) {
			this.blocks.add(new Block.Item(Objects.requireNonNull(item)));
			return this;
		}

		/**
		 * Adds items as they are. The whole of a menu's {@link Menu#items} keeps its
		 * structure.
		 */
		public Builder items(Collection<MenuItem> items) {
			if (items instanceof PageItems whole) {
				this.language = (this.language != null) ? this.language : whole.page().language().orElse(null);
				this.blocks.addAll(whole.page().content());
			}
			else {
				items.forEach(this::item);
			}
			return this;
		}

		/** Builds the menu. */
		public Menu build() {
			Page page = new Page(this.blocks);
			return new Menu((this.language != null) ? page.in(this.language) : page);
		}

	}

}
