package io.goma.internal.site.pages.shortcodes;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import org.jspecify.annotations.Nullable;

/**
 * One tag, in the syntax of any generator.
 *
 * @param name its name, which is that of the template for one of Jekyll's includes
 * @param closing whether it ends a body. Zola's has an empty name
 * @param syntax how it is written
 * @param arguments its arguments, in order
 */
record Shortcode(String name, boolean closing, Syntax syntax, List<Argument> arguments) {

	private static final Pattern HUGO = Pattern
		.compile("(?s)\\{\\{[<%]\\s*+(/?)\\s*+([\\w./-]*\\w)(.*?)(?:\\s/)?[>%]}}");

	private static final Pattern ZOLA = Pattern.compile("(?s)\\{([{%])-?\\s*+(\\w++)\\s*+\\((.*)\\)\\s*+-?[%}]}");

	private static final Pattern LIQUID = Pattern.compile("(?s)\\{%-?\\s*+(end)?([A-Za-z_][\\w-]*+)?(.*?)-?%}");

	/** A tag within quotation marks may have marks of its own. */
	private static final String QUOTED = "Q((?:[^Q\\\\{]++|\\{\\{[^{}]*+}}|\\{%[^{}]*+}|\\\\.|\\{)*+)Q";

	private static final Pattern ARGUMENT = Pattern
		.compile("(?s)(?:([\\w-]++)\\s*+=\\s*+\\[?\\s*+)?(?:" + QUOTED.replace('Q', '"') + "|"
				+ QUOTED.replace('Q', '\'') + "|`([^`]*+)`|((?:\\{\\{[^{}]*+}}|[^\\s,\\]]|[,\\]](?=[^\\s,\"']))++))");

	/** Returns null for an expression, and for what cannot be read. */
	static @Nullable Shortcode parse(String written) {
		Matcher hugo = HUGO.matcher(written);
		if (hugo.matches()) {
			return new Shortcode(hugo.group(2), !hugo.group(1).isEmpty(), Syntax.HUGO, arguments(hugo.group(3)));
		}
		Matcher zola = ZOLA.matcher(written);
		// Zola names every argument, which tells its calls from mathematics.
		if (zola.matches() && zola.group(3).matches("(?s)\\s*+(?:\\w++\\s*+=.*)?")) {
			return new Shortcode(zola.group(2), false, zola.group(1).equals("%") ? Syntax.ZOLA_BLOCK : Syntax.ZOLA,
					arguments(zola.group(3)));
		}
		Matcher liquid = LIQUID.matcher(written);
		if (!liquid.matches() || (liquid.group(1) == null && liquid.group(2) == null)) {
			return null;
		}
		String name = Objects.toString(liquid.group(2), "");
		List<Argument> arguments = arguments(liquid.group(3));
		return (name.matches("include(?:_cached)?") && !arguments.isEmpty())
				? new Shortcode(arguments.get(0).value().replaceAll(".*/|\\.html$", ""), false, Syntax.INCLUDE,
						arguments.subList(1, arguments.size()))
				: new Shortcode(name, liquid.group(1) != null, Syntax.LIQUID, arguments);
	}

	private static List<Argument> arguments(String text) {
		return ARGUMENT.matcher(text).results().map((found) -> {
			String value = IntStream.rangeClosed(2, 5)
				.mapToObj(found::group)
				.filter(Objects::nonNull)
				.findFirst()
				.orElse("");
			return new Argument(Objects.toString(found.group(1), "").toLowerCase(Locale.ROOT),
					value.replaceAll("\\\\([\"'])", "$1"), found.group(5) == null);
		}).toList();
	}

	/**
	 * The value of the argument with a name, or else of the one at a position, or empty.
	 */
	String argument(String name, int position) {
		return this.arguments.stream()
			.filter((each) -> each.name().equals(name))
			.findFirst()
			.or(() -> this.arguments.stream().filter((each) -> each.name().isEmpty()).skip(position).findFirst())
			.map(Argument::value)
			.orElse("");
	}

	boolean isEndedBy(Shortcode end) {
		return end.name.isEmpty() ? this.syntax == Syntax.ZOLA_BLOCK
				: (this.syntax == end.syntax && this.name.equals(end.name));
	}

	/** Whether it is of no use without a body and an end. */
	boolean needsEnd() {
		return this.syntax == Syntax.ZOLA_BLOCK;
	}

	/** The same with other values. */
	Shortcode map(Function<Argument, String> values) {
		return new Shortcode(this.name, this.closing, this.syntax,
				this.arguments.stream()
					.map((each) -> new Argument(each.name(), values.apply(each), each.quoted()))
					.toList());
	}

	enum Syntax {

		HUGO, ZOLA, ZOLA_BLOCK, LIQUID, INCLUDE

	}

	/**
	 * An argument.
	 *
	 * @param name its name in lower case, or empty if it goes by its position
	 * @param quoted whether that was in quotation marks
	 */
	record Argument(String name, String value, boolean quoted) {
	}

}
