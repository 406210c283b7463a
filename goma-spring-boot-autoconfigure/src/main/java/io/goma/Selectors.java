package io.goma;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.text.SelectorValues;
import org.springframework.util.Assert;

/** Builds selectors that give back what was put into them. */
public final class Selectors {

	private static final Pattern VARIABLE = Pattern.compile("\\{[^{}]+}|\\*\\*?");

	private Selectors() {
	}

	/**
	 * Fills in a pattern's variables in order. Each value becomes one piece in ASCII,
	 * from which a handler method gets it back as it was, whether or not the client
	 * percent-decodes it on the way. A closing rest keeps its slashes.
	 *
	 * <pre class="code">
	 * Selectors.expand("/boards/{name}/page/{page}", "TCP/IP", 2)  // /boards/TCP~~2FIP/page/2
	 * </pre>
	 * @param pattern a pattern as {@link GopherResource} takes them
	 * @param values a value for each variable: an enum by its name, and any other as text
	 * @return the selector
	 * @throws IllegalArgumentException if the values are too many or too few, or if one
	 * that is not the rest is empty
	 */
	public static String expand(String pattern, Object... values) {
		String[] pieces = pattern.split("/", -1);
		int[] variables = IntStream.range(0, pieces.length)
			.filter((i) -> VARIABLE.matcher(pieces[i]).matches())
			.toArray();
		Assert.isTrue(variables.length == values.length,
				() -> "'" + pattern + "' takes " + variables.length + " values, not " + values.length);
		for (int i = 0; i < values.length; i++) {
			String variable = pieces[variables[i]];
			String text = (values[i] instanceof Enum<?> constant) ? constant.name() : values[i].toString();
			boolean rest = variable.contains("*");
			Assert.isTrue(rest || !text.isEmpty(),
					() -> "The value of " + variable + " in '" + pattern + "' must not be empty");
			// A slash at either end would be lost.
			pieces[variables[i]] = rest ? Stream.of(text.split("(?<!^)/(?!\\z)", -1))
				.map(SelectorValues::encode)
				.collect(Collectors.joining("/")) : SelectorValues.encode(text);
		}
		return String.join("/", pieces);
	}

}
