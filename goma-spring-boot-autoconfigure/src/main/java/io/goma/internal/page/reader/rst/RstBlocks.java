package io.goma.internal.page.reader.rst;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.text.MenuText;

/**
 * Writes reStructuredText as Markdown: sections, lists, quotations, listings, pictures
 * and footnotes. A table keeps its drawn shape, and a directive that is not known gives
 * its text. Nothing is included from another file.
 */
public final class RstBlocks {

	/** What is nested deeper is shown as it was written. */
	private static final int MAX_DEPTH = 16;

	private static final Pattern RULE = Pattern.compile("([!-/:-@\\[-`{-~])\\1++");

	private static final Pattern ENTRY = Pattern.compile("(?:([-*+•])|\\(?([0-9]{1,9}|#)[.)])(?: ++|$)");

	private static final Pattern DIRECTIVE = Pattern.compile("\\.\\. ++([\\w:-]+?) ?::(?: ++(.*))?");

	private static final Pattern FOOTNOTE = Pattern.compile("\\.\\. ++\\[#?([\\w-]++)] *+(.*)");

	private static final Pattern OPTION = Pattern.compile(":([\\w-]++):(?: ++(.*))?");

	private static final Pattern TABLE = Pattern.compile("\\+[-=+]++|=++(?: ++=++)++");

	private final List<String> headings = new ArrayList<>();

	private final RstInlines inlines;

	private RstBlocks(List<String> lines) {
		this.inlines = new RstInlines(lines);
	}

	/** Returns the text as one listing if it would grow past the limit. */
	public static String toMarkdown(String text, int limit) {
		List<String> lines = text.lines().map((line) -> MenuText.expandTabs(line).stripTrailing()).toList();
		String markdown = new RstBlocks(lines).blocks(lines, 0);
		return (markdown.length() <= limit) ? markdown
				: "~~~~~~\n" + text.substring(0, Math.min(text.length(), limit - 7));
	}

	/** Whether a line is one that stands over or under a heading. */
	public static boolean isRule(String line) {
		return RULE.matcher(line.stripTrailing()).matches();
	}

	private String blocks(List<String> lines, int depth) {
		if (depth > MAX_DEPTH) {
			return fenced("", lines);
		}
		StringBuilder markdown = new StringBuilder();
		for (int at = 0; at < lines.size();) {
			at += lines.get(at).isEmpty() ? 1 : block(lines.subList(at, lines.size()), depth + 1, markdown);
		}
		return markdown.toString();
	}

	/** Writes the block that some lines start with, and returns how many it has. */
	private int block(List<String> lines, int depth, StringBuilder markdown) {
		String first = lines.get(0);
		Matcher entry = ENTRY.matcher(first);
		int overline = (isRule(first) && lines.size() > 2 && lines.get(2).equals(first)) ? 1 : 0;
		if (first.startsWith(" ")) {
			int end = indented(lines, 0);
			markdown.append(blocks(dedented(lines.subList(0, end)), depth).replaceAll("(?m)^", "> ")).append('\n');
			return end;
		}
		if (first.equals("..") || first.startsWith(".. ") || first.startsWith("__ ")) {
			// An empty comment only parts a quotation from what is before it.
			int end = (first.equals("..") && lines.size() > 1 && lines.get(1).isEmpty()) ? 1 : indented(lines, 1);
			markdown.append(explicit(first, dedented(lines.subList(1, end)), depth));
			return end;
		}
		if (!TABLE.matcher(first).matches() && lines.size() > overline + 1 && isRule(lines.get(overline + 1))) {
			String style = overline + lines.get(overline + 1).substring(0, 1);
			if (!this.headings.contains(style)) {
				this.headings.add(style);
			}
			markdown.append("#".repeat(Math.min(6, this.headings.indexOf(style) + 2)) + " "
					+ this.inlines.toMarkdown(lines.get(overline).strip()) + "\n\n");
			return overline + 2;
		}
		if (entry.lookingAt()) {
			int end = indented(lines, 1);
			String marker = (entry.group(1) != null) ? "- " : entry.group(2).replace("#", "1") + ". ";
			String item = blocks(
					Stream.concat(Stream.of(first.substring(entry.end())), dedented(lines.subList(1, end)).stream())
						.toList(),
					depth);
			markdown.append(marker + item.strip().indent(marker.length()).stripLeading()
					+ ((end < lines.size() && ENTRY.matcher(lines.get(end)).lookingAt()) ? "" : "\n"));
			return end;
		}
		return paragraph(lines, markdown);
	}

	private int paragraph(List<String> lines, StringBuilder markdown) {
		boolean table = TABLE.matcher(lines.get(0)).matches();
		List<String> own = lines.stream()
			.takeWhile((line) -> !line.isEmpty() && (table || !line.startsWith(" ")))
			.toList();
		String text = String.join("\n", own);
		if (table || (own.size() == 1 && text.length() > 3 && isRule(text))) {
			markdown.append(table ? fenced("", own) : "* * *\n\n");
			return own.size();
		}
		int end = text.endsWith("::") ? indented(lines, own.size()) : own.size();
		text = text.replaceFirst("(?:^|\\s)::$|(:):$", "$1");
		markdown.append(this.inlines.toMarkdown(
				text.startsWith("|") ? text.replaceFirst("^\\|(?: |$)", "").replaceAll("\n\\|(?: |$)", "  \n") : text))
			.append("\n\n");
		markdown.append((end > own.size()) ? fenced("", dedented(lines.subList(own.size(), end))) : "");
		return end;
	}

	/** A directive or a footnote. Comments and the targets of links leave nothing. */
	private String explicit(String first, List<String> body, int depth) {
		Matcher note = FOOTNOTE.matcher(first);
		if (note.matches()) {
			return "[^" + note.group(1) + "]: " + this.inlines.toMarkdown(note.group(2) + " " + String.join(" ", body))
					+ "\n\n";
		}
		Matcher directive = DIRECTIVE.matcher(first);
		if (!directive.matches()) {
			return "";
		}
		Map<String, String> options = new HashMap<>();
		List<Matcher> fields = body.stream().map(OPTION::matcher).takeWhile(Matcher::matches).toList();
		fields.forEach((field) -> options.put(field.group(1), Objects.toString(field.group(2), "")));
		List<String> content = body.subList(fields.size(), body.size());
		String argument = Objects.toString(directive.group(2), "");
		return switch (directive.group(1)) {
			case "image", "figure" ->
				RstInlines.picture(argument, options.getOrDefault("alt", ""), options.getOrDefault("target", ""))
						+ "\n\n" + blocks(content, depth);
			case "code", "code-block", "sourcecode" -> fenced(argument, content);
			case "math", "dot", "graphviz", "ditaa", "uml", "tikz" ->
				fenced("", Stream.concat(Stream.of(argument), content.stream()).toList());
			case "youtube" -> "<https://www.youtube.com/watch?v=" + argument + ">\n\n";
			case "raw" -> argument.equals("html")
					? content.stream().map(String::strip).collect(Collectors.joining("\n", "", "\n\n")) : "";
			case "contents", "role", "sectnum", "meta" -> "";
			default -> this.inlines.toMarkdown(options.getOrDefault("title", "") + " " + argument).strip() + "\n\n"
					+ blocks(content, depth);
		};
	}

	/** Where the indented lines from an index on end. */
	private static int indented(List<String> lines, int from) {
		int end = from;
		while (end < lines.size() && (lines.get(end).isEmpty() || lines.get(end).startsWith(" "))) {
			end++;
		}
		return end;
	}

	private static List<String> dedented(List<String> lines) {
		int indent = lines.stream()
			.filter((line) -> !line.isEmpty())
			.mapToInt((line) -> (int) line.chars().takeWhile((c) -> c == ' ').count())
			.min()
			.orElse(0);
		return lines.stream().map((line) -> line.isEmpty() ? line : line.substring(indent)).toList();
	}

	private static String fenced(String language, List<String> lines) {
		String code = lines.stream().dropWhile(String::isEmpty).collect(Collectors.joining("\n")).stripTrailing();
		int ticks = Pattern.compile("`++")
			.matcher(code)
			.results()
			.mapToInt((run) -> run.end() - run.start())
			.max()
			.orElse(0);
		String fence = "`".repeat(Math.max(3, ticks + 1));
		return fence + language.replace("`", "") + "\n" + code + "\n" + fence + "\n\n";
	}

}
