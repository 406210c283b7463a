package io.goma.internal.site.generators;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.site.source.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Reads the plain assignments of a Python file, such as {@code PATH = 'content'}, and
 * notes the names that anything else may change.
 */
final class PythonAssignments {

	private static final Pattern TOKEN = Pattern.compile(
			"(?s)#[^\n]*+|\\\\\n|[uUrR]?(?:'''.*?'''|\"\"\".*?\"\"\"|'(?:[^'\\\\\n]++|\\\\.)*+'|\"(?:[^\"\\\\\n]++|\\\\.)*+\")|\\w++|\n[ \t]*+|[-+|=!<>]=|\\S");

	private static final int MAX_DEPTH = 8;

	private final Map<String, Object> values = new LinkedHashMap<>();

	private final Set<String> unknown = new HashSet<>();

	private boolean anyUnknown;

	PythonAssignments(String python) {
		List<String> statement = new ArrayList<>();
		boolean indented = false;
		int depth = 0;
		for (Matcher token = TOKEN.matcher(python + "\n"); token.find();) {
			String text = token.group();
			depth += "([{".contains(text) ? 1 : (")]}".contains(text) ? -1 : 0);
			if (depth <= 0 && (text.startsWith("\n") || text.equals(";"))) {
				take(statement, indented);
				statement.clear();
				indented = text.equals(";") ? indented : text.length() > 1;
			}
			else if ("#\\\n".indexOf(text.charAt(0)) < 0) {
				statement.add(text);
			}
		}
		this.anyUnknown |= !statement.isEmpty();
	}

	private void take(List<String> statement, boolean indented) {
		int last = statement.lastIndexOf("=");
		Deque<String> rest = new ArrayDeque<>(statement.subList(last + 1, statement.size()));
		Object value = (last == 1 && !indented) ? literal(rest, 0) : null;
		if (value != null && rest.isEmpty()) {
			this.values.put(statement.get(0), value);
			this.unknown.remove(statement.get(0));
			return;
		}
		List<String> changed = statement.subList(0, (last >= 0) ? last : statement.size());
		this.unknown.addAll(changed);
		changed.forEach(this.values::remove);
		this.anyUnknown |= (statement.contains("import") && statement.contains("*")
				&& !statement.contains("pelicanconf"))
				|| Stream.of("exec", "globals", "locals", "setattr").anyMatch(statement::contains);
	}

	/**
	 * Takes a text, a number, a constant, a list, a tuple or a dictionary. Returns null
	 * for anything else.
	 */
	private static @Nullable Object literal(Deque<String> tokens, int depth) {
		String token = Objects.requireNonNullElse(tokens.poll(), "?");
		if (token.matches("True|False|None|[0-9]++")) {
			return token.equals("None") ? "" : token;
		}
		if (token.length() > 1 && (token.endsWith("'") || token.endsWith("\""))) {
			return token.replaceAll("^[uUrR]?(?:'''|\"\"\"|.)|(?:'''|\"\"\"|.)$", "").replaceAll("\\\\(['\"])", "$1");
		}
		int bracket = "([{".indexOf(token);
		List<Object> items = new ArrayList<>();
		while (bracket >= 0 && depth < MAX_DEPTH && !")]}".substring(bracket, bracket + 1).equals(tokens.peek())) {
			Object item = literal(tokens, depth + 1);
			Object value = (item != null && token.equals("{") && ":".equals(tokens.poll())) ? literal(tokens, depth + 1)
					: null;
			if (item == null || (token.equals("{") && value == null)) {
				return null;
			}
			items.add((value != null) ? new Fields.Field(item.toString(), value) : item);
			if (",".equals(tokens.peek())) {
				tokens.remove();
			}
			else if (!")]}".contains(String.valueOf(tokens.peek()))) {
				return null;
			}
		}
		if (bracket < 0 || depth >= MAX_DEPTH) {
			return null;
		}
		tokens.remove();
		return token.equals("{") ? new Fields(items.stream().map(Fields.Field.class::cast).toList()) : items;
	}

	/** Whether a name is certain to have its plain value, or none. */
	boolean isKnown(String name) {
		return !this.anyUnknown && !this.unknown.contains(name);
	}

	Fields fields() {
		return Fields.of(this.values);
	}

}
