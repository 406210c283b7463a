package io.goma.internal.site.source;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/**
 * The fields of a page's header or of a generator's configuration, in the order in which
 * they were written. A name with dots leads into tables.
 *
 * @param all the fields, whose names may repeat
 */
public record Fields(List<Field> all) {

	public static final Fields NONE = new Fields(List.of());

	public Fields {
		all = List.copyOf(all);
	}

	public static Fields of(Map<String, ?> values) {
		return new Fields(values.entrySet().stream().map((each) -> new Field(each.getKey(), each.getValue())).toList());
	}

	/** Every value of a name, with those of lists one by one. */
	private List<Object> find(String name) {
		List<Object> found = new ArrayList<>(0);
		for (Field field : this.all) {
			if (field.name.equals(name)) {
				found.addAll(field.items());
			}
			else if (name.startsWith(field.name) && name.charAt(field.name.length()) == '.') {
				field.tables().forEach((table) -> found.addAll(table.find(name.substring(field.name.length() + 1))));
			}
		}
		return found;
	}

	public boolean has(String name) {
		return !find(name).isEmpty();
	}

	/** The texts of any of some names, without those that are blank. */
	public List<String> values(String... names) {
		List<String> values = new ArrayList<>(0);
		for (String name : names) {
			for (Object value : find(name)) {
				if (value instanceof String text && !text.isEmpty()) {
					values.add(text);
				}
			}
		}
		return values;
	}

	/** The first text of the first of some names that has one. */
	public @Nullable String first(String... names) {
		List<String> values = values(names);
		return values.isEmpty() ? null : values.get(0);
	}

	public List<Fields> tables(String name) {
		return find(name).stream().filter(Fields.class::isInstance).map(Fields.class::cast).toList();
	}

	/** The fields of each table of a name. */
	public Stream<Field> within(String name) {
		return tables(name).stream().flatMap((table) -> table.all.stream());
	}

	/** These fields, and those of the others whose names are not among them. */
	public Fields orElse(Fields others) {
		return others.all.isEmpty() ? this : new Fields(
				Stream.concat(this.all.stream(), others.all.stream().filter((other) -> !has(other.name))).toList());
	}

	public Fields without(Set<String> names) {
		return new Fields(this.all.stream().filter((field) -> !names.contains(field.name)).toList());
	}

	/**
	 * One field.
	 *
	 * @param name its name, in lower case
	 * @param value a text on one line, a table of fields, or a list of those
	 */
	public record Field(String name, Object value) {

		private static final Pattern SPACE = Pattern.compile("[\\s\\p{Cc}\\p{Z}]++");

		public Field {
			name = text(name).toLowerCase(Locale.ROOT).intern();
			value = (value instanceof String text) ? text(text) : value;
		}

		static String text(String written) {
			return Normalizer.normalize(SPACE.matcher(written).replaceAll(" ").strip(), Normalizer.Form.NFC);
		}

		public List<?> items() {
			return (this.value instanceof List<?> list) ? list : List.of(this.value);
		}

		public Stream<Fields> tables() {
			return items().stream().filter(Fields.class::isInstance).map(Fields.class::cast);
		}

	}

}
