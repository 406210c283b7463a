package io.goma.internal.phlog;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/** Reads dates in front matter and in names. One with no zone is in the server's. */
final class PostDates {

	private static final Pattern VALUE = Pattern.compile(
			"([0-9]{4})[-/._]?([0-9]{1,2})[-/._]?([0-9]{1,2})(?![0-9])(?:[Tt ]+([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:\\.[0-9]+)?)? ?(Z|UTC|GMT|[+-][0-9]{2}(?::?[0-9]{2})?)?)?");

	private static final Pattern NAME = Pattern.compile(
			"([12][0-9]{3}-[0-9]{1,2}-[0-9]{1,2}(?:T[0-9:]{8}(?:Z|[+-][0-9:]{5}))?|[12][0-9]{7}|[12][0-9]{3}([_.])[01][0-9]\\2[0-3][0-9])(?:[-_ ]+|(?=\\.)|$)");

	private static final Pattern IN_TEXT = Pattern.compile(
			"\\b(?:[12][0-9]{3}([-/.])[01][0-9]\\1[0-3][0-9]|[A-Z][a-z]{2,8} [0-9]{1,2}(?:st|nd|rd|th)?, [12][0-9]{3}|[0-9]{1,2} [A-Z][a-z]{2,8} [12][0-9]{3})(?![0-9])");

	private static final Pattern ORDINAL = Pattern.compile("(?<=[0-9])(?:st|nd|rd|th)\\b");

	private static final Pattern PATH = Pattern.compile("\\b[12][0-9]{3}/[0-9]{2}/[0-9]{2}(?=/)");

	private static final List<DateTimeFormatter> WORDY = Stream
		.of("MMMM d[,] uuuu", "MMM d[,] uuuu", "[EEE, ]d MMMM uuuu", "[EEE, ]d MMM uuuu", "EEEE[,] MMMM d[,] uuuu",
				"EEEE[,] d MMMM uuuu", "EEE[,] MMM[.] d[,] [HH:mm:ss [zzz ]]uuuu", "EEE d MMM uuuu")
		.map((pattern) -> new DateTimeFormatterBuilder().parseCaseInsensitive()
			.appendPattern(pattern)
			.toFormatter(Locale.ENGLISH)
			.withResolverStyle(ResolverStyle.STRICT))
		.toList();

	private PostDates() {
	}

	/** Returns null for what is no date, or an impossible one. */
	static @Nullable ZonedDateTime parse(String value) {
		Matcher date = VALUE.matcher(value);
		if (!date.lookingAt()) {
			String plain = ORDINAL.matcher(value).replaceFirst("");
			return WORDY.stream()
				.map((format) -> (LocalDate) format.toFormat(LocalDate::from).parseObject(plain, new ParsePosition(0)))
				.filter(Objects::nonNull)
				.findFirst()
				.map((day) -> day.atStartOfDay(ZoneId.systemDefault()))
				.orElse(null);
		}
		int[] parts = IntStream.rangeClosed(1, 6)
			.map((i) -> (date.group(i) != null) ? Integer.parseInt(date.group(i)) : 0)
			.toArray();
		try {
			return ZonedDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5], 0,
					(date.group(7) != null) ? ZoneId.of(date.group(7)) : ZoneId.systemDefault());
		}
		catch (DateTimeException ex) {
			return null;
		}
	}

	/** The date that a name starts with, as written. */
	static @Nullable String inName(String name) {
		Matcher date = NAME.matcher(name);
		return date.lookingAt() ? date.group(1) : null;
	}

	/** Whether a name starts with a date that is spelled with hyphens or digits alone. */
	static boolean startsPlainly(String name) {
		String date = inName(name);
		return date != null && date.matches("[0-9-]++");
	}

	/** The date in a permalink, as written. */
	static @Nullable String inPath(String path) {
		Matcher date = PATH.matcher(path);
		return date.find() ? date.group() : null;
	}

	/** The first date in a line, as written, if it is a possible one. */
	static @Nullable String inText(String line) {
		return IN_TEXT.matcher(line)
			.results()
			.map(MatchResult::group)
			.filter((date) -> parse(date) != null)
			.findFirst()
			.orElse(null);
	}

	static String withoutDate(String name) {
		Matcher date = NAME.matcher(name);
		return date.lookingAt() ? name.substring(date.end()) : name;
	}

}
