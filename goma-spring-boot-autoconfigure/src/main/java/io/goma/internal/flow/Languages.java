package io.goma.internal.flow;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Reads the languages that a client asks for. */
public final class Languages {

	private static final int MAX_RANGES = 16;

	private static final int MAX_LENGTH = 64;

	/**
	 * Message bundles and validators cache by locale, so a client must not invent them.
	 */
	private static final Supplier<Set<Locale>> KNOWN = SingletonSupplier
		.of(() -> Set.copyOf(List.of(Locale.getAvailableLocales())));

	private Languages() {
	}

	/**
	 * Parses an Accept-Language header or one tag, most wanted first, passing over what
	 * is malformed.
	 */
	public static List<Locale.LanguageRange> parse(@Nullable String text) {
		if (text == null) {
			return List.of();
		}
		return Stream.of(text.replace('_', '-').split(",", MAX_RANGES))
			.flatMap(Languages::range)
			.sorted(Comparator.comparingDouble(Locale.LanguageRange::getWeight).reversed())
			.toList();
	}

	private static Stream<Locale.LanguageRange> range(String text) {
		try {
			return Locale.LanguageRange.parse((text.length() <= MAX_LENGTH) ? text : "").stream().limit(1);
		}
		catch (IllegalArgumentException | IndexOutOfBoundsException ex) {
			// The JDK throws the second for a lone hyphen.
			return Stream.empty();
		}
	}

	/**
	 * Picks the language that the client wants most; among equals, the resource's first.
	 */
	static @Nullable Locale choose(List<Locale> offered, List<Locale.LanguageRange> ranges) {
		if (offered.isEmpty() || ranges.isEmpty()) {
			return offered.isEmpty() ? null : offered.get(0);
		}
		List<Locale> allowed = offered.stream()
			.filter((language) -> ranges.stream()
				.noneMatch((range) -> range.getWeight() == 0 && covers(range.getRange(), language)))
			.toList();
		// Who asks for Swiss German takes any German before another language.
		return ranges.stream()
			.filter((range) -> range.getWeight() > 0)
			.flatMap((range) -> Stream.of(range.getRange(), range.getRange().split("-", 2)[0]))
			.flatMap((range) -> allowed.stream().filter((language) -> range.equals("*") || covers(range, language)))
			.findFirst()
			.orElse(null);
	}

	/** The JDK's {@code Locale.filter} lets a star outrank the languages before it. */
	private static boolean covers(String range, Locale language) {
		return StringUtils.startsWithIgnoreCase(language.toLanguageTag() + "-", range + "-");
	}

	/** The most wanted language that the JDK knows. */
	static @Nullable Locale preferred(List<Locale.LanguageRange> ranges) {
		for (Locale.LanguageRange range : ranges) {
			Locale asked = Locale.forLanguageTag(range.getRange());
			for (Locale locale : List.of(asked, Locale.forLanguageTag(asked.getLanguage()))) {
				if (range.getWeight() > 0 && !locale.getLanguage().isEmpty() && KNOWN.get().contains(locale)) {
					return locale;
				}
			}
		}
		return null;
	}

}
