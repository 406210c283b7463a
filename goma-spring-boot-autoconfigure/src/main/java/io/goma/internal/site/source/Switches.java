package io.goma.internal.site.source;

import java.util.Locale;
import java.util.Set;

import org.jspecify.annotations.Nullable;

/** The words for yes and no in a header or a configuration. */
public final class Switches {

	private static final Set<String> YES = Set.of("true", "yes", "on", "1", "t");

	private static final Set<String> NO = Set.of("false", "no", "off", "0", "nil");

	private Switches() {
	}

	/** Returns null for any other word. */
	public static @Nullable Boolean of(String word) {
		String lower = word.toLowerCase(Locale.ROOT);
		return (YES.contains(lower) || NO.contains(lower)) ? YES.contains(lower) : null;
	}

	public static boolean isOn(@Nullable String word) {
		return word != null && Boolean.TRUE.equals(of(word));
	}

	public static boolean isOff(@Nullable String word) {
		return word != null && Boolean.FALSE.equals(of(word));
	}

}
