package io.goma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;

import io.goma.internal.page.Block;
import io.goma.internal.page.Cuts;
import io.goma.internal.page.Inline;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.maps.Gophermap;
import io.goma.internal.page.reader.maps.MapLine;
import io.goma.internal.page.writer.GopherWriter;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Messages;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.MimeType;

/**
 * A page of text and links. "Menu" is Gopher's word for such a page: a list of lines,
 * each of which is either text or a link. goma sends the same menu to a Gemini client as
 * gemtext and to a browser as HTML.
 *
 * <pre class="code">
 * Menu home = Menu.builder()
 *     .title("Tea")
 *     .paragraph("All tea comes from one plant.")
 *     .menu("Kinds of tea", "/kinds")
 *     .text("About this site", "/about.txt")
 *     .search("Find a tea", "/find")
 *     .build();
 * </pre>
 * <p>
 * A link names its target by a selector, which is Gopher's equivalent of the path in a
 * URL.
 * <p>
 * A menu is immutable and can be shared between threads. One that you keep and return
 * again is rendered only once for each protocol, unless it has more than about 200 lines
 * of {@code info}, links, paragraphs and headings. Such a menu is written anew for each
 * Gemini client or browser, as that client reads. An included Markdown or HTML text
 * counts as one line.
 *
 * @since 0.1.0
 * @see Markdown
 * @see Gemtext
 * @see Html
 */
public final class Menu implements Content {

	/**
	 * The media type of a menu, {@code application/gopher-menu}. List it in
	 * {@link ResourceModule#contentTypesProvided} to offer a menu among other formats.
	 * Over HTTP it counts as {@code text/html}.
	 */
	public static final MimeType TYPE = new MimeType("application", "gopher-menu");

	/** One for each of Gopher, Gemini and HTTP. */
	private static final int KEPT_RENDERINGS = 3;

	private final Page page;

	private final boolean cut;

	private volatile @Nullable List<MenuItem> items;

	private volatile List<Map.Entry<Object, byte[]>> renderings = List.of();

	private Menu(Page page) {
		this.page = page;
		this.cut = Cuts.areIn(page.blocks());
	}

	/**
	 * Wraps the page that one of goma's readers has made.
	 * @hidden
	 */
	public static Menu of(Page page) {
		return new Menu(page);
	}

	/**
	 * Returns the structure from which goma's writers work.
	 * @hidden
	 */
	public Page page() {
		return this.page;
	}

	/**
	 * The same menu, with any note of a reader's that it was cut short in a visitor's
	 * language.
	 */
	Menu in(Messages messages) {
		return this.cut ? new Menu(new Page(Cuts.translated(this.page.blocks(), messages), this.page.language()))
				: this;
	}

	public static Builder builder() {
		return new Builder();
	}

	/**
	 * Reads a menu from a gophermap, the text format in which Gopher menus are written. A
	 * line that contains a tab is an item: its first character is the {@link ItemType
	 * item type}, and the label, selector, host and port follow, separated by tabs. Any
	 * other line is text. There are no directives, such as comments or includes, and
	 * selectors are kept as they are written.
	 * <p>
	 * Do not put a visitor's text into the gophermap, since a tab or a line end in it
	 * could add a link. Use the {@link #builder() builder} or {@link GopherTemplates} for
	 * that.
	 * @param gophermap the text of a gophermap, or a menu as a server sends it, which is
	 * read up to its closing dot
	 * @since 0.2.0
	 */
	public static Menu parse(String gophermap) {
		List<MapLine> lines = Gophermap.parse(Gophermap.beforeClosingDot(DecodedText.lines(gophermap)), false);
		return builder().items(lines.stream().map(MapLine::item).toList()).build();
	}

	/**
	 * Creates a builder that starts with the content, structure and language of this
	 * menu, so that more can be added. This menu is not changed.
	 */
	public Builder mutate() {
		Builder builder = builder();
		builder.blocks.addAll(this.page.blocks());
		builder.language = this.page.language();
		return builder;
	}

	/**
	 * Returns the lines of this menu as a Gopher client gets them, with paragraphs
	 * wrapped and headings and tables laid out as text.
	 */
	public List<MenuItem> items() {
		List<MenuItem> items = this.items;
		if (items == null) {
			items = GopherWriter.write(this.page);
			this.items = items;
		}
		return items;
	}

	@Override
	public MimeType type() {
		return TYPE;
	}

	/**
	 * Returns this menu unchanged, since a menu cannot have another media type.
	 */
	@Override
	public Menu withType(MimeType type) {
		return this;
	}

	/**
	 * Returns this menu in a format, which is written again only for another key.
	 * @hidden
	 */
	public byte[] rendered(Object key, Supplier<byte[]> writer) {
		List<Map.Entry<Object, byte[]>> kept = this.renderings;
		for (Map.Entry<Object, byte[]> rendering : kept) {
			if (rendering.getKey().equals(key)) {
				return rendering.getValue();
			}
		}
		Map.Entry<Object, byte[]> made = Map.entry(key, writer.get());
		List<Map.Entry<Object, byte[]>> newest = new ArrayList<>(List.of(made));
		newest.addAll(kept.subList(0, Math.min(kept.size(), KEPT_RENDERINGS - 1)));
		this.renderings = newest;
		return made.getValue();
	}

	/** Compares the {@link #items() Gopher lines} alone. */
	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof Menu menu && items().equals(menu.items());
	}

	@Override
	public int hashCode() {
		return items().hashCode();
	}

	@Override
	public String toString() {
		return "Menu" + items();
	}

	/**
	 * Builds a {@link Menu} from top to bottom. A builder is not thread-safe.
	 * <p>
	 * Untrusted text is safe in every method that takes a string. It cannot become a link
	 * or markup, and control characters, including terminal escapes, become spaces.
	 * <p>
	 * Titles, headings, quotations, lists, tables and preformatted text are each set off
	 * by one empty line above and below, and add nothing if they have no text. To add an
	 * empty line elsewhere, call {@code info("")}.
	 *
	 * @since 0.1.0
	 */
	public static final class Builder {

		private static final Pattern BLANK_LINE = Pattern.compile("(?>\\R)\\h*+\\R\\s*+");

		private final List<Block> blocks = new ArrayList<>();

		private @Nullable Locale language;

		private Builder() {
		}

		/**
		 * Sets the language that the page is written in, which Gemini, HTTP and Gopher+
		 * clients are told. The page is sent whichever language they ask for.
		 * @since 0.3.0
		 */
		public Builder language(Locale language) {
			this.language = language;
			return this;
		}

		/**
		 * Adds the title, which a browser shows as the main heading and in its tab.
		 * @since 0.3.0
		 */
		public Builder title(String text) {
			return text.isBlank() ? this : addWithMargins(new Block.Title(1, text.strip()));
		}

		/**
		 * Adds a heading of level 2, which is the first below the title.
		 * @since 0.3.0
		 */
		public Builder heading(String text) {
			return heading(2, text);
		}

		/**
		 * Adds a heading of a level from 1 to 6. In Gopher, levels 1 and 2 are underlined
		 * and lower ones start with {@code #} signs. Gemini has no level below 3.
		 * @since 0.3.0
		 */
		public Builder heading(int level, String text) {
			Assert.isTrue(level >= 1 && level <= 6, "'level' must be between 1 and 6");
			return text.isBlank() ? this : article(new Block.Heading(level, Inline.of(text.strip()), ""));
		}

		/**
		 * Adds a quotation, in which a blank line starts a new paragraph.
		 * @since 0.3.0
		 */
		public Builder quote(String text) {
			return text.isBlank() ? this
					: article(new Block.Quote(paragraphs(text).stream().<Block>map(Block.Paragraph::new).toList()));
		}

		/**
		 * Adds a bulleted list, without the entries that are blank.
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
		 * Adds text that must keep its lines and columns, such as code or an ASCII
		 * drawing.
		 * @param text the text, which is never wrapped
		 * @param alt a description for readers who cannot see the text, or an empty
		 * string for none
		 * @since 0.3.0
		 */
		public Builder preformatted(String text, String alt) {
			return text.isEmpty() ? this : addWithMargins(new Block.Preformatted(text, alt.strip()));
		}

		/**
		 * Adds a table. In Gopher and Gemini, a table that is wider than 63 columns is
		 * shown with a line for each cell.
		 * @param header the names of the columns, or an empty list for no header
		 * @param rows the cells of each row. Rows may differ in length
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
		 * Adds everything in another menu but its language, keeping its structure. Text
		 * that was read from Markdown or HTML is set off by empty lines.
		 * @since 0.3.0
		 */
		public Builder include(Menu menu) {
			this.blocks.addAll(menu.page.withMargins());
			return this;
		}

		private Builder article(Block block) {
			return addWithMargins(new Block.Article(List.of(block)));
		}

		private Builder addWithMargins(Block block) {
			this.blocks.addAll(new Page(block).withMargins());
			return this;
		}

		/**
		 * Adds lines that Gopher shows as they are, or an empty line for an empty string.
		 * For Gemini and HTML, goma guesses whether they are prose or must keep their
		 * shape. Use {@link #paragraph} or {@link #preformatted} to say which.
		 */
		public Builder info(String text) {
			return lines(ItemType.INFO, text);
		}

		/**
		 * Adds prose, in which a blank line starts a new paragraph. For Gopher it is
		 * wrapped at 67 columns, where an ideograph takes two, and a URL is never broken.
		 * Other clients wrap it themselves.
		 */
		public Builder paragraph(String text) {

			List<String> paragraphs = paragraphs(text);
			for (int i = 0; i < paragraphs.size(); i++) {
				if (i > 0) {
					this.blocks.add(Block.BLANK);
				}
				this.blocks.add(new Block.Paragraph(paragraphs.get(i)));
			}
			return this;
		}

		private static List<String> paragraphs(String text) {
			return Arrays.stream(BLANK_LINE.split(text.strip(), -1)).map(String::strip).toList();
		}

		/**
		 * Adds an error item for each line. This does not change the {@link Outcome}: to
		 * refuse a request, throw a {@link RefusalException}.
		 */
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

		/**
		 * Adds a link to a text document on this server. To add text to the page itself,
		 * use {@link #paragraph} or {@link #info}.
		 */
		public Builder text(String label, String selector) {
			return item(ItemType.TEXT, label, selector);
		}

		/** Adds a link to another menu on this server. */
		public Builder menu(String label, String selector) {
			return item(ItemType.MENU, label, selector);
		}

		/**
		 * Adds a link that prompts for one line of text, which a browser shows as a box.
		 * The resource gets the text through {@link SearchText} or
		 * {@link GopherRequest#search()}.
		 */
		public Builder search(String label, String selector) {
			return item(ItemType.SEARCH, label, selector);
		}

		/**
		 * Adds a link that opens the {@link Form} of a resource on this server.
		 */
		public Builder form(String label, String selector) {
			return item(new MenuItem(ItemType.MENU, MenuText.plain(label), selector, "", 0, MenuItem.Mark.FORM));
		}

		/**
		 * Adds a link to a URL, on the web or in another protocol. By Gopher's convention
		 * it is an {@link ItemType#HTML HTML} item whose selector is {@code URL:}
		 * followed by the address.
		 * @param url an absolute URL. If its scheme is not one that goma links to, such
		 * as {@code javascript}, Gemini and HTML show only the label
		 */
		public Builder url(String label, String url) {
			return item(ItemType.HTML, label, "URL:" + url);
		}

		/** Adds an item of any type on this server, such as a link to an image. */
		public Builder item(ItemType type, String label, String selector) {
			return item(type, label, selector, "", 0);
		}

		/** Adds an item on any Gopher server. An empty host or port 0 is this one's. */
		public Builder item(ItemType type, String label, String selector, String host, int port) {
			return item(new MenuItem(type, MenuText.label(label), selector, host, port, MenuItem.Mark.NONE));
		}

		/**
		 * Adds an item unchanged. Unlike the methods that take strings, this keeps any
		 * ANSI colours in the label for Gopher clients.
		 */
		public Builder item(MenuItem item) {
			this.blocks.add(new Block.Item(Objects.requireNonNull(item)));
			return this;
		}

		/**
		 * Adds several items unchanged. To keep the structure of another menu,
		 * {@link #include} it.
		 */
		public Builder items(Collection<MenuItem> items) {
			items.forEach(this::item);
			return this;
		}

		/** Builds the menu. The builder can be used further. */
		public Menu build() {
			return new Menu(new Page(this.blocks, this.language));
		}

	}

}
