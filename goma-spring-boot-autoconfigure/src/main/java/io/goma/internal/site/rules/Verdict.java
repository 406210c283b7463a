package io.goma.internal.site.rules;

import io.goma.internal.site.findings.Problem;
import org.jspecify.annotations.Nullable;

/**
 * What a rule makes of a file.
 *
 * @param reason why it is not sent or run, if the keeper should be told
 * @param answer what a visitor gets in its place, if not "not found"
 * @param listed whether listings, indexes and the search may name it
 */
public record Verdict(Status status, @Nullable Problem reason, @Nullable GeminiHeader answer, boolean listed) {

	static final Verdict PUBLISHED = new Verdict(Status.PUBLISHED, null, null, true);

	static final Verdict UNLISTED = new Verdict(Status.PUBLISHED, null, null, false);

	/** For what needs no word of its own, such as a dot file. */
	static final Verdict SILENT = new Verdict(Status.WITHHELD, null, null, false);

	static Verdict withheld(Problem reason) {
		return new Verdict(Status.WITHHELD, reason, null, false);
	}

	static @Nullable Verdict withheldIf(@Nullable Problem reason) {
		return (reason != null) ? withheld(reason) : null;
	}

	/** What a file is to a visitor. */
	public enum Status {

		/** It is sent. */
		PUBLISHED,

		/** Its own selector runs it. Its source is never sent. */
		SCRIPT,

		/** A gophermap runs it, or it is such a map. Its source is never sent. */
		MAP_SCRIPT,

		/** A visitor is sent elsewhere, or asked for input. */
		REDIRECT,

		WITHHELD

	}

}
