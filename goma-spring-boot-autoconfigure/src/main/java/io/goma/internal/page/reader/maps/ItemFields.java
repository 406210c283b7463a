package io.goma.internal.page.reader.maps;

import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.page.Block;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a line that is meant as an item, and the rules for them that both kinds
 * of map share.
 *
 * @param label what the reader sees
 * @param selector the selector, as written
 * @param host the host, or empty for this server
 * @param port the port: null for this server's, and empty for the usual
 * @param mark the Gopher+ mark
 */
record ItemFields(char code, String label, String selector, String host, @Nullable String port, MenuItem.Mark mark) {

	private static final int GOPHER_PORT = 70;

	private static final Pattern PORT = Pattern.compile("[0-9]{1,5}");

	ItemFields {
		host = host.equalsIgnoreCase("@hostname") ? "" : host;
		port = "@port".equalsIgnoreCase(port) ? null : port;
	}

	/** Splits a line that has a tab. */
	static ItemFields ofTabs(String line) {
		String[] fields = line.split("\t", 6);
		String label = fields[0].isEmpty() ? "" : fields[0].substring(1);
		String host = field(fields, 2);
		String port = field(fields, 3);
		boolean here = host.isEmpty() || host.equals("+");
		MenuItem.Mark mark = switch (field(fields, 4)) {
			case "+" -> MenuItem.Mark.PLUS;
			case "?" -> MenuItem.Mark.FORM;
			default -> MenuItem.Mark.NONE;
		};
		return new ItemFields(line.charAt(0), label,
				(here && fields[1].isEmpty() && "i3".indexOf(line.charAt(0)) < 0) ? label : fields[1], here ? "" : host,
				port.equals("+") ? null : port, mark);
	}

	static String field(String[] fields, int index) {
		return (index < fields.length) ? fields[index].strip() : "";
	}

	/** The line as an item or, if it cannot be one, as text. */
	MapLine toLine(int number, String text) {
		if (this.code > '~' || !(Character.isLetterOrDigit(this.code) || "+:;<".indexOf(this.code) >= 0)) {
			return MapLine.text(number, MapLine.Kind.MALFORMED, text);
		}
		ItemType type = new ItemType(this.code);
		if (!type.isLink()) {
			return new MapLine(number, MapLine.Kind.ITEM, text,
					new MenuItem(type, this.label, this.selector.equals(Block.Title.SELECTOR) ? this.selector : ""));
		}
		boolean portless = this.port != null && this.port.isEmpty() && !this.host.isEmpty();
		int port = portless ? GOPHER_PORT : 0;
		if (this.port != null && !this.port.isEmpty()) {
			port = PORT.matcher(this.port).matches() ? Integer.parseInt(this.port) : -1;
		}
		return (port < 0 || port > 65535 || this.host.indexOf(' ') >= 0)
				? MapLine.text(number, MapLine.Kind.MALFORMED, text) : new MapLine(number, MapLine.Kind.ITEM, text,
						new MenuItem(type, this.label, this.selector, this.host, port, this.mark), portless);
	}

}
