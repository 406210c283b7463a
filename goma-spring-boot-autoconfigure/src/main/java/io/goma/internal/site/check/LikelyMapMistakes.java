package io.goma.internal.site.check;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.page.Block;
import io.goma.internal.page.reader.maps.Gophermap;
import io.goma.internal.page.reader.maps.MapLine;
import io.goma.internal.site.findings.Problem;

/**
 * Finds what a map's author seems to have meant, where that is not what the parser made
 * of it.
 */
public final class LikelyMapMistakes {

	private static final Pattern FRAMED = Pattern.compile("#{2,}+ *+[^#]*[\\p{L}\\p{N}][^#]*+#{2,}+\\s*");

	private static final Pattern NUMBER_SIGN = Pattern.compile("#[0-9]++[.:),]? [^\t]++");

	private static final Pattern HEADING_OR_DRAWING = Pattern.compile("#{2,}+ *+\\p{L}.*|[^\\p{L}\\p{N}]{5,}");

	private static final Pattern SPACED_LINK = Pattern.compile("[0-9gIhsdp;](?=[\\p{L}\\p{N}\\[(])(.*)");

	/** A link that is indented, or has a tab too many before its selector. */
	private static final Pattern INDENTED_LINK = Pattern.compile("[ \t\u00A0]++[0-9gIhsdp;]\\S[^\t]*+\t++([^\t]++).*");

	private static final Pattern DOUBLE_TAB = Pattern.compile("[0-9gIhsdp;][^\t]++\t\t++([^\t]++)\\s*+");

	/** This holds for the one line, whatever the other lines and maps need. */
	private static final String KEEP_AS_TEXT = "If it is meant to be read, put an i before it and a tab after it.";

	private LikelyMapMistakes() {
	}

	/**
	 * Reports each line that is probably not read as it was meant.
	 * @param isThere says whether a selector leads anywhere
	 */
	static void find(List<String> lines, boolean directives, Predicate<String> isThere,
			BiConsumer<Integer, Problem> findings) {
		if (directives) {
			droppedText(lines).forEach((line) -> findings.accept(line,
					Problem.leftOut("left out as a comment: " + lines.get(line - 1), KEEP_AS_TEXT)));
			IntStream.of(earlyEnd(lines))
				.filter((line) -> line > 0)
				.forEach((line) -> findings.accept(line,
						Problem.leftOut("this line ends the map, and what follows is left out", KEEP_AS_TEXT)));
		}
		Predicate<String> isLink = (selector) -> selector.startsWith("URL:") || isThere.test(selector);
		for (int i = 0; i < lines.size(); i++) {
			int number = i + 1;
			Matcher indented = INDENTED_LINK.matcher(lines.get(i));
			Matcher doubled = DOUBLE_TAB.matcher(lines.get(i));
			if (indented.matches() && (indented.group(1).startsWith("/") || isLink.test(indented.group(1).strip()))) {
				findings.accept(number,
						Problem.misread("shown as text, though it looks like a link", "Remove the indent."));
			}
			else if (doubled.matches() && (doubled.group(1).contains("/") || isLink.test(doubled.group(1).strip()))) {
				findings.accept(number, Problem.misread("read as a link to the host " + doubled.group(1).strip(),
						"Put only one tab before the selector."));
			}
			selectorsAfterSpaces(lines.get(i)).stream()
				.filter(isLink)
				.findFirst()
				.ifPresent((selector) -> findings.accept(number,
						Problem.misread("shown as text, though it looks like a link", "Put a tab before " + selector)));
		}
	}

	/** The lines that are dropped as comments and look meant to be read. */
	public static List<Integer> droppedText(List<String> lines) {
		// A map with other directives was written for Gophernicus, whose own has such
		// comments.
		boolean gophernicus = Gophermap.parse(lines, true)
			.stream()
			.anyMatch((line) -> line.kind() == MapLine.Kind.LISTING || Block.Title.isOne(line.item())
					|| (line.kind() == MapLine.Kind.INCLUDE && line.text().matches("=[\\w./].*[^=]")));
		return IntStream.range(0, lines.size())
			.filter((i) -> lines.get(i).startsWith("#")
					&& (FRAMED.matcher(lines.get(i)).matches() || NUMBER_SIGN.matcher(lines.get(i)).matches()
							|| (!gophernicus && HEADING_OR_DRAWING.matcher(lines.get(i).strip()).matches())))
			.mapToObj((i) -> i + 1)
			.toList();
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
