package io.goma.internal.config;

import java.time.Duration;

import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/** Checks the value of a setting, and names the setting if it is wrong. */
public final class Ranges {

	private Ranges() {
	}

	static void within(int value, int least, int most, String name) {
		Assert.isTrue(value >= least && value <= most,
				() -> "'" + name + "' must be between " + least + " and " + most + ", not " + value);
	}

	static void positive(int value, String name) {
		within(value, 1, 1 << 30, name);
	}

	static void size(DataSize size, String name) {
		Assert.isTrue(size.toBytes() > 0 && size.toBytes() <= 1 << 30,
				() -> "'" + name + "' must be between 1B and 1GB, not " + size);
	}

	static void duration(Duration duration, long leastMillis, String name) {
		Assert.isTrue(duration.toMillis() >= leastMillis && duration.toDays() <= 365,
				() -> "'" + name + "' must be between " + leastMillis + "ms and 365d, not " + duration);
	}

	public static String word(String text, String name) {
		Assert.isTrue(text.matches("[^\\s<>\\p{Cc}]+"),
				() -> "'" + name + "' must be one word without angle brackets, not '" + text + "'");
		return text;
	}

}
