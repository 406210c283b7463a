package io.goma;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.internal.hole.maps.Gophermap;
import io.goma.internal.hole.maps.MapLine;
import io.goma.internal.hole.maps.MapText;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.writer.PageItems;
import io.goma.internal.text.Columns;
import io.goma.internal.text.MenuText;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import org.springframework.util.MimeType;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A Gopher menu. Immutable: a menu that is kept and returned again is rendered only once.
 *
 * <pre class="code">
 * Menu.builder().info("Welcome").text("About", "/about").search("Find", "/find").build();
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

	/** Returns a builder that starts with this menu's items. */
	public Builder mutate() {
		return builder().items(this.items);
	}

	/** The lines of the menu. */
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
			StringBuilder text = new StringBuilder();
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
	 */
	public static final class Builder {

		private static final Pattern BLANK_LINE = Pattern.compile("(?>\\R)\\h*+\\R\\s*+");

		private final List<Block> blocks = new ArrayList<>();

		private Builder() {
		}

		/** Adds text as it is, one item per line. */
		public Builder info(String text) {
			return lines(ItemType.INFO, text);
		}

		/**
		 * Adds text wrapped at 67 columns, which fits the clients of 80-column terminals.
		 * A blank line starts a new paragraph.
		 */
		public Builder paragraph(String text) {
			return paragraph(text, Columns.MENU_WIDTH);
		}

		/** Adds text wrapped at a width. */
		public Builder paragraph(String text, int width) {
			Assert.isTrue(width > 0, "'width' must be positive");
			String[] paragraphs = BLANK_LINE.split(text.strip(), -1);
			for (int i = 0; i < paragraphs.length; i++) {
				if (i > 0) {
					info("");
				}
				this.blocks.add(new Block.PlainParagraph(paragraphs[i].strip(), width));
			}
			return this;
		}

		/** Adds an error, one item per line. */
		public Builder error(String message) {
			return lines(ItemType.ERROR, message);
		}

		private Builder lines(ItemType type, String text) {
			(text.isEmpty() ? List.of("") : text.lines().toList()).forEach((line) -> item(type, line, ""));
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
				this.blocks.addAll(whole.page().blocks());
			}
			else {
				items.forEach(this::item);
			}
			return this;
		}

		/** Builds the menu. */
		public Menu build() {
			return new Menu(new Page(this.blocks));
		}

	}

}
