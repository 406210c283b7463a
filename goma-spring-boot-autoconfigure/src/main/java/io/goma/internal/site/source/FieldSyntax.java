package io.goma.internal.site.source;

import java.io.StringReader;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

import io.goma.internal.text.OptionalLibrary;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

import org.springframework.util.Assert;

/** The languages in which fields are written. */
public enum FieldSyntax {

	YAML, TOML, JSON;

	private static final int MAX_DEPTH = 8;

	/** A few lines of YAML can repeat each other without end. */
	private static final int MAX_VALUES = 50_000;

	/** YAML allows a tab there, and SnakeYAML does not. */
	private static final Pattern TAB_AFTER_KEY = Pattern.compile("(?m)^( *+(?:[\\w-]++:|-)) *+\t[ \t]*+");

	/** The language of a file with this extension. */
	public static FieldSyntax of(String extension) {
		return extension.equals("toml") ? TOML : (extension.equals("json") ? JSON : YAML);
	}

	public boolean isAvailable() {
		return this != TOML || OptionalLibrary.TOML.isPresent();
	}

	/**
	 * Throws {@link IllegalArgumentException}, with what is wrong, for a text that is no
	 * list of fields.
	 */
	public Fields parse(String text) {
		try {
			if (this == TOML) {
				OptionalLibrary.require("TOML", OptionalLibrary.TOML);
				return TomlFields.parse(text);
			}
			// Nodes keep each value as written, and make no object of a tag.
			Node top = new Yaml().compose(new StringReader((this == JSON) ? text.replace('\t', ' ').replace("\\/", "/")
					: TAB_AFTER_KEY.matcher(text).replaceAll("$1 ")));
			Assert.isTrue(top == null || top instanceof MappingNode, "it is no list of fields");
			return (top != null) ? (Fields) value(top, 0, new AtomicInteger()) : Fields.NONE;
		}
		catch (RuntimeException | StackOverflowError ex) {
			throw new IllegalArgumentException(String.valueOf(ex.getMessage()).lines().findFirst().orElse(""), ex);
		}
	}

	private static Object value(Node node, int depth, AtomicInteger count) {
		Assert.isTrue(count.incrementAndGet() <= MAX_VALUES, "it has too many values");
		if (node instanceof SequenceNode list && depth < MAX_DEPTH) {
			return list.getValue().stream().map((each) -> value(each, depth + 1, count)).toList();
		}
		if (node instanceof MappingNode map && depth < MAX_DEPTH) {
			List<Fields.Field> fields = map.getValue()
				.stream()
				.map((each) -> new Fields.Field(text(each.getKeyNode()), value(each.getValueNode(), depth + 1, count)))
				.toList();
			return fields.stream()
				.filter((field) -> field.name().equals("<<"))
				.flatMap(Fields.Field::tables)
				.reduce(new Fields(fields), Fields::orElse);
		}
		return Fields.Field.text(text(node));
	}

	private static String text(Node node) {
		return (node instanceof ScalarNode scalar && !scalar.getTag().equals(org.yaml.snakeyaml.nodes.Tag.NULL))
				? scalar.getValue() : "";
	}

	/** Apart, so that its library is loaded only where there is TOML. */
	private static final class TomlFields {

		static Fields parse(String text) {
			TomlParseResult table = Toml.parse(text);
			Assert.isTrue(!table.hasErrors(), () -> String.valueOf(table.errors().get(0).getMessage()));
			return (Fields) value(table);
		}

		static Object value(Object value) {
			if (value instanceof TomlTable table) {
				return new Fields(table.entrySet()
					.stream()
					.map((each) -> new Fields.Field(each.getKey(), value(each.getValue())))
					.toList());
			}
			return (value instanceof TomlArray list) ? list.toList().stream().map(TomlFields::value).toList()
					: Fields.Field.text(value.toString());
		}

	}

}
