package io.goma.internal.page.writer;

import java.util.List;
import java.util.regex.Pattern;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.text.Columns;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Writes a menu as a file for Gophernicus. That server takes some first characters as
 * directives, of which one runs a command, and reads what is past the end of its buffer
 * as a new line. So each line here starts with a harmless type, and is short.
 */
public final class GophermapWriter {

	private static final int MAX_BYTES = 1000;

	private static final Pattern PIECE = Pattern.compile("(?s).{1,200}");

	private final StringBuilder map = new StringBuilder();

	private GophermapWriter() {
	}

	/** A link that has no host is left for the server to complete. */
	public static String write(List<MenuItem> items) {
		GophermapWriter writer = new GophermapWriter();
		items.forEach(writer::item);
		return writer.map.toString();
	}

	private void item(MenuItem item) {
		if (!item.type().isLink()) {
			text(item.type().code(), item.label(), Block.Title.isOne(item) ? Block.Title.SELECTOR : "-");
			return;
		}
		char code = item.type().code();
		String start = (Character.isLetterOrDigit(code) || code == ';') ? String.valueOf(code)
				: ((code == ':') ? "I" : "9");
		// An empty selector would be taken to be the label.
		String end = "\t" + (item.selector().isEmpty() ? "/" : item.selector())
				+ (item.host().isEmpty() ? "" : "\t" + item.host() + "\t" + ((item.port() != 0) ? item.port() : 70));
		if (!add(start + item.label() + end)) {
			text('i', item.label(), "-");
			if (!add(start + Columns.shorten(item.label(), Columns.MENU_WIDTH) + end)) {
				text('i', item.selector().replaceFirst("^/?URL:", ""), "-");
			}
		}
	}

	private void text(char type, String text, String selector) {
		String end = "\t" + selector + "\tnull.host\t1";
		if (!add(type + text + end)) {
			PIECE.matcher(text).results().forEach((piece) -> add(type + piece.group() + end));
		}
	}

	private boolean add(String line) {
		boolean fits = line.length() <= MAX_BYTES / 3 || line.getBytes(UTF_8).length <= MAX_BYTES;
		if (fits) {
			this.map.append(line).append('\n');
		}
		return fits;
	}

}
