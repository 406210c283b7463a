package io.goma.internal.phlog;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.springframework.util.StringUtils;

/**
 * Finds the marks of a draft in a header that has no fences: Pelican's lines, the fields
 * of reStructuredText, AsciiDoc and Org, HTML's meta elements, and objects in JSON or
 * JavaScript. A text may start so by chance, so only values that a generator knows are
 * taken.
 */
final class BareHeader {

	private static final int MAX_LINES = 200;

	/** A title, its fields, and room for a comment or an import before them. */
	private static final int MAX_PARAGRAPHS = 4;

	private static final String MARK = "(status|draft|published|headless)";

	private static final Pattern OPENING = Pattern.compile("\\s*+(?:[\\w-]++\\s*+:(?!//).*|\\{\\s*+\".*|;;;\\s*+)");

	private static final Pattern FIELD = Pattern.compile("(?i)^ {0,3}" + MARK + "\\s*+:(.*)");

	private static final Pattern MEMBER = Pattern.compile("(?i)(?:^|[{,])\\s*+[\"']?" + MARK + "[\"']?\\s*+:([^,}]*+)");

	private static final Pattern ATTRIBUTE = Pattern.compile("(?i)^(?::|#\\+)(?:page-)?" + MARK + ":(.*)");

	private static final Pattern META = Pattern
		.compile("(?i)<meta\\s(?=[^<>]*?\\bname=[\"']?" + MARK + "[\"'\\s])[^<>]*?\\bcontent=[\"']?([\\w ]*+)");

	private static final Set<String> STATUSES = Set.of("published", "hidden", "draft", "skip");

	private final Map<String, List<String>> marks = new HashMap<>();

	/** Whether Pelican would read the file, and so has a use for no other status. */
	private final boolean pelican;

	private BareHeader(boolean pelican) {
		this.pelican = pelican;
	}

	/** Returns the marks by name, in lower case. */
	static Map<String, List<String>> marks(List<String> all, String extension) {
		List<String> lines = all.stream().dropWhile(String::isBlank).limit(MAX_LINES).toList();
		List<String> first = lines.stream().takeWhile((line) -> !line.isBlank()).toList();
		boolean markdown = extension.startsWith("m");
		BareHeader header = new BareHeader(extension.equals("rst")
				|| (markdown && first.stream().anyMatch((line) -> StringUtils.startsWithIgnoreCase(line, "title:"))));
		if (!first.isEmpty() && OPENING.matcher(first.get(0)).matches()) {
			header.find(Character.isLetterOrDigit(first.get(0).strip().charAt(0)) ? FIELD : MEMBER, first);
		}
		if (extension.startsWith("htm")) {
			header.find(META, List.of(String.join(" ", lines)));
		}
		for (String paragraph : Stream.of(String.join("\n", lines).split("\n\\s*\n", MAX_PARAGRAPHS + 1))
			.limit(MAX_PARAGRAPHS)
			.toList()) {
			if (extension.equals("mdx") && paragraph.matches("(?s)(?:import|export)\\s.*")) {
				header.find(MEMBER, paragraph.lines().toList());
			}
			else if (!markdown && !extension.equals("txt")) {
				header.find(ATTRIBUTE, paragraph.lines().toList());
			}
		}
		return header.marks;
	}

	private void find(Pattern mark, List<String> lines) {
		lines.stream().flatMap((line) -> mark.matcher(line).results()).forEach((found) -> {
			String name = found.group(1).toLowerCase(Locale.ROOT);
			String value = found.group(2).replaceAll("[\"';]", "").strip().toLowerCase(Locale.ROOT);
			// AsciiDoc sets an attribute by naming it.
			value = (value.isEmpty() && mark.equals(ATTRIBUTE) && !name.equals("status")) ? "true" : value;
			if (name.equals("status") ? STATUSES.contains(value) : Publication.isBoolean(value)) {
				put(name, value);
			}
			else if (name.equals("status") && this.pelican && !value.isEmpty()) {
				put("draft", "status " + value);
			}
		});
	}

	private void put(String name, String value) {
		this.marks.computeIfAbsent(name, (absent) -> new ArrayList<>()).add(value);
	}

}
