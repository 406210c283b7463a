package io.goma;

import io.goma.internal.text.MenuText;

import org.springframework.util.Assert;

/**
 * One line of a {@link Menu}: either a link or a line of text. {@link Menu.Builder}
 * creates the items for most purposes.
 * <p>
 * Control characters in any field become spaces, so untrusted text cannot add a field or
 * a line to the menu. The label is an exception in two ways: it keeps ANSI colour codes,
 * and its tabs are expanded to spaces.
 *
 * @param type what the client should expect when it follows the link
 * @param selector the selector (path) that the client sends to open the item
 * @param host the host of the item's server, or an empty string for this server's
 * @param port the port of the item's server, or 0 for this server's
 * @param mark what the line tells Gopher+ clients about the item
 * @since 0.1.0
 */
public record MenuItem(ItemType type, String label, String selector, String host, int port, Mark mark) {

	/** Creates an item on any server, whose port is from 0 to 65535. */
	public MenuItem {
		Assert.isTrue(port >= 0 && port <= 65535, "'port' must be between 0 and 65535");
		label = MenuText.coloured(MenuText.expandTabs(label));
		selector = MenuText.plain(selector);
		host = MenuText.plain(host);
	}

	/** Creates an item on this server, with no Gopher+ mark. */
	public MenuItem(ItemType type, String label, String selector) {
		this(type, label, selector, "", 0, Mark.NONE);
	}

	/** Returns whether this item leaves its host and port for the server to fill in. */
	public boolean isLocal() {
		return this.host.isEmpty() && this.port == 0;
	}

	/**
	 * Formats this item as a line of a Gopher menu, without a line end. An item that is
	 * not a {@link ItemType#isLink() link} gets the reserved host {@code invalid} and
	 * port 1.
	 */
	public String toLine(String serverHost, int serverPort) {
		String start = this.type.code() + this.label + '\t' + this.selector + '\t';
		if (!this.type.isLink()) {
			// A reserved name, so that a client that follows such a line reaches nobody.
			return start + "invalid\t1";
		}
		return start + (this.host.isEmpty() ? serverHost : this.host) + '\t'
				+ ((this.port != 0) ? this.port : serverPort) + this.mark.field;
	}

	/**
	 * The optional fifth field of a menu line, which tells clients of Gopher+, an
	 * extension of Gopher, what an item supports.
	 *
	 * @since 0.1.0
	 */
	public enum Mark {

		/** The line has no fifth field, as in plain Gopher. */
		NONE(""),

		/** The field is {@code +}, which says that the item's server speaks Gopher+. */
		PLUS("\t+"),

		/**
		 * The field is {@code ?}, which says that the item has a {@link Form} to fill in.
		 */
		FORM("\t?");

		private final String field;

		Mark(String field) {
			this.field = field;
		}

	}

}
