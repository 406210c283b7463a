package io.goma.internal.site.source;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.text.Texts;

/**
 * Reads a header that has no fences: Pelican's lines, the fields of reStructuredText,
 * AsciiDoc and Org, and HTML's meta elements. A text may start so by chance, so a mark
 * counts only with a value that a generator knows.
 *
 * @param body the lines that are not part of it
 */
record BareHeader(Fields fields, List<String> body) {

	private static final int MAX_LINES = 200;

	private static final Pattern FIELD = Pattern.compile(" {0,3}([A-Za-z][\\w-]*+) *+:(?!//)(.*)");

	private static final Pattern CONTINUED = Pattern.compile("(?: {4}|\\t).*\\S.*");

	private static final Pattern KEYWORD = Pattern
		.compile("(?i)#\\+(?!begin|end)([\\w-]++)(?:\\[])?: *+[<\\[]?(.*?)[>\\]]? *+");

	private static final Pattern ATTRIBUTE = Pattern.compile("(?m)^:(?:page-)?([\\w-]++):(.*)");

	private static final Pattern MEMBER = Pattern
		.compile("(?m)(?:^|[{,])\\s*+[\"']?(\\w++)[\"']?\\s*+:[ \"']*+([^,}\"'\n]*+)");

	private static final Pattern META = Pattern.compile(
			"(?i)<meta\\s(?=[^<>]*?\\bname=[\"']?([\\w-]++))[^<>]*?\\bcontent=[\"']?([^\"'<>]*+)|<(title)>([^<]*+)");

	private static final Set<String> USUAL = Set.of("date", "modified", "tags", "category", "slug", "author", "authors",
			"summary", "lang", "status");

	private static final Set<String> MARKS = Set.of("draft", "published", "headless", "status");

	private static final Set<String> STATUSES = Set.of("published", "hidden", "draft", "skip");

	static BareHeader of(List<String> all, SourceFormat format) {
		List<String> lines = all.stream().dropWhile(String::isBlank).toList();
		BareHeader header = switch (format) {
			case MARKDOWN, TEXT -> fieldLines(lines, all);
			case GEMTEXT -> GemtextHeader.read(all);
			case RST -> RstHeader.read(all);
			case ORG -> keywords(lines);
			case HTML ->
				new BareHeader(find(META, lines.stream().limit(MAX_LINES).collect(Collectors.joining(" "))), all);
			default -> new BareHeader(Fields.NONE, all);
		};
		Fields marks = marks(header.fields, lines, format);
		boolean pelicans = format == SourceFormat.RST
				|| (format == SourceFormat.MARKDOWN && header.fields.has("title"));
		return new BareHeader(new Fields(Stream
			.concat(header.fields.without(MARKS).all().stream(),
					marks.all()
						.stream()
						.filter((field) -> MARKS.contains(field.name()))
						.flatMap((field) -> known(field, pelicans)))
			.toList()), header.body);
	}

	/** All that could be a mark, in a header or in the lines near the top. */
	private static Fields marks(Fields header, List<String> lines, SourceFormat format) {
		List<Fields.Field> marks = new ArrayList<>(header.all());
		if (!lines.isEmpty() && FIELD.matcher(spaced(lines.get(0))).matches()) {
			lines.stream()
				.limit(MAX_LINES)
				.takeWhile((line) -> !line.isBlank())
				.map((line) -> FIELD.matcher(spaced(line)))
				.filter(Matcher::matches)
				.forEach((field) -> marks.add(new Fields.Field(field.group(1), field.group(2))));
		}
		if (format != SourceFormat.MARKDOWN && format != SourceFormat.TEXT) {
			// A title, its fields, and room for a comment or an import before them.
			Stream.of(lines.stream().limit(MAX_LINES).collect(Collectors.joining("\n")).split("\n\\s*\n", 5))
				.limit(4)
				.forEach((paragraph) -> marks.addAll(find(
						(format == SourceFormat.MDX && paragraph.matches("(?s)(?:import|export)\\s.*")) ? MEMBER
								: ATTRIBUTE,
						// AsciiDoc sets an attribute by naming it.
						paragraph.replaceAll("(?m)^(:(?:page-)?draft:) *+$", "$1 true"))
					.all()));
		}
		return new Fields(marks);
	}

	private static Stream<Fields.Field> known(Fields.Field mark, boolean pelicans) {
		String value = mark.value().toString().replaceAll("[\"';]", "").toLowerCase(Locale.ROOT);
		if (mark.name().equals("status") ? STATUSES.contains(value) : Switches.of(value) != null) {
			return Stream.of(new Fields.Field(mark.name(), value));
		}
		return (mark.name().equals("status") && pelicans) ? Stream.of(new Fields.Field(PageHeader.OTHER_STATUS, value))
				: Stream.empty();
	}

	private static String spaced(String line) {
		return Texts.uncoloured(line).replace('\u00A0', ' ');
	}

	private static Fields find(Pattern field, String text) {
		return new Fields(field.matcher(text)
			.results()
			.map((found) -> (found.group(1) != null) ? new Fields.Field(found.group(1), found.group(2))
					: new Fields.Field(found.group(3), found.group(4)))
			.toList());
	}

	/** Prose may open with a word and a colon too, and then has no fields. */
	private static BareHeader fieldLines(List<String> lines, List<String> all) {
		Map<String, String> fields = new LinkedHashMap<>();
		String name = null;
		int next = 0;
		for (; next < Math.min(lines.size(), MAX_LINES); next++) {
			Matcher field = FIELD.matcher(spaced(lines.get(next)));
			if (field.matches()) {
				name = field.group(1).toLowerCase(Locale.ROOT);
				fields.merge(name, field.group(2), (first, second) -> first + "," + second);
			}
			else if (name != null && CONTINUED.matcher(lines.get(next)).matches()) {
				fields.merge(name, (name.equals("tags") ? "," : " ") + lines.get(next), String::concat);
			}
			else {
				break;
			}
		}
		boolean isOne = fields.containsKey("title")
				|| (fields.containsKey("date") && WrittenDate.read(fields.get("date"), ZoneOffset.UTC).time() != null)
				|| fields.keySet().stream().filter(USUAL::contains).count() > 1;
		return isOne ? new BareHeader(Fields.of(fields), lines.subList(next, lines.size()))
				: new BareHeader(Fields.NONE, all);
	}

	private static BareHeader keywords(List<String> lines) {
		List<String> head = lines.stream()
			.limit(MAX_LINES)
			.takeWhile((line) -> line.isBlank() || KEYWORD.matcher(line).matches() || line.matches("# .*|:\\w++:.*"))
			.toList();
		return new BareHeader(new Fields(head.stream()
			.map(KEYWORD::matcher)
			.filter(Matcher::matches)
			.map((found) -> new Fields.Field(found.group(1), found.group(2)))
			.toList()), lines.subList(head.size(), lines.size()));
	}

}
