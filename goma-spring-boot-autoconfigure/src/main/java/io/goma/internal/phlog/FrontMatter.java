package io.goma.internal.phlog;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.hole.Problem;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

import org.springframework.util.StringUtils;

/** The YAML, TOML or JSON at the head of a post. What is broken is read line by line. */
final class FrontMatter implements HeaderFields {

	/** The most bytes that are searched for its end. */
	static final int MAX_SIZE = 64 * 1024;

	private static final Pattern FIELD = Pattern.compile("[\\s{]*+[\"']?([\\w-]++)[\"']?\\s*+[:=]\\s*+(.*)");

	/** A line that opens a cascade, in any of the languages. */
	private static final Pattern CASCADE = Pattern
		.compile("(?i)^\\s*+\\[++cascade\\b|^\\W*+cascade(?:\\.\\w|[\"'\\s]*+[:=])");

	/** Where a field's name can start: a line, an inline table or a dotted key. */
	private static final String KEY = "(?:^|[{,.])[^\\w{,.]*+";

	private static final Pattern HIDING = Pattern.compile(CASCADE + "|^\\W*+(?:draft|published)\\b|" + KEY
			+ "(?:(?:draft|headless)\\W*[:=]|status\\W++(?:draft|skip|hidden)\\b|(?:render|list)\\W++(?:never|link|false)\\b)");

	/** YAML allows a tab there, and SnakeYAML does not. */
	private static final Pattern TAB_AFTER_KEY = Pattern.compile("(?m)^( *+(?:[\\w-]++:|-)) *+\t[ \t]*+");

	/** An opening fence that names its language. */
	private static final Pattern LANGUAGE = Pattern.compile("---(?:[a-z]++| ++(?:js|javascript|json|toml|ya?ml))");

	/** The tables whose fields are kept, under names with dots. */
	private static final Pattern NESTED = Pattern.compile("taxonomies|_?build|cascade(?:\\.(?:_?build|_?target))?");

	/** By name in lower case. */
	private final Map<String, List<String>> fields = new HashMap<>();

	private final Set<String> lists = new HashSet<>();

	private List<String> body;

	private @Nullable Problem problem;

	private String fence = "";

	FrontMatter(List<String> lines) {
		this.body = lines;
		int start = (int) lines.stream().takeWhile(String::isBlank).count();
		String fence = (start < lines.size()) ? lines.get(start).strip() : "";
		boolean named = LANGUAGE.matcher(fence).matches();
		if (!named && !List.of("---", "+++", "{").contains(fence)) {
			return;
		}
		List<String> rest = lines.subList(start + 1, lines.size());
		List<String> ends = fence.startsWith("---") ? List.of("---", "...") : List.of(fence.replace('{', '}'));
		int end = (int) rest.stream().takeWhile((line) -> !ends.contains(line.stripTrailing())).count();
		boolean closed = end < rest.size();
		List<String> block = closed ? rest.subList(0, end)
				: rest.stream().takeWhile((line) -> !line.isBlank()).toList();
		if (named && !closed) {
			return;
		}
		if (named && !fence.matches(".*(?:json|toml|ya?ml)")) {
			// It may be a program, which could say anything.
			this.body = rest.subList(end + 1, rest.size());
			this.fence = fence;
			this.problem = Problem.withheld("front matter that opens with " + fence + " cannot be read",
					"Write it in YAML.");
			put("draft", fence);
			return;
		}
		// A text may also open with a rule.
		if (block.stream().anyMatch((line) -> isField(line) || HIDING.matcher(line).find())
				|| (closed && block.stream().allMatch(String::isBlank))) {
			this.body = rest.subList(closed ? end + 1 : block.size(), rest.size());
			this.fence = fence.endsWith("toml") ? "+++" : (named ? "---" : fence);
			read(this.fence, block, closed ? block : rest, closed);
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
		this.problem = Problem.misread(
				"broken front matter, read line by line: " + ((error != null) ? error : "it has no end"), "Mend it.");
		this.fields.clear();
		block.stream().limit(1000).forEach((line) -> salvage(fence, line));
		for (String line : suspect) {
			Matcher field = FIELD.matcher(line);
			if (HIDING.matcher(line).find()
					&& !(field.matches() && field.group(1).matches("(?i)draft|published|headless|status")
							&& this.fields.containsKey(field.group(1).toLowerCase(Locale.ROOT)))) {
				put("draft", line.strip());
			}
		}
	}

	private void salvage(String fence, String line) {
		Matcher field = FIELD.matcher(line);
		if (CASCADE.matcher(line).find()) {
			put("cascade", "");
		}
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
		if (!(new Yaml()
			.compose(new StringReader(TAB_AFTER_KEY.matcher(text).replaceAll("$1 "))) instanceof MappingNode map)) {
			return text.isBlank() ? null : "it is no list of fields";
		}
		return putAll("", map);
	}

	private @Nullable String putAll(String prefix, MappingNode map) {
		for (NodeTuple field : map.getValue()) {
			String name = prefix + ((field.getKeyNode() instanceof ScalarNode key) ? key.getValue() : "");
			if (name.endsWith("<<")) {
				return "it merges other fields";
			}
			boolean list = field.getValueNode() instanceof SequenceNode;
			for (Node value : (field.getValueNode() instanceof SequenceNode values) ? values.getValue()
					: List.of(field.getValueNode())) {
				put(name, (value instanceof ScalarNode scalar) ? scalar.getValue() : "");
				String problem = (value instanceof MappingNode inner && isNested(name)) ? putAll(name + ".", inner)
						: null;
				if (problem != null) {
					return problem;
				}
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
		putAll("", table);
		return null;
	}

	private void putAll(String prefix, TomlTable table) {
		table.toMap().forEach((key, value) -> {
			for (Object each : (value instanceof TomlArray array) ? array.toList() : List.of(value)) {
				put(prefix + key, each.toString());
				if (each instanceof TomlTable inner && isNested(prefix + key)) {
					putAll(prefix + key + ".", inner);
				}
			}
			noteList(prefix + key, value instanceof TomlArray);
		});
	}

	private static boolean isNested(String name) {
		return NESTED.matcher(name.toLowerCase(Locale.ROOT)).matches();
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

	@Override
	public List<String> values(String name) {
		return this.fields.getOrDefault(name, List.of());
	}

	/** The fields of Zola's {@code [taxonomies]}, whose names each site chooses. */
	Stream<String> taxonomies() {
		return this.fields.keySet()
			.stream()
			.filter((name) -> name.startsWith("taxonomies.") && !name.contains("author"))
			.sorted(Comparator.reverseOrder());
	}

	/**
	 * A list, or one string that is split at commas, or else at spaces as Jekyll does.
	 */
	@Override
	public Stream<String> words(String name) {
		return values(name).stream()
			.flatMap((value) -> this.lists.contains(name) ? Stream.of(value)
					: Stream.of(StringUtils.tokenizeToStringArray(value, value.contains(",") ? "," : " ")));
	}

	boolean isPresent() {
		return !this.fence.isEmpty();
	}

	boolean isToml() {
		return this.fence.equals("+++");
	}

	@Override
	public String body() {
		return String.join("\n", this.body);
	}

	@Nullable Problem problem() {
		return this.problem;
	}

}
