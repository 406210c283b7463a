package io.goma.internal.phlog;

import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.Stream;

import io.goma.internal.hole.Problem;
import org.jspecify.annotations.Nullable;

/** Reads what a section's {@code _index} page says of the pages below it. */
final class Cascade {

	private Cascade() {
	}

	static Publication of(FrontMatter matter, Publication own, List<Problem> problems) {
		// Hugo publishes the pages of a drafted section, and Zola, whose sections have no
		// date, does not.
		if (Boolean.TRUE.equals(own.draft()) && matter.isToml() && matter.value("date") == null) {
			problems.add(Problem.withheld("withheld with its whole section, as Zola would",
					"If its pages are public, remove draft or give it a date."));
			return Publication.NEVER;
		}
		if (matter.problem() != null && !matter.values("cascade").isEmpty()) {
			problems.add(Problem.withheld("withheld with its whole section: its cascade cannot be read",
					"Mend the front matter."));
			return Publication.NEVER;
		}
		List<String> kinds = Stream.of("target.kind", "_target.kind")
			.flatMap((name) -> matter.values("cascade." + name).stream())
			.toList();
		if (kinds.size() == matter.values("cascade").size()
				&& kinds.stream().noneMatch((kind) -> kind.contains("page") || kind.contains("*"))) {
			return Publication.UNSAID;
		}
		Publication cascade = Publication.of((name) -> matter.values("cascade." + name),
				new Publication.Dates(date(matter, "cascade.date"), date(matter, "cascade.publishdate"),
						date(matter, "cascade.expirydate")),
				problems);
		if (!cascade.isPublished()
				&& !(matter.values("cascade.target").isEmpty() && matter.values("cascade._target").isEmpty())) {
			problems.add(Problem.withheld(
					"its whole section is withheld: it cannot be told which pages its cascade's target means",
					"Mark those pages themselves."));
		}
		return cascade;
	}

	private static @Nullable ZonedDateTime date(FrontMatter matter, String name) {
		String value = matter.value(name);
		return (value != null) ? PostDates.parse(value) : null;
	}

}
