package io.goma.internal.phlog;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/**
 * What a page says of who may see it, and when. Null is what it leaves unsaid.
 *
 * @param draft whether it is a draft
 * @param rendered whether its generator would make a page of it
 * @param listed whether indexes, feeds and the search have it
 * @param from when it is published
 * @param until when it expires
 */
record Publication(@Nullable Boolean draft, @Nullable Boolean rendered, @Nullable Boolean listed, Instant from,
		Instant until) {

	static final Publication UNSAID = new Publication(null, null, null, Instant.MIN, Instant.MAX);

	static final Publication NEVER = new Publication(true, false, false, Instant.MAX, Instant.MAX);

	private static final Set<String> YES = Set.of("true", "yes", "on", "1");

	private static final Set<String> NO = Set.of("false", "no", "off", "0");

	/**
	 * Those of Pelican, and of posts that were exported from WordPress. Any other is the
	 * author's own word.
	 */
	private static final Pattern UNPUBLISHED_STATUS = Pattern
		.compile(".*\\bdrafts?\\b.*|skip|private|pending|trash|unpublished");

	/** Reads fields by their names, in lower case. */
	static Publication of(Function<String, List<String>> fields, @Nullable ZonedDateTime from,
			@Nullable ZonedDateTime until, List<String> problems) {
		Function<String, List<String>> values = (
				name) -> fields.apply(name).stream().map((value) -> value.toLowerCase(Locale.ROOT)).toList();
		return new Publication(draft(values, problems), rendered(values, problems), listed(values),
				(from != null) ? from.toInstant() : Instant.MIN, (until != null) ? until.toInstant() : Instant.MAX);
	}

	private static @Nullable Boolean draft(Function<String, List<String>> values, List<String> problems) {
		List<String> draft = values.apply("draft");
		List<String> published = values.apply("published")
			.stream()
			.filter((value) -> PostDates.parse(value) == null)
			.toList();
		if (!Stream.concat(draft.stream(), published.stream()).allMatch(Publication::isBoolean)) {
			problems.add("withheld: it cannot be told whether it is a draft. Write draft: true or draft: false.");
		}
		if (values.apply("status").stream().anyMatch(UNPUBLISHED_STATUS.asMatchPredicate())) {
			return true;
		}
		return (draft.isEmpty() && published.isEmpty()) ? null : !NO.containsAll(draft) || !YES.containsAll(published);
	}

	private static @Nullable Boolean rendered(Function<String, List<String>> values, List<String> problems) {
		List<String> headless = values.apply("headless");
		List<String> render = Stream.of("build.render", "_build.render")
			.flatMap((name) -> values.apply(name).stream())
			.toList();
		boolean always = NO.containsAll(headless)
				&& render.stream().allMatch((value) -> value.equals("always") || YES.contains(value));
		if (!always && Stream.concat(headless.stream(), render.stream())
			.noneMatch((value) -> value.matches("never|link|true|false"))) {
			problems
				.add("withheld: it cannot be told whether it is to be rendered. Correct its headless or build.render.");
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
		return new Publication((this.draft != null) ? this.draft : outer.draft,
				(this.rendered != null) ? this.rendered : outer.rendered,
				(this.listed != null) ? this.listed : outer.listed,
				this.from.isAfter(outer.from) ? this.from : outer.from,
				this.until.isBefore(outer.until) ? this.until : outer.until);
	}

	/** Whether text is one of the words for yes or no. */
	static boolean isBoolean(String value) {
		return YES.contains(value) || NO.contains(value);
	}

	boolean isPublished() {
		Instant now = Instant.now();
		return !Boolean.TRUE.equals(this.draft) && !Boolean.FALSE.equals(this.rendered) && !this.from.isAfter(now)
				&& now.isBefore(this.until);
	}

}
