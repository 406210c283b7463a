package io.goma.internal.site.source;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A date as an author has written it. One that cannot be read exactly may still be known
 * to lie between two moments.
 *
 * @param time when it is, or null if it is ambiguous, impossible or no date
 * @param earliest the first moment that it could mean
 * @param latest the last moment that it could mean
 */
public record WrittenDate(@Nullable ZonedDateTime time, Instant earliest, Instant latest) {

	private static final Pattern CLOCK = Pattern.compile(
			"(?i)(?:T|,? (?:at )?)(\\d\\d?)(?::(\\d\\d)(?::(\\d\\d)(?:[.,]\\d++)?)?|(?= ?[ap]\\.?m))(?: ?([ap])\\.?m\\b\\.?)?"
					+ "(?: ?(?:(?:UTC|GMT)?([+-]\\d\\d?(?::?\\d\\d)?)(?: \\(?[a-z]++\\)?)?|([a-z][\\w/]*+)))?");

	private static final Pattern YEAR_FIRST = Pattern
		.compile("(\\d{4})(?:([-/._ ])(\\d\\d?)(?:\\2(\\d\\d?))?|(\\d\\d)(\\d\\d))?");

	private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4})");

	private static final Pattern WEEKDAY = Pattern
		.compile("(?i)\\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\\b[.,]*+");

	private static final Pattern WORDY = Pattern.compile(
			"(?i)(?:(\\d\\d?)(?:st|nd|rd|th| of)*+[ .-]*+)?([a-z]{3,9})[ .,-]*+(?:(\\d\\d?)(?:st|nd|rd|th)?[ ,-]++)?(\\d{4})");

	private static final Pattern YEAR = Pattern.compile("(?<!\\d)[12]\\d{3}(?!\\d)");

	private static final Map<String, Integer> ZONES = Map.ofEntries(Map.entry("Z", 0), Map.entry("UTC", 0),
			Map.entry("GMT", 0), Map.entry("CET", 1), Map.entry("CEST", 2), Map.entry("JST", 9), Map.entry("EDT", -4),
			Map.entry("EST", -5), Map.entry("CDT", -5), Map.entry("CST", -6), Map.entry("MDT", -6),
			Map.entry("MST", -7), Map.entry("PDT", -7), Map.entry("PST", -8));

	private static final Pattern IN_NAME = Pattern.compile(
			"([12][0-9]{3}-[0-9]{1,2}-[0-9]{1,2}(?:T[0-9:]{8}(?:Z|[+-][0-9:]{5}))?|[12][0-9]{7}|[12][0-9]{3}([_.])[01][0-9]\\2[0-3][0-9])(?:[-_ ]+|(?=\\.)|$)");

	private static final Pattern IN_TEXT = Pattern.compile(
			"\\b(?:[12][0-9]{3}([-/.])[01][0-9]\\1[0-3][0-9]|[A-Z][a-z]{2,8}\\.? [0-9]{1,2}(?:st|nd|rd|th)?, [12][0-9]{3}|[0-9]{1,2}[ -][A-Z][a-z]{2,8}[ -][12][0-9]{3})(?![0-9])");

	private static final Pattern IN_PATH = Pattern.compile("\\b[12][0-9]{3}/[0-9]{2}/[0-9]{2}(?=/)");

	private static final ZoneOffset FIRST_ZONE = ZoneOffset.ofHours(14);

	private static final ZoneOffset LAST_ZONE = ZoneOffset.ofHours(-12);

	/** Reads a date. The zone is for one that names none. */
	public static WrittenDate read(String written, ZoneId zone) {
		String text = Fields.Field.text(StringUtils.truncate(written, 100));
		try {
			if (text.matches("\\d{9,10}|\\d{12,13}")) {
				return exactly(
						Instant.ofEpochSecond(Long.parseLong(text) / ((text.length() > 10) ? 1000 : 1)).atZone(zone));
			}
			Matcher clock = CLOCK.matcher(text);
			boolean timed = clock.find();
			List<LocalDate> days = days(
					WEEKDAY.matcher(timed ? text.substring(0, clock.start()) + text.substring(clock.end()) : text)
						.replaceFirst("")
						.strip());
			if (days.size() == 1) {
				return timed ? at(days.get(0), clock, zone) : exactly(days.get(0).atStartOfDay(zone));
			}
			if (days.size() > 1) {
				return between(null, Collections.min(days), Collections.max(days));
			}
		}
		catch (DateTimeException ex) {
			// There is no such day or time, and its year is all that is known.
		}
		String day = inText(text.replaceFirst("(?<=\\d)T(?=\\d)", " "), text);
		ZonedDateTime near = (day != null) ? read(day, zone).time() : null;
		if (near != null) {
			return between(near, near.toLocalDate(), near.toLocalDate());
		}
		IntSummaryStatistics years = YEAR.matcher(text)
			.results()
			.mapToInt((year) -> Integer.parseInt(year.group()))
			.summaryStatistics();
		return (years.getCount() == 0) ? new WrittenDate(null, Instant.MIN, Instant.MAX)
				: between(null, LocalDate.of(years.getMin(), 1, 1), LocalDate.of(years.getMax(), 12, 31));
	}

	private static WrittenDate exactly(ZonedDateTime time) {
		return new WrittenDate(time, time.toInstant(), time.toInstant());
	}

	private static WrittenDate between(@Nullable ZonedDateTime time, LocalDate first, LocalDate last) {
		return new WrittenDate(time, first.atStartOfDay().toInstant(FIRST_ZONE),
				last.plusDays(1).atStartOfDay().toInstant(LAST_ZONE));
	}

	/**
	 * The days that a text could mean. With dots the day comes first, and with slashes
	 * nobody can tell.
	 */
	private static List<LocalDate> days(String text) {
		Matcher date = YEAR_FIRST.matcher(text);
		if (date.matches()) {
			return List.of(LocalDate.of(number(date, 1, 1), number(date, 3, number(date, 5, 1)),
					number(date, 4, number(date, 6, 1))));
		}
		if (date.usePattern(YEAR_LAST).matches()) {
			int first = number(date, 1, 0);
			int second = number(date, 3, 0);
			int year = number(date, 4, 0);
			boolean dayFirst = date.group(2).equals(".") || first > 12 || first == second;
			return (dayFirst && second <= 12) ? List.of(LocalDate.of(year, second, first))
					: ((second > 12) ? List.of(LocalDate.of(year, first, second))
							: List.of(LocalDate.of(year, first, second), LocalDate.of(year, second, first)));
		}
		return !date.usePattern(WORDY).matches() ? List.of()
				: Stream.of(Month.values())
					.filter((month) -> StringUtils.startsWithIgnoreCase(month.name(), date.group(2)))
					.map((month) -> LocalDate.of(number(date, 4, 0), month, number(date, 1, number(date, 3, 1))))
					.toList();
	}

	private static int number(Matcher found, int group, int otherwise) {
		return (found.group(group) != null) ? Integer.parseInt(found.group(group)) : otherwise;
	}

	private static WrittenDate at(LocalDate day, Matcher clock, ZoneId usual) {
		int hour = number(clock, 1, 0);
		LocalDateTime time = day.atTime(
				(clock.group(4) == null) ? hour : hour % 12 + (clock.group(4).equalsIgnoreCase("p") ? 12 : 0),
				number(clock, 2, 0), number(clock, 3, 0));
		String name = clock.group(6);
		Integer hours = (name != null) ? ZONES.get(name.toUpperCase(Locale.ROOT)) : null;
		if (name != null && hours == null) {
			return name.contains("/") ? exactly(time.atZone(ZoneId.of(name)))
					: new WrittenDate(time.atZone(usual), time.toInstant(FIRST_ZONE), time.toInstant(LAST_ZONE));
		}
		return exactly(time.atZone((hours != null) ? ZoneOffset.ofHours(hours) : ((clock.group(5) != null)
				? ZoneOffset.of(clock.group(5).replaceFirst("^(.)(\\d:)", "$10$2")) : usual)));
	}

	/** The date that a name starts with, as written. */
	public static @Nullable String inName(String name) {
		Matcher date = IN_NAME.matcher(name);
		return date.lookingAt() ? date.group(1) : null;
	}

	public static String withoutDate(String name) {
		Matcher date = IN_NAME.matcher(name);
		return date.lookingAt() ? name.substring(date.end()) : name;
	}

	/** The date in a permalink, as written. */
	public static @Nullable String inPath(String path) {
		Matcher date = IN_PATH.matcher(path);
		return date.find() ? date.group() : null;
	}

	/** The first date in a line, as written, if it is a possible one. */
	public static @Nullable String inText(String line) {
		return inText(line, "");
	}

	private static @Nullable String inText(String line, String tried) {
		return IN_TEXT.matcher(line)
			.results()
			.map(MatchResult::group)
			.filter((date) -> !date.equals(tried) && read(date, ZoneOffset.UTC).time() != null)
			.findFirst()
			.orElse(null);
	}

}
