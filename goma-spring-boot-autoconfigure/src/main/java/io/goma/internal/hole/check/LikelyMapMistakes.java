package io.goma.internal.hole.check;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.page.Block;
import io.goma.internal.page.reader.maps.Gophermap;
import io.goma.internal.page.reader.maps.MapLine;

/**
 * Finds what a map's author seems to have meant, where that is not what the parser made
 * of it.
 */
public final class LikelyMapMistakes {

	private static final Pattern FRAMED = Pattern.compile("#{2,}+ *+[^#]*[\\p{L}\\p{N}][^#]*+#{2,}+\\s*");

	private static final Pattern HEADING_OR_DRAWING = Pattern.compile("#{2,}+ *+\\p{L}.*|[^\\p{L}\\p{N}]{5,}");

	private static final Pattern SPACED_LINK = Pattern.compile("[0-9gIhsdp;](?=[\\p{L}\\p{N}\\[(])(.*)");

	private LikelyMapMistakes() {
	}

	/** The first line that is dropped as a comment and looks meant to be read, or 0. */
	public static int droppedText(List<String> lines) {
		// A map with other directives was written for Gophernicus, whose own has such
		// comments.
		boolean gophernicus = Gophermap.parse(lines, true)
			.stream()
			.anyMatch((line) -> line.kind() == MapLine.Kind.LISTING || Block.Title.isOne(line.item())
					|| (line.kind() == MapLine.Kind.INCLUDE && line.text().matches("=[\\w./].*[^=]")));
		return IntStream.range(0, lines.size())
			.filter((i) -> lines.get(i).startsWith("#") && (FRAMED.matcher(lines.get(i)).matches()
					|| (!gophernicus && HEADING_OR_DRAWING.matcher(lines.get(i).strip()).matches())))
			.findFirst()
			.orElse(-1) + 1;
	}

	/** The line that ends the map although more follows, or 0. */
	public static int earlyEnd(List<String> lines) {
		int end = IntStream.range(0, lines.size())
			.filter((i) -> lines.get(i).matches("[.*]\\s*"))
			.findFirst()
			.orElse(lines.size());
		return lines.stream().skip(end + 1L).anyMatch((line) -> !line.matches("[.]?\\s*|#.*")) ? end + 1 : 0;
	}

	/** What would be the selector of a line of text, had its spaces been a tab. */
	public static List<String> selectorsAfterSpaces(String line) {
		Matcher link = SPACED_LINK.matcher(line.stripTrailing());
		if (line.indexOf('\t') >= 0 || !link.matches()) {
			return List.of();
		}
		Stream<String> columns = Stream.of(link.group(1).split(" {2,}", 5)).skip(1);
		// One space is enough after a type that no sentence starts with.
		Stream<String> words = line.matches("[0-9]\\p{Lu}.*")
				? Stream.of(link.group(1).split(" +", 20)).skip(1).filter((word) -> word.matches(".*[./]\\w.*"))
				: Stream.empty();
		return (Character.isDigit(line.charAt(0)) || !Character.isLowerCase(line.codePointAt(1)))
				? Stream.concat(columns, words).toList() : List.of();
	}

}
