package io.goma.internal.site.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import io.goma.internal.text.GemtextSyntax;

/** Finds the title and the date of a gemtext post, which has no fields for them. */
final class GemtextHeader {

	private static final Pattern HEADING = Pattern.compile("#{1,3}+\\s*+(\\S.*)");

	private static final Pattern DATE_FIRST = Pattern.compile("^\\[?[12][0-9]{3}-[0-9]{2}-[0-9]{2}]?[\\s:|–—-]++");

	/** A line that is longer is prose, whose dates are not the post's. */
	private static final int MAX_DATELINE = 80;

	/** How many lines at each end may be a dateline. */
	private static final int NEAR = 4;

	private GemtextHeader() {
	}

	/**
	 * Its first heading is its title, and is no part of the body if nothing comes before.
	 */
	static BareHeader read(List<String> lines) {
		List<String> prose = new ArrayList<>();
		boolean fenced = false;
		for (String line : lines) {
			fenced ^= line.startsWith(GemtextSyntax.FENCE);
			if (!fenced && !line.isBlank() && !line.startsWith(GemtextSyntax.FENCE) && !line.startsWith("=>")) {
				prose.add(line);
			}
		}
		Map<String, String> fields = new HashMap<>();
		IntStream.range(0, prose.size())
			.filter((i) -> (i < NEAR || i >= prose.size() - NEAR) && prose.get(i).length() <= MAX_DATELINE)
			.mapToObj((i) -> WrittenDate.inText(prose.get(i)))
			.filter(Objects::nonNull)
			.findFirst()
			.ifPresent((date) -> fields.put("dateline", date));
		Matcher heading = prose.stream().map(HEADING::matcher).filter(Matcher::matches).findFirst().orElse(null);
		if (heading == null) {
			return new BareHeader(Fields.of(fields), lines);
		}
		fields.put("title", DATE_FIRST.matcher(heading.group(1)).replaceFirst(""));
		List<String> body = lines.stream().dropWhile(String::isBlank).toList();
		return new BareHeader(Fields.of(fields), body.get(0).equals(heading.group())
				? body.stream().skip(1).dropWhile(String::isBlank).toList() : lines);
	}

}
