package io.goma.internal.hole.maps;

import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.MenuItem;
import org.jspecify.annotations.Nullable;

/** Makes an item from the fields of a line, by the rules that both kinds of map share. */
final class ItemFields {

	private static final int GOPHER_PORT = 70;

	private static final Pattern PORT = Pattern.compile("[0-9]{1,5}");

	private ItemFields() {
	}

	/** Reads a tab-separated line, or returns null if it cannot be an item. */
	static @Nullable MenuItem fromTabs(String line) {
		String[] fields = line.split("\t", 6);
		if (fields[0].isEmpty()) {
			return null;
		}
		String label = fields[0].substring(1);
		String host = field(fields, 2);
		String port = field(fields, 3);
		boolean here = host.isEmpty() || host.equals("+");
		MenuItem.Mark mark = switch (field(fields, 4)) {
			case "+" -> MenuItem.Mark.PLUS;
			case "?" -> MenuItem.Mark.FORM;
			default -> MenuItem.Mark.NONE;
		};
		boolean labelIsSelector = here && fields[1].isEmpty() && line.charAt(0) != 'i' && line.charAt(0) != '3';
		return item(line.charAt(0), label, labelIsSelector ? label : fields[1], here ? "" : host,
				port.equals("+") ? null : port, mark);
	}

	static String field(String[] fields, int index) {
		return (index < fields.length) ? fields[index].strip() : "";
	}

	/**
	 * An empty host is this server. A null port is this server's, and an empty one the
	 * usual.
	 */
	static @Nullable MenuItem item(char code, String label, String selector, String host, @Nullable String port,
			MenuItem.Mark mark) {
		if (code > '~' || !(Character.isLetterOrDigit(code) || "+:;<".indexOf(code) >= 0)) {
			return null;
		}
		ItemType type = new ItemType(code);
		if (!type.isLink()) {
			return new MenuItem(type, label, selector.equals("TITLE") ? selector : "");
		}
		int number = (port != null && !host.isEmpty()) ? GOPHER_PORT : 0;
		if (port != null && !port.isEmpty()) {
			number = PORT.matcher(port).matches() ? Integer.parseInt(port) : -1;
		}
		boolean valid = number >= 0 && number <= 65535 && host.indexOf(' ') < 0;
		return valid ? new MenuItem(type, label, selector, host, number, mark) : null;
	}

}
