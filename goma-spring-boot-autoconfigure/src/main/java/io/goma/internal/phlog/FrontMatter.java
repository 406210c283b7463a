package io.goma.internal.phlog;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/** The YAML, TOML or JSON at the head of a post. What is broken is read line by line. */
final class FrontMatter {

	/** The most bytes that are searched for its end. */
	static final int MAX_SIZE = 64 * 1024;

	private static final Pattern FIELD = Pattern.compile("[\\s{]*+[\"']?([\\w-]++)[\"']?\\s*+[:=]\\s*+(.*)");

	private static final Pattern HIDING = Pattern.compile("(?i)^\\W*+(?:draft|published)\\b|[{,]\\W*+draft\\W*[:=]");

	/** By name in lower case. */
	private final Map<String, List<String>> fields = new HashMap<>();

	private final Set<String> lists = new HashSet<>();

	private List<String> body;

	private @Nullable String problem;

	FrontMatter(List<String> lines) {
		this.body = lines;
		int start = (int) lines.stream().takeWhile(String::isBlank).count();
		String fence = (start < lines.size()) ? lines.get(start).strip() : "";
		if (!List.of("---", "+++", "{").contains(fence)) {
			return;
		}
		List<String> rest = lines.subList(start + 1, lines.size());
		List<String> ends = fence.equals("---") ? List.of("---", "...") : List.of(fence.replace('{', '}'));
		int end = (int) rest.stream().takeWhile((line) -> !ends.contains(line.stripTrailing())).count();
		boolean closed = end < rest.size();
		List<String> block = closed ? rest.subList(0, end)
				: rest.stream().takeWhile((line) -> !line.isBlank()).toList();
		// A text may also open with a rule.
		if (block.stream().anyMatch((line) -> isField(line) || HIDING.matcher(line).find())
				|| (closed && block.stream().allMatch(String::isBlank))) {
			this.body = rest.subList(closed ? end + 1 : block.size(), rest.size());
			read(fence, block, closed ? block : rest, closed);
		}
	}

	private static boolean isField(String line) {
		return FIELD.matcher(line).matches() && !line.matches("\\s*+\\w++://.*");
	}

	private void read(String fence, List<String> block, List<String> suspect, boolean closed) {
		String text = String.join("\n", block);
		String error = (text.length() > MAX_SIZE) ? "it is longer than 64 KB"
				: parse(fence, fence.equals("{") ? "{" + text + "}" : text);
		if (error == null && closed) {
			return;
		}
		this.problem = "broken front matter, read line by line: " + ((error != null) ? error : "it has no end");
		this.fields.clear();
		block.stream().limit(1000).forEach((line) -> salvage(fence, line));
		for (String line : suspect) {
			Matcher field = FIELD.matcher(line);
			if (HIDING.matcher(line).find() && !(field.matches() && HIDING.matcher(field.group(1)).find()
					&& this.fields.containsKey(field.group(1).toLowerCase(Locale.ROOT)))) {
				put("draft", line.strip());
			}
		}
	}

	private void salvage(String fence, String line) {
		Matcher field = FIELD.matcher(line);
		if (field.matches() && (line.length() > 1000 || fence.equals("{") || parse(fence, line.strip()) != null)) {
			put(field.group(1), field.group(2).strip().replaceAll("^[\"'\\[]|[\"'\\]]?,?$", ""));
		}
	}

	/** Returns what is wrong, if anything. */
	private @Nullable String parse(String fence, String text) {
		try {
			return fence.equals("+++") ? parseToml(text) : parseYaml(text);
		}
		catch (RuntimeException | StackOverflowError ex) {
			return String.valueOf(ex.getMessage()).lines().findFirst().orElse("");
		}
	}

	/** Nodes keep each value as written, and make no object of a tag. */
	private @Nullable String parseYaml(String text) {
		if (!(new Yaml().compose(new StringReader(text)) instanceof MappingNode map)) {
			return text.isBlank() ? null : "it is no list of fields";
		}
		for (NodeTuple field : map.getValue()) {
			String name = (field.getKeyNode() instanceof ScalarNode key) ? key.getValue() : "";
			if (name.equals("<<")) {
				return "it merges other fields";
			}
			boolean list = field.getValueNode() instanceof SequenceNode;
			for (Node value : (field.getValueNode() instanceof SequenceNode values) ? values.getValue()
					: List.of(field.getValueNode())) {
				put(name, (value instanceof ScalarNode scalar) ? scalar.getValue() : "");
			}
			noteList(name, list);
		}
		return null;
	}

	private @Nullable String parseToml(String text) {
		TomlParseResult table = Toml.parse(text);
		if (table.hasErrors()) {
			return table.errors().get(0).getMessage();
		}
		table.toMap().forEach((name, value) -> {
			((value instanceof TomlArray array) ? array.toList() : List.of(value))
				.forEach((each) -> put(name, each.toString()));
			noteList(name, value instanceof TomlArray);
		});
		return null;
	}

	private void noteList(String name, boolean list) {
		if (list) {
			this.lists.add(name.toLowerCase(Locale.ROOT));
		}
	}

	private void put(String name, String value) {
		this.fields.computeIfAbsent(name.toLowerCase(Locale.ROOT), (key) -> new ArrayList<>())
			.add(value.replaceAll("[\\s\\p{Cc}]+", " ").strip());
	}

	List<String> values(String name) {
		return this.fields.getOrDefault(name, List.of());
	}

	@Nullable String value(String name) {
		return values(name).stream().filter(StringUtils::hasText).findFirst().orElse(null);
	}

	/**
	 * A list, or one string that is split at commas, or else at spaces as Jekyll does.
	 */
	Stream<String> words(String name) {
		return values(name).stream()
			.flatMap((value) -> this.lists.contains(name) ? Stream.of(value)
					: Stream.of(StringUtils.tokenizeToStringArray(value, value.contains(",") ? "," : " ")));
	}

	String body() {
		return String.join("\n", this.body);
	}

	@Nullable String problem() {
		return this.problem;
	}

}
