package io.goma.internal.site.rules;

import java.time.ZoneOffset;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.site.disk.Changes;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.generators.Generator;
import io.goma.internal.site.generators.Timing;
import io.goma.internal.site.source.Fields;
import io.goma.internal.site.source.PageHeader;
import io.goma.internal.site.source.Switches;
import io.goma.internal.site.source.WrittenDate;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** Reads the marks and the dates by which a page keeps itself from the public. */
final class Publication {

	/**
	 * Those of Pelican, and of posts that were exported from WordPress. Any other is the
	 * author's own word.
	 */
	private static final Pattern UNPUBLISHED = Pattern
		.compile("(?i).*\\bdrafts?\\b.*|skip|private|pending|trash|unpublished");

	/** Go's way to write that there is no date, which Hugo's exports keep. */
	private static final String NO_TIME = "0001-01-01";

	private static final String CURE = "To publish it, remove that mark from its header, its section or the configuration.";

	private Publication() {
	}

	/** Whether some fields could hide a page, now or later. */
	static boolean mayHide(Fields fields) {
		return whyMarked(fields, true) != null || whyMarked(new Fields(fields.within("params").toList()), true) != null
				|| !isListed(fields) || !publishesResources(fields)
				|| fields.all().stream().anyMatch((field) -> field.name().endsWith("date"));
	}

	/** In a blog, more words are known to be meant for its generator. */
	static @Nullable Problem whyMarked(Fields fields, boolean blog) {
		if (fields.has(PageHeader.UNREADABLE)) {
			return blog ? Problem.unsure("it cannot be read as text", "Save it as UTF-8.") : null;
		}
		List<String> drafts = fields.values("draft");
		List<String> published = fields.values("published")
			.stream()
			.filter((value) -> Switches.of(value) != null || WrittenDate.read(value, ZoneOffset.UTC).time() == null)
			.toList();
		if (drafts.stream().anyMatch(Switches::isOn) || published.stream().anyMatch(Switches::isOff)
				|| fields.values("status").stream().anyMatch(UNPUBLISHED.asMatchPredicate())) {
			return Problem.withheld("it is a draft", CURE);
		}
		if (!drafts.stream().allMatch(Switches::isOff)
				|| (blog && (!published.stream().allMatch(Switches::isOn) || fields.has(PageHeader.OTHER_STATUS)))) {
			return Problem.unsure("it cannot be told whether it is a draft",
					"Write draft: true or draft: false, or for Pelican Status: published.");
		}
		return (blog && fields.first("password") != null)
				? Problem.withheld("it has a password, for which goma cannot ask", CURE) : whyNoPage(fields);
	}

	private static @Nullable Problem whyNoPage(Fields fields) {
		List<String> render = fields.values("build.render", "_build.render");
		// Zola's is false. Themes of other generators have a field of that name, with
		// values of their own.
		if (fields.values("headless").stream().anyMatch(Switches::isOn) || fields.values("render").contains("false")
				|| render.stream().anyMatch((value) -> value.matches("(?i)never|link") || Switches.isOff(value))) {
			return Problem.withheld("it is marked as no page", CURE);
		}
		return (fields.values("headless").stream().allMatch(Switches::isOff)
				&& render.stream().allMatch((value) -> value.equalsIgnoreCase("always") || Switches.isOn(value))) ? null
						: Problem.unsure("it cannot be told whether it is to be rendered",
								"Correct its headless or build.render.");
	}

	/**
	 * A date that cannot be read may be in the future, unless its year is over.
	 * @param name the name of the page or of its bundle
	 */
	static @Nullable Problem whyNotNow(Fields fields, String name, Generator generator, Changes clock) {
		Timing timing = generator.timing();
		List<String> due = timing.due()
			.stream()
			.flatMap((names) -> fields.values(names.toArray(String[]::new))
				.stream()
				.filter((value) -> Switches.of(value) == null)
				.limit(1))
			.toList();
		String named = (timing.names() && fields.first("date", "publishdate", "pubdate") == null)
				? WrittenDate.inName(name) : null;
		for (String written : Stream.concat(due.stream(), Stream.ofNullable(named)).toList()) {
			WrittenDate date = WrittenDate.read(written, timing.zone());
			if (clock.isFuture(date.earliest())) {
				return Problem.withheld("it is not due until " + written, "To publish it now, correct the date.");
			}
			if (generator.isBlog() && clock.isFuture(date.latest())) {
				return unreadable(written);
			}
		}
		for (String written : fields.values(timing.expiry().toArray(String[]::new))) {
			WrittenDate date = WrittenDate.read(written, timing.zone());
			if (written.startsWith(NO_TIME)) {
				continue;
			}
			if (!clock.isFuture(date.latest())) {
				return Problem.withheld("it expired on " + written, "To publish it, remove its expiryDate.");
			}
			if (!clock.isFuture(date.earliest())) {
				return unreadable(written);
			}
		}
		return null;
	}

	private static Problem unreadable(String date) {
		return Problem.unsure("its date is ambiguous or cannot be read: " + StringUtils.truncate(date, 40),
				"Write it as YYYY-MM-DD.");
	}

	static boolean isListed(Fields fields) {
		return fields.values("status").stream().noneMatch("hidden"::equalsIgnoreCase)
				&& fields.values("build.list", "_build.list")
					.stream()
					.allMatch((value) -> value.matches("(?i)always|local") || Switches.isOn(value));
	}

	static boolean publishesResources(Fields fields) {
		return fields.values("build.publishresources", "_build.publishresources").stream().allMatch(Switches::isOn);
	}

}
