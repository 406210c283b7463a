package io.goma.internal.site.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.site.findings.Problem;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * The YAML, TOML or JSON at the head of a page. What is broken is read line by line, and
 * hides the page if it might have been meant to.
 *
 * @param body the other lines
 */
record FrontMatter(FieldSyntax syntax, Fields fields, List<String> body, @Nullable Problem problem) {

	/** The most characters that it may have. */
	static final int MAX_SIZE = 64 * 1024;

	private static final Pattern FIELD = Pattern.compile("[\\s{]*+[\"']?([\\w-]++)[\"']?\\s*+[:=]\\s*+(?!//)(.*)");

	private static final Pattern FENCE = Pattern
		.compile("([-–—]{3,}+|\\+{3,}+|;;;)([a-z]++| ++(?:js|javascript|json|toml|ya?ml))?");

	/** The comments that may stand before it. */
	private static final Pattern PREAMBLE = Pattern
		.compile("(?s)(?:\\s++|<!--.*?-->|\\{#.*?#}|\\{%-? *+comment.*?endcomment *+-?%}|(?:#|%|//)[^\n]*+)*+");

	private static final Pattern JSON_START = Pattern.compile("\\{\\s*+\"[\\w-]++\"\\s*+:");

	private static final Pattern JSON_TOKEN = Pattern.compile("\"(?:[^\"\\\\\n]++|\\\\.)*+\"|[{}]");

	private static final Pattern CASCADE = Pattern
		.compile("(?i)^\\s*+\\[++cascade\\b|^\\W*+cascade(?:\\.\\w|[\"'\\s]*+[:=])");

	/** A mark at the start of a line, in an inline table or after a dot. */
	private static final Pattern HIDING = Pattern.compile("(?i)^\\W*+(?:draft|published)\\b|(?:^|[{,.])[^\\w{,.]*+"
			+ "(?:(?:draft|headless)\\W*[:=]|status\\W++(?:draft|skip|hidden)\\b|(?:render|list|publishresources)\\W++(?:never|link|false)\\b)");

	private static final Pattern USUAL_FIELD = Pattern.compile("(?i)[\\s{\"]*+(?:title|date|\\w+date)[\"\\s]*+[:=].*");

	private static final Fields UNSURE = Fields.of(Map.of("draft", "unknown"));

	/**
	 * Returns null if a text has none.
	 * @param markup whether the text is in a page's format, and so does not open with a
	 * banner
	 */
	static @Nullable FrontMatter of(List<String> lines, boolean markup) {
		int first = (int) lines.stream().takeWhile(String::isBlank).count();
		String head = lines.stream().limit(first + 200L).collect(Collectors.joining("\n"));
		Matcher preamble = PREAMBLE.matcher(head);
		int start = (int) head.substring(0, preamble.lookingAt() ? preamble.end() : 0)
			.chars()
			.filter((c) -> c == '\n')
			.count();
		Matcher fence = FENCE.matcher((start < lines.size()) ? typed(lines.get(start)).strip() : "");
		if (!fence.matches()) {
			return JSON_START.matcher(head.strip()).lookingAt() ? json(lines.subList(first, lines.size()), markup)
					: null;
		}
		String language = Objects
			.toString(fence.group(2),
					fence.group().startsWith("+") ? "toml" : (fence.group().startsWith(";") ? "json" : "yaml"))
			.strip();
		List<String> rest = lines.subList(start + 1, lines.size());
		int end = (int) rest.stream().takeWhile((line) -> !closes(typed(line).stripTrailing(), fence.group(1))).count();
		boolean closed = end < rest.size();
		List<String> block = (closed ? rest.stream().limit(end) : rest.stream().takeWhile((line) -> !line.isBlank()))
			.map(FrontMatter::typed)
			.toList();
		List<String> body = Stream
			.concat(lines.subList(first, Math.max(first, start)).stream(),
					rest.stream().skip(closed ? end + 1 : block.size()))
			.toList();
		if (!language.matches("json|toml|ya?ml")) {
			// It may be a program, which could say anything.
			return closed
					? new FrontMatter(FieldSyntax.YAML, UNSURE, body, Problem.misread(
							"front matter that opens with " + fence.group() + " cannot be read", "Write it in YAML."))
					: null;
		}
		// A text may also open with a rule, or with a banner between two.
		boolean regular = start == first && fence.group(1).matches("---|\\+\\+\\+|;;;");
		boolean isOne = block.stream()
			.anyMatch((line) -> regular ? FIELD.matcher(line).matches() || HIDING.matcher(line).find()
					: (FIELD.matcher(line).matches() && HIDING.matcher(line).find())
							|| (markup && USUAL_FIELD.matcher(line).matches()))
				|| (regular && closed
						&& block.stream().allMatch((line) -> line.isBlank() || (markup && line.startsWith("#"))));
		return isOne ? read(FieldSyntax.of(language), block, closed ? null : rest, body) : null;
	}

	private static boolean closes(String line, String fence) {
		return fence.matches("[+;]++") ? line.startsWith(fence.substring(0, 3)) && line.matches("[+;]++")
				: line.matches("[-–—]{3,}+|\\.\\.\\.");
	}

	/**
	 * A line without what a keyboard or a word processor has put in place of spaces and
	 * colons.
	 */
	private static String typed(String line) {
		return line.chars().allMatch((c) -> c < 0x80) ? line
				: line.replaceAll("\\p{Zs}", " ").replace("\u200B", "").replaceFirst("^( *+[\\w-]++ *+)：", "$1: ");
	}

	/** A file of data is an object too, and nothing else. */
	private static @Nullable FrontMatter json(List<String> lines, boolean markup) {
		String text = String.join("\n", lines);
		Matcher token = JSON_TOKEN.matcher(text);
		int depth = 0;
		while (token.find()) {
			depth += token.group().equals("{") ? 1 : (token.group().equals("}") ? -1 : 0);
			if (depth == 0) {
				String body = text.substring(token.end()).replaceFirst("^ *+\n", "");
				return (markup || !(body.isBlank() || body.startsWith("{"))) ? read(FieldSyntax.JSON,
						text.substring(0, token.end()).lines().map(FrontMatter::typed).toList(), null,
						body.lines().toList()) : null;
			}
		}
		List<String> block = lines.stream().takeWhile((line) -> !line.isBlank()).toList();
		return markup ? read(FieldSyntax.JSON, block, lines, lines.subList(block.size(), lines.size())) : null;
	}

	/**
	 * Front matter that has no end may go on through all the lines that are given as
	 * unended.
	 */
	private static FrontMatter read(FieldSyntax syntax, List<String> block, @Nullable List<String> unended,
			List<String> body) {
		String text = String.join("\n", block);
		try {
			Assert.isTrue(text.length() <= MAX_SIZE, "it is longer than 64 KB");
			Fields fields = syntax
				.parse((syntax == FieldSyntax.JSON && !text.strip().startsWith("{")) ? "{" + text + "}" : text);
			Assert.isNull(unended, "it has no end");
			return new FrontMatter(syntax, fields, body, null);
		}
		catch (IllegalArgumentException ex) {
			return new FrontMatter(syntax, salvage(syntax, block, (unended != null) ? unended : block), body,
					syntax.isAvailable()
							? Problem.misread("broken front matter, read line by line: " + ex.getMessage(), "Mend it.")
							: null);
		}
	}

	private static Fields salvage(FieldSyntax syntax, List<String> block, List<String> suspect) {
		List<Fields.Field> fields = new ArrayList<>();
		block.stream()
			.limit(1000)
			.flatMap((line) -> (syntax == FieldSyntax.JSON) ? Stream.of(line.split(",(?=\\s*+\"\\w++\"\\s*+:)", 100))
					: Stream.of(line))
			.forEach((line) -> fields.addAll(salvage(syntax, line)));
		Fields read = new Fields(fields);
		for (String line : suspect) {
			Matcher field = FIELD.matcher(line);
			String name = field.matches() ? field.group(1).toLowerCase(Locale.ROOT) : "";
			if (CASCADE.matcher(line).find()) {
				fields.add(new Fields.Field("cascade", UNSURE));
			}
			else if (HIDING.matcher(line).find()
					&& !(name.matches("draft|published|headless|status") && read.has(name))) {
				fields.addAll(UNSURE.all());
			}
		}
		return new Fields(fields);
	}

	private static List<Fields.Field> salvage(FieldSyntax syntax, String line) {
		Matcher field = FIELD.matcher(line);
		if (!field.matches()) {
			return List.of();
		}
		try {
			Assert.isTrue(line.length() <= 1000 && syntax != FieldSyntax.JSON, "It is no line to parse");
			return syntax.parse(line.strip()).all();
		}
		catch (IllegalArgumentException ex) {
			return List.of(new Fields.Field(field.group(1),
					field.group(2).strip().replaceAll("^[\"'\\[]|[\"'\\]]?\\s*+[,}]?$", "")));
		}
	}

}
