package io.goma;

import io.goma.internal.text.MenuText;
import org.springframework.util.Assert;

/**
 * One line of a {@link Menu}. Control characters in any field become spaces, so no text
 * can add a field or a line. The label may keep ANSI colours, and its tabs are expanded.
 *
 * @param type what the item is
 * @param label what the reader sees
 * @param selector what the client sends
 * @param host where the item is, or empty for this server
 * @param port the port there, or 0 for this server's
 * @param mark the Gopher+ mark
 */
public record MenuItem(ItemType type, String label, String selector, String host, int port, Mark mark) {

	public MenuItem {
		Assert.isTrue(port >= 0 && port <= 65535, "'port' must be between 0 and 65535");
		label = MenuText.coloured(MenuText.expandTabs(label));
		selector = MenuText.plain(selector);
		host = MenuText.plain(host);
	}

	/** Creates an item on this server. */
	public MenuItem(ItemType type, String label, String selector) {
		this(type, label, selector, "", 0, Mark.NONE);
	}

	/** Whether the item leaves its host and port for this server to fill in. */
	public boolean isLocal() {
		return this.host.isEmpty() && this.port == 0;
	}

	/** Returns the item's line, without a line end, as served from this host and port. */
	public String toLine(String serverHost, int serverPort) {
		String start = this.type.code() + this.label + '\t' + this.selector + '\t';
		if (!this.type.isLink()) {
			// A reserved name, so that a client that follows such a line reaches nobody.
			return start + "invalid\t1";
		}
		return start + (this.host.isEmpty() ? serverHost : this.host) + '\t'
				+ ((this.port != 0) ? this.port : serverPort) + this.mark.field;
	}

	/** The fifth field of a menu line. */
	public enum Mark {

		/** No fifth field. */
		NONE(""),

		/** {@code +}: the item's server speaks Gopher+. */
		PLUS("\t+"),

		/** {@code ?}: the item has a form. */
		FORM("\t?");

		private final String field;

		Mark(String field) {
			this.field = field;
		}

	}

}
