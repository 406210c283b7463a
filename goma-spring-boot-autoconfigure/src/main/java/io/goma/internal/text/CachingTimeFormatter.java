package io.goma.internal.text;

import java.time.Instant;
import java.time.format.DateTimeFormatter;

import org.jspecify.annotations.Nullable;

/** Formats times to the second, and remembers the last, since most requests repeat it. */
public final class CachingTimeFormatter {

	private final DateTimeFormatter formatter;

	private volatile @Nullable Formatted last;

	public CachingTimeFormatter(DateTimeFormatter formatter) {
		this.formatter = formatter;
	}

	public String format(Instant time) {
		Formatted last = this.last;
		if (last == null || last.second() != time.getEpochSecond()) {
			last = new Formatted(time.getEpochSecond(), this.formatter.format(time));
			this.last = last;
		}
		return last.text();
	}

	private record Formatted(long second, String text) {
	}

}
