package io.goma.internal.phlog;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.text.Texts;

/**
 * Reads the {@code Title:} and {@code Date:} lines that open Pelican's posts, and many
 * posts in plain text.
 */
final class FieldLines {

	private static final int MAX_LINES = 200;

	private static final Pattern FIELD = Pattern.compile(" {0,3}([A-Za-z][\\w-]*+) *+:(?!//)(.*)");

	private static final Pattern CONTINUED = Pattern.compile("(?: {4}|\\t).*\\S.*");

	private static final Set<String> KNOWN = Set.of("date", "modified", "tags", "category", "slug", "author", "authors",
			"summary", "lang", "status");

	private FieldLines() {
	}

	/** Prose may open with a word and a colon too, and then has no fields. */
	static HeaderFields read(List<String> lines) {
		Map<String, String> fields = new HashMap<>();
		String name = null;
		int next = (int) lines.stream().takeWhile(String::isBlank).count();
		for (int end = Math.min(lines.size(), next + MAX_LINES); next < end; next++) {
			Matcher field = FIELD.matcher(Texts.uncoloured(lines.get(next)));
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
		boolean header = fields.containsKey("title")
				|| PostDates.parse(fields.getOrDefault("date", "").replace('\u00A0', ' ').strip()) != null
				|| fields.keySet().stream().filter(KNOWN::contains).count() > 1;
		return header ? new PlainFields(fields, lines.subList(next, lines.size())) : new PlainFields(Map.of(), lines);
	}

}
