package io.goma.autoconfigure;

import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.config.GomaProperties;
import io.goma.internal.text.Texts;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.Resource;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;
import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Finds properties under {@code goma} that goma does not have, which are usually
 * misspelled. goma logs a warning for each at start-up. An application that would rather
 * fail can ask for them itself.
 *
 * <pre class="code">
 * Map&lt;String, String&gt; unknown = UnknownProperties.in(environment);
 * Assert.state(unknown.isEmpty(), "Unknown properties: " + unknown.keySet());
 * </pre>
 *
 * @since 0.3.0
 */
public final class UnknownProperties {

	private static final Log logger = LogFactory.getLog(GomaAutoConfiguration.class);

	private static final ConfigurationPropertyName PREFIX = ConfigurationPropertyName.of("goma");

	/** Stands in a known name for a key that the user chooses. */
	private static final String KEY = "*";

	/**
	 * Variables such as GOMA_HOME have other uses, so one counts only if it is this close
	 * to a property.
	 */
	private static final int SLIP = 2;

	private UnknownProperties() {
	}

	static void warn(Environment environment) {
		in(environment).forEach((given, nearest) -> logger
			.warn("goma has no property " + given + ", so it is ignored. The nearest is " + nearest + "."));
	}

	/**
	 * Finds the unknown {@code goma} properties in an environment. A name that the
	 * application declares in its own configuration metadata counts as known. An
	 * environment variable such as {@code GOMA_HOME} may have another purpose, so a
	 * variable is reported only if it is within two characters of a real property.
	 * @return a sorted map from each unknown name to the nearest known one, which is
	 * empty if all are known. The names have no control characters, so they are safe to
	 * print
	 */
	public static Map<String, String> in(Environment environment) {
		List<String> known = names("goma", GomaProperties.class).toList();
		Map<String, String> unknown = new TreeMap<>();
		for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
			if (source instanceof IterableConfigurationPropertySource names) {
				boolean variables = source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
				names.stream().filter(PREFIX::isAncestorOf).map(UnknownProperties::dotted).forEach((given) -> {
					String uniform = uniform(given, variables);
					List<String> candidates = known.stream().map((each) -> withKey(each, given)).toList();
					if (candidates.stream().noneMatch((each) -> uniform(each, variables).equals(uniform))) {
						ToIntFunction<String> distance = (each) -> distance(uniform, uniform(each, variables));
						candidates.stream()
							.min(Comparator.comparing((String each) -> !each.startsWith(given + "."))
								.thenComparingInt(distance))
							.filter((nearest) -> !variables || distance.applyAsInt(nearest) <= SLIP)
							.ifPresent((nearest) -> unknown.put(Texts.loggable(given), Texts.loggable(nearest)));
					}
				});
			}
		}
		String declared = unknown.isEmpty() ? "" : metadata();
		// The metadata names groups too, such as goma.search, which take no value.
		unknown.keySet()
			.removeIf((given) -> declared.contains('"' + given + '"')
					&& known.stream().noneMatch((each) -> each.startsWith(given + ".")));
		return unknown;
	}

	/** A name with dots for its brackets, and without the index of a list's element. */
	private static String dotted(ConfigurationPropertyName name) {
		int length = name.getNumberOfElements();
		boolean element = name.isNumericIndex(length - 1)
				&& !name.getElement(length - 2, ConfigurationPropertyName.Form.UNIFORM).equals("types");
		return IntStream.range(0, element ? length - 1 : length)
			.mapToObj((i) -> name.getElement(i, ConfigurationPropertyName.Form.ORIGINAL))
			.map((piece) -> (piece.contains(".") && name.toString().startsWith("goma.sites[" + piece))
					? piece.replace('.', '-') : piece)
			.collect(Collectors.joining("."));
	}

	private static Stream<String> names(String name, Type type) {
		if (type instanceof ParameterizedType map && map.getRawType() == Map.class) {
			return names(name + "." + KEY, map.getActualTypeArguments()[1]);
		}
		if (!(type instanceof Class<?> group && group.isRecord())) {
			return Stream.of(name);
		}
		return Stream.of(group.getDeclaredConstructors()[0].getParameters())
			.flatMap((parameter) -> names(name + "." + DataObjectPropertyName.toDashedForm(parameter.getName()),
					parameter.getParameterizedType()));
	}

	/**
	 * A known name, with the keys that the given one has in their places. One that comes
	 * last may have dots.
	 */
	private static String withKey(String known, String given) {
		String[] parts = known.split("\\.", -1);
		String[] pieces = given.split("\\.", known.endsWith(KEY) ? parts.length : -1);
		return IntStream.range(0, parts.length)
			.mapToObj((i) -> (parts[i].equals(KEY) && i < pieces.length) ? pieces[i] : parts[i])
			.collect(Collectors.joining("."));
	}

	/** In a variable's name, an underscore may stand for a dash as well as a dot. */
	private static String uniform(String name, boolean variable) {
		return StringUtils.deleteAny(name.toLowerCase(Locale.ROOT), variable ? "-_." : "-_");
	}

	/** How many characters must be added, removed or changed. */
	private static int distance(String a, String b) {
		int[] last = IntStream.rangeClosed(0, b.length()).toArray();
		for (int i = 1; i <= a.length(); i++) {
			int[] row = new int[last.length];
			row[0] = i;
			for (int j = 1; j < row.length; j++) {
				row[j] = Math.min(Math.min(row[j - 1], last[j]) + 1,
						last[j - 1] + ((a.charAt(i - 1) == b.charAt(j - 1)) ? 0 : 1));
			}
			last = row;
		}
		return last[b.length()];
	}

	/** An application may declare properties of its own under goma's prefix. */
	private static String metadata() {
		StringBuilder metadata = new StringBuilder();
		try {
			for (String file : List.of("", "additional-")) {
				for (Resource resource : new PathMatchingResourcePatternResolver()
					.getResources("classpath*:META-INF/" + file + "spring-configuration-metadata.json")) {
					metadata.append(resource.getContentAsString(UTF_8));
				}
			}
		}
		catch (IOException ex) {
			logger.debug("The configuration metadata cannot be read", ex);
		}
		return metadata.toString();
	}

}
