package io.goma.dispatch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * A pattern that matches selectors, such as {@code /posts/{id}}. A selector is Gopher's
 * equivalent of the path in a URL. Patterns and selectors are split into segments at each
 * slash. One leading slash is optional, and one trailing slash is ignored.
 * <p>
 * Each segment of a pattern is one of these:
 * <ul>
 * <li>A literal, such as {@code posts}, matches exactly that text.</li>
 * <li>A variable, such as {@code {id}}, matches any one segment that is not empty.</li>
 * <li>In last place only, {@code *}, {@code **} or {@code {*name}} matches the rest of
 * the selector, which may be empty. The first two bind it to the name {@code *}.</li>
 * </ul>
 * <p>
 * A pattern is immutable. Two patterns are equal if they match the same selectors,
 * whatever their variables are called.
 *
 * @since 0.1.0
 */
public final class SelectorPattern {

	/**
	 * Orders patterns from the most specific to the least. It compares them segment by
	 * segment: a literal comes before a variable, and a variable before a wildcard. The
	 * text of literals is ignored, so the order is not consistent with {@link #equals}.
	 */
	public static final Comparator<SelectorPattern> SPECIFICITY = (a, b) -> Arrays.compare(a.kinds(), b.kinds());

	private static final Pattern VARIABLE = Pattern.compile("\\{(\\*?)([\\p{L}\\p{N}_-]+)}");

	private final String text;

	final List<Piece> pieces;

	private final int variables;

	private SelectorPattern(String text, List<Piece> pieces) {
		this.text = text;
		this.pieces = List.copyOf(pieces);
		this.variables = (int) pieces.stream().filter((piece) -> piece.kind() != Kind.LITERAL).count();
	}

	/**
	 * Parses a pattern.
	 * @param pattern the pattern's text, such as {@code /posts/{id}} or {@code /files/*}
	 * @throws IllegalArgumentException if the pattern has an empty segment, a wildcard
	 * that is not last, two variables of one name, or a segment that is not wholly a
	 * literal, a variable or a wildcard. The message says how to correct it
	 */
	public static SelectorPattern parse(String pattern) {
		List<Piece> pieces = new ArrayList<>();
		Set<String> names = new HashSet<>();
		for (String text : split(pattern)) {
			if (!pieces.isEmpty() && pieces.get(pieces.size() - 1).kind() == Kind.REST) {
				throw malformed(pattern, "'*' must be the last segment. Use {name} to match one segment");
			}
			Piece piece = parsePiece(pattern, text);
			if (piece.kind() != Kind.LITERAL && !names.add(piece.text())) {
				throw malformed(pattern, "'" + piece.text() + "' is bound twice. Rename one");
			}
			pieces.add(piece);
		}
		return new SelectorPattern(pattern, pieces);
	}

	private static Piece parsePiece(String pattern, String text) {
		if (text.equals("*") || text.equals("**")) {
			return new Piece(Kind.REST, "*");
		}
		Matcher variable = VARIABLE.matcher(text);
		if (variable.matches()) {
			return new Piece(variable.group(1).isEmpty() ? Kind.VARIABLE : Kind.REST, variable.group(2));
		}
		if (text.isEmpty()) {
			throw malformed(pattern, "it has an empty segment. Remove the doubled slash");
		}
		if (text.chars().anyMatch((c) -> c == '{' || c == '}' || c == '*' || Character.isISOControl(c))) {
			throw malformed(pattern, "'" + text
					+ "' is not a literal, a {name} or '*'. Give each a whole segment between slashes, with no regular expression");
		}
		return new Piece(Kind.LITERAL, text);
	}

	private static IllegalArgumentException malformed(String pattern, String reason) {
		return new IllegalArgumentException("Selector pattern '" + pattern + "' is malformed: " + reason + ".");
	}

	static List<String> split(String selector) {
		int start = selector.startsWith("/") ? 1 : 0;
		int end = selector.length() - (selector.endsWith("/") ? 1 : 0);
		List<String> pieces = new ArrayList<>(4);
		while (start < end || (start == end && !pieces.isEmpty())) {
			int slash = selector.indexOf('/', start);
			int stop = (slash < 0) ? end : slash;
			pieces.add(selector.substring(start, stop));
			start = stop + 1;
		}
		return pieces;
	}

	/** Returns the text that each variable matched, if a selector matches as it is. */
	public Optional<Map<String, String>> match(String selector) {
		List<String> parts = split(selector);
		return matches(parts) ? Optional.of(bind(parts, rest(parts))) : Optional.empty();
	}

	private boolean matches(List<String> parts) {
		for (int i = 0; i < this.pieces.size(); i++) {
			Piece piece = this.pieces.get(i);
			if (piece.kind() == Kind.REST) {
				return true;
			}
			if (i == parts.size() || parts.get(i).isEmpty()
					|| (piece.kind() == Kind.LITERAL && !piece.text().equals(parts.get(i)))) {
				return false;
			}
		}
		return parts.size() == this.pieces.size();
	}

	/**
	 * The pieces of a selector that another pattern matches only if it matches all that
	 * this one does. No literal is a control character, and only a rest takes an empty
	 * piece.
	 */
	List<String> witness() {
		return this.pieces.stream().map((piece) -> switch (piece.kind()) {
			case LITERAL -> piece.text();
			case VARIABLE -> "\0";
			case REST -> "";
		}).toList();
	}

	String rest(List<String> parts) {
		int last = this.pieces.size() - 1;
		if (last < 0 || this.pieces.get(last).kind() != Kind.REST) {
			return "";
		}
		return (parts.size() == last + 1) ? parts.get(last) : String.join("/", parts.subList(last, parts.size()));
	}

	@SuppressWarnings("unchecked")
	Map<String, String> bind(List<String> parts, String rest) {
		Map.Entry<String, String>[] bindings = (Map.Entry<String, String>[]) new Map.Entry<?, ?>[this.variables];
		for (int i = 0, bound = 0; bound < bindings.length; i++) {
			Piece piece = this.pieces.get(i);
			if (piece.kind() != Kind.LITERAL) {
				bindings[bound++] = Map.entry(piece.text(), (piece.kind() == Kind.REST) ? rest : parts.get(i));
			}
		}
		return Map.ofEntries(bindings);
	}

	private Kind[] kinds() {
		return this.pieces.stream().map(Piece::kind).toArray(Kind[]::new);
	}

	private List<Object> shape() {
		return this.pieces.stream()
			.<Object>map((piece) -> (piece.kind() == Kind.LITERAL) ? piece.text() : piece.kind())
			.toList();
	}

	/** Returns whether another pattern matches the same selectors. */
	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof SelectorPattern pattern && shape().equals(pattern.shape());
	}

	@Override
	public int hashCode() {
		return shape().hashCode();
	}

	@Override
	public String toString() {
		return this.text;
	}

	enum Kind {

		LITERAL, VARIABLE, REST

	}

	record Piece(Kind kind, String text) {
	}

}
