package io.goma.internal.page.reader.maps;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import io.goma.MenuItem;
import io.goma.internal.page.reader.maps.MapLine.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Parses geomyidae's format, in which an item is {@code [type|label|selector|host|port]}.
 */
public final class Gph {

	private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");

	/**
	 * Tabs are ordinary in this format's text, so only these types make such a line an
	 * item.
	 */
	private static final String COMMON_TYPES = "0123456789gIihds;p";

	private Gph() {
	}

	public static List<MapLine> parse(List<String> lines) {
		return IntStream.range(0, lines.size()).mapToObj((i) -> parse(i + 1, lines.get(i))).toList();
	}

	private static MapLine parse(int number, String line) {
		if (line.startsWith("t[") || line.startsWith("tt")) {
			return MapLine.text(number, Kind.ITEM, line.substring(1));
		}
		boolean bracketed = line.startsWith("[") && line.startsWith("|", 2);
		if (!bracketed && !isTabbedItem(line)) {
			return MapLine.text(number, Kind.ITEM, line);
		}
		ItemFields item = bracketed ? fromBars(line.stripTrailing()) : fromTabs(line);
		return (item != null) ? item.toLine(number, line) : MapLine.text(number, Kind.MALFORMED, line);
	}

	private static boolean isTabbedItem(String line) {
		String[] fields = line.split("\t", 5);
		return fields.length > 1 && COMMON_TYPES.indexOf(line.charAt(0)) >= 0
				&& (fields.length > 3 || fields[1].contains("/") || fields[1].matches("\\S+\\.\\w+"));
	}

	private static ItemFields fromTabs(String line) {
		return ItemFields.ofTabs(line.replaceFirst("\tserver(?=\t|$)", "\t+").replaceFirst("\tport(?=\t|$)", "\t+"));
	}

	private static @Nullable ItemFields fromBars(String line) {
		if (!line.endsWith("]") || line.length() < 4) {
			return null;
		}
		String[] fields = Arrays.stream(BAR.split(line.substring(3, line.length() - 1), -1))
			.map((field) -> field.replace("\\|", "|"))
			.toArray(String[]::new);
		if (fields.length < 2) {
			return null;
		}
		// Bars that nobody escaped are likeliest in the label.
		int selector = Math.max(1, fields.length - 3);
		String host = ItemFields.field(fields, selector + 1);
		String port = ItemFields.field(fields, selector + 2);
		return new ItemFields(line.charAt(1), String.join("|", Arrays.copyOf(fields, selector)), fields[selector],
				host.equals("server") ? "" : host, port.equals("port") ? null : port, MenuItem.Mark.NONE);
	}

}
