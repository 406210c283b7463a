package io.goma.internal.site.source;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.page.reader.rst.RstBlocks;

/** Reads the title and the {@code :date:} fields that open a post in reStructuredText. */
final class RstHeader {

	private static final Pattern FIELD = Pattern.compile(":([\\w-]++):(?:\\s++(.*))?");

	private RstHeader() {
	}

	static BareHeader read(List<String> lines) {
		Map<String, String> fields = new HashMap<>();
		String name = null;
		int next = 0;
		for (; next < lines.size(); next++) {
			String line = lines.get(next);
			Matcher field = FIELD.matcher(line.stripTrailing());
			if (field.matches()) {
				name = field.group(1).toLowerCase(Locale.ROOT);
				fields.put(name, Objects.toString(field.group(2), ""));
			}
			else if (line.isBlank() || (fields.isEmpty() && (RstBlocks.isRule(line) || line.startsWith(".. -*-")))) {
				name = null;
			}
			else if (name != null && Character.isWhitespace(line.charAt(0))
					&& fields.getOrDefault(name, "").length() < FrontMatter.MAX_SIZE) {
				fields.merge(name, " " + line, String::concat);
			}
			else if (!fields.containsKey("title") && next + 1 < lines.size() && RstBlocks.isRule(lines.get(next + 1))) {
				fields.put("title", line);
				next++;
			}
			else {
				break;
			}
		}
		return new BareHeader(Fields.of(fields), lines.subList(next, lines.size()));
	}

}
