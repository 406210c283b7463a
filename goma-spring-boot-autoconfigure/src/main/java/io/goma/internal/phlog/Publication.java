package io.goma.internal.phlog;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/**
 * What a page says of who may see it, and when. Null is what it leaves unsaid.
 *
 * @param draft whether it is a draft
 * @param from when it is published
 * @param until when it expires
 */
record Publication(@Nullable Boolean draft, Instant from, Instant until) {

	static final Publication UNSAID = new Publication(null, Instant.MIN, Instant.MAX);

	static final Publication NEVER = new Publication(true, Instant.MAX, Instant.MAX);

	private static final Set<String> YES = Set.of("true", "yes", "on", "1");

	private static final Set<String> NO = Set.of("false", "no", "off", "0");

	/** Reads fields by their names, in lower case. */
	static Publication of(Function<String, List<String>> fields, @Nullable ZonedDateTime from,
			@Nullable ZonedDateTime until, List<String> problems) {
		Function<String, List<String>> values = (
				name) -> fields.apply(name).stream().map((value) -> value.toLowerCase(Locale.ROOT)).toList();
		return new Publication(draft(values, problems), (from != null) ? from.toInstant() : Instant.MIN,
				(until != null) ? until.toInstant() : Instant.MAX);
	}

	private static @Nullable Boolean draft(Function<String, List<String>> values, List<String> problems) {
		List<String> draft = values.apply("draft");
		List<String> published = values.apply("published")
			.stream()
			.filter((value) -> PostDates.parse(value) == null)
			.toList();
		if (!Stream.concat(draft.stream(), published.stream())
			.allMatch((value) -> YES.contains(value) || NO.contains(value))) {
			problems.add("withheld: it cannot be told whether it is a draft. Write draft: true or draft: false.");
		}
		return (draft.isEmpty() && published.isEmpty()) ? null : !NO.containsAll(draft) || !YES.containsAll(published);
	}

	boolean isPublished() {
		Instant now = Instant.now();
		return !Boolean.TRUE.equals(this.draft) && !this.from.isAfter(now) && now.isBefore(this.until);
	}

}
