package io.goma.internal.page.reader.maps;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.page.Block;
import io.goma.internal.page.reader.maps.MapLine.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Parses a gophermap. Gophernicus gives nine first characters a meaning and other servers
 * give them none, so a line is a directive only where it can be one.
 */
public final class Gophermap {

	private static final Pattern TYPE = Pattern.compile(":[^\\s=]+=[!-~]\\s*");

	private static final Pattern TITLE = Pattern.compile("!([\\p{L}\\p{N}][^\t]*+)(?s:\t.*)?");

	/** So many text lines, all starting with "i", are no accident. */
	private static final int TYPED_TEXT_LINES = 3;

	private Gophermap() {
	}

	public static List<MapLine> parse(List<String> lines, boolean directives) {
		List<MapLine> parsed = new ArrayList<>();
		for (int i = 0; i < lines.size(); i++) {
			String line = lines.get(i);
			if (directives && line.stripTrailing().equals(".")) {
				break;
			}
			if (directives && line.startsWith("#")) {
				continue;
			}
			MapLine directive = directives ? directive(i + 1, line) : null;
			parsed.add((directive != null) ? directive : itemOrText(i + 1, line));
			if (directive != null && directive.kind() == Kind.LISTING) {
				break;
			}
		}
		return withoutInfoTypes(parsed);
	}

	/**
	 * Cuts a menu at a dot that comes last, or after nothing but items. Any other may be
	 * part of a drawing.
	 */
	public static List<String> beforeClosingDot(List<String> lines) {
		int end = (int) lines.stream().takeWhile((line) -> line.indexOf('\t') >= 0).count();
		if (end == 0 || end == lines.size() || !lines.get(end).equals(".")) {
			end = lines.lastIndexOf(".");
			return (end >= 0 && lines.stream().skip(end + 1L).allMatch(String::isBlank)) ? lines.subList(0, end)
					: lines;
		}
		return lines.subList(0, end);
	}

	private static @Nullable MapLine directive(int number, String line) {
		Matcher title = TITLE.matcher(line);
		if (title.matches()) {
			return new MapLine(number, Kind.ITEM, line, Block.Title.item(title.group(1)));
		}
		Kind kind = switch (line.stripTrailing()) {
			case "*" -> Kind.LISTING;
			case "~" -> Kind.USERS;
			case "%" -> Kind.HOSTS;
			default -> TYPE.matcher(line).matches() ? Kind.TYPE
					: (line.startsWith("=") ? Kind.INCLUDE : (line.startsWith("-") ? Kind.HIDE : null));
		};
		return (kind != null) ? MapLine.text(number, kind, line) : null;
	}

	private static MapLine itemOrText(int number, String line) {
		if (line.indexOf('\t') < 0 || line.isBlank()) {
			return MapLine.text(number, Kind.ITEM, line);
		}
		return ItemFields.ofTabs(line).toLine(number, line);
	}

	private static List<MapLine> withoutInfoTypes(List<MapLine> lines) {
		List<MapLine> texts = lines.stream().filter(Gophermap::isText).toList();
		if (texts.size() < TYPED_TEXT_LINES || !texts.stream().allMatch((line) -> line.text().startsWith("i"))) {
			return lines;
		}
		return lines.stream()
			.map((line) -> isText(line) ? MapLine.text(line.number(), Kind.ITEM, line.text().substring(1)) : line)
			.toList();
	}

	private static boolean isText(MapLine line) {
		return line.kind() == Kind.ITEM && line.text().indexOf('\t') < 0 && !line.text().isBlank()
				&& line.item().selector().isEmpty();
	}

}
