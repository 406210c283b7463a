package io.goma.internal.phlog;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.hole.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a page says of who may see it, and when. Null is what it leaves unsaid.
 *
 * @param draft whether it is a draft
 * @param rendered whether its generator would make a page of it
 * @param listed whether indexes, feeds and the search have it
 * @param dates when it is public
 */
record Publication(@Nullable Boolean draft, @Nullable Boolean rendered, @Nullable Boolean listed, Dates dates) {

	static final Publication UNSAID = new Publication(null, null, null, new Dates(null, null, null));

	static final Publication NEVER = new Publication(true, false, false, UNSAID.dates);

	private static final Set<String> YES = Set.of("true", "yes", "on", "1");

	private static final Set<String> NO = Set.of("false", "no", "off", "0");

	/**
	 * Those of Pelican, and of posts that were exported from WordPress. Any other is the
	 * author's own word.
	 */
	private static final Pattern UNPUBLISHED_STATUS = Pattern
		.compile(".*\\bdrafts?\\b.*|skip|private|pending|trash|unpublished");

	/** Reads fields by their names, in lower case. */
	static Publication of(Function<String, List<String>> fields, Dates dates, List<Problem> problems) {
		Function<String, List<String>> values = (
				name) -> fields.apply(name).stream().map((value) -> value.toLowerCase(Locale.ROOT)).toList();
		return new Publication(draft(values, problems), rendered(values, problems), listed(values), dates);
	}

	private static @Nullable Boolean draft(Function<String, List<String>> values, List<Problem> problems) {
		List<String> draft = values.apply("draft");
		List<String> published = values.apply("published")
			.stream()
			.filter((value) -> PostDates.parse(value) == null)
			.toList();
		if (!Stream.concat(draft.stream(), published.stream()).allMatch(Publication::isBoolean)) {
			problems.add(Problem.withheld("withheld: it cannot be told whether it is a draft",
					"Write draft: true or draft: false."));
		}
		if (values.apply("status").stream().anyMatch(UNPUBLISHED_STATUS.asMatchPredicate())) {
			return true;
		}
		return (draft.isEmpty() && published.isEmpty()) ? null : !NO.containsAll(draft) || !YES.containsAll(published);
	}

	private static @Nullable Boolean rendered(Function<String, List<String>> values, List<Problem> problems) {
		List<String> headless = values.apply("headless");
		List<String> render = Stream.of("build.render", "_build.render")
			.flatMap((name) -> values.apply(name).stream())
			.toList();
		boolean always = NO.containsAll(headless)
				&& render.stream().allMatch((value) -> value.equals("always") || YES.contains(value));
		if (!always && Stream.concat(headless.stream(), render.stream())
			.noneMatch((value) -> value.matches("never|link|true|false"))) {
			problems.add(Problem.withheld("withheld: it cannot be told whether it is to be rendered",
					"Correct its headless or build.render."));
		}
		// Zola's. Themes of other generators have a field of this name, with values of
		// their own.
		if (values.apply("render").contains("false")) {
			return false;
		}
		return (headless.isEmpty() && render.isEmpty()) ? null : always;
	}

	private static @Nullable Boolean listed(Function<String, List<String>> values) {
		List<String> list = Stream.of("build.list", "_build.list")
			.flatMap((name) -> values.apply(name).stream())
			.toList();
		if (values.apply("status").contains("hidden")) {
			return false;
		}
		return list.isEmpty() ? null
				: list.stream().allMatch((value) -> value.matches("always|local") || YES.contains(value));
	}

	boolean isListed() {
		return !Boolean.FALSE.equals(this.listed);
	}

	/**
	 * The same, with what it leaves unsaid taken from the section or the bundle that it
	 * is in.
	 */
	Publication within(Publication outer) {
		return outer.equals(NEVER) ? NEVER
				: new Publication(or(this.draft, outer.draft), or(this.rendered, outer.rendered),
						or(this.listed, outer.listed),
						new Dates(or(this.dates.date, outer.dates.date), or(this.dates.released, outer.dates.released),
								or(this.dates.expires, outer.dates.expires)));
	}

	private static <T> @Nullable T or(@Nullable T own, @Nullable T outer) {
		return (own != null) ? own : outer;
	}

	/** Whether text is one of the words for yes or no. */
	static boolean isBoolean(String value) {
		return YES.contains(value) || NO.contains(value);
	}

	/** Says why a page that is not published is withheld. */
	Problem whyWithheld() {
		Instant now = Instant.now();
		if (Boolean.TRUE.equals(this.draft) || this.dates.include(now)) {
			return Problem.withheld("withheld: it is a draft, is not due yet, or is marked as no page",
					"To publish it, remove its mark, or that of its folder or section.");
		}
		return (this.dates.expires != null && !Dates.isAfter(this.dates.expires, now))
				? Problem.withheld("withheld: it expired on " + this.dates.expires.toLocalDate(),
						"To publish it, remove its expiryDate.")
				: Problem.withheld("withheld until its date", "To publish it now, correct the date.");
	}

	boolean isPublished() {
		return !Boolean.TRUE.equals(this.draft) && !Boolean.FALSE.equals(this.rendered)
				&& this.dates.include(Instant.now());
	}

	/**
	 * A page is public from the later of the first two until the last.
	 *
	 * @param date its own date
	 * @param released its {@code publishDate}
	 * @param expires its {@code expiryDate}
	 */
	record Dates(@Nullable ZonedDateTime date, @Nullable ZonedDateTime released, @Nullable ZonedDateTime expires) {

		Stream<Instant> all() {
			return Stream.of(this.date, this.released, this.expires)
				.filter(Objects::nonNull)
				.map(ZonedDateTime::toInstant);
		}

		private boolean include(Instant now) {
			return !isAfter(this.date, now) && !isAfter(this.released, now)
					&& (this.expires == null || isAfter(this.expires, now));
		}

		private static boolean isAfter(@Nullable ZonedDateTime date, Instant now) {
			return date != null && date.toInstant().isAfter(now);
		}

	}

}
