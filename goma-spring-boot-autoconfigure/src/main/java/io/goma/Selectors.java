package io.goma;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.text.SelectorValues;

import org.springframework.util.Assert;

/**
 * Builds selectors for links from a pattern and values. A selector is Gopher's equivalent
 * of the path in a URL. The values are escaped so that a resource gets them back
 * unchanged in every protocol, whatever characters they hold.
 *
 * @since 0.2.0
 */
public final class Selectors {

	private static final Pattern VARIABLE = Pattern.compile("\\{[^{}]+}|\\*\\*?");

	private Selectors() {
	}

	/**
	 * Fills in the variables of a pattern, in order. Each value becomes one segment in
	 * ASCII, except that the value for a closing {@code *} keeps its slashes.
	 *
	 * <pre class="code">
	 * String selector = Selectors.expand("/boards/{name}/page/{page}", "TCP/IP", 2);
	 * // "/boards/TCP~~2FIP/page/2"
	 * </pre>
	 * <p>
	 * Values are percent-encoded. Some clients decode a selector before they send it, so
	 * slashes, percent signs, question marks and control characters are escaped with
	 * {@code ~~} in place of {@code %}. A value that starts with a slash or has a
	 * {@code ..} segment gives a link that is "not found", since it could lead out of a
	 * directory.
	 * @param values a value for each variable, none of them {@code null}. An enum is
	 * written by its {@code name()}, and any other value by its {@code toString()}
	 * @throws IllegalArgumentException if there are more or fewer values than variables,
	 * or if a value other than that for a closing {@code *} is empty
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
