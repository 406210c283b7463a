package io.goma.internal.flow;

import java.time.Instant;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * The preconditions of a request, judged as in RFC 9110, section 13.2.2. Tags are as
 * sent, with their quotes and any {@code W/}.
 *
 * @param match the If-Match tags
 * @param noneMatch the If-None-Match tags
 * @param modifiedSince the If-Modified-Since date
 * @param unmodifiedSince the If-Unmodified-Since date
 */
public record Conditions(@Nullable List<String> match, @Nullable List<String> noneMatch,
		@Nullable Instant modifiedSince, @Nullable Instant unmodifiedSince) {

	/**
	 * Whether the request may go on. The tags are those of every view of the resource.
	 */
	boolean hold(boolean write, boolean exists, List<String> tags, @Nullable Instant modified) {
		if (this.match != null) {
			if (!exists || !(this.match.contains("*") || this.match.stream().anyMatch(tags::contains))) {
				return false;
			}
		}
		else if (this.unmodifiedSince != null && modified != null && isLater(modified, this.unmodifiedSince)) {
			return false;
		}
		return !(write && exists && this.noneMatch != null && matchesWeakly(this.noneMatch, tags));
	}

	/** Whether a tag is a star, which asks only if there is any content. */
	boolean hasStar() {
		return (this.match != null && this.match.contains("*"))
				|| (this.noneMatch != null && this.noneMatch.contains("*"));
	}

	/** Whether the client's copy of the view with these tags is current. */
	boolean unchanged(List<String> tags, @Nullable Instant modified) {
		if (this.noneMatch != null) {
			return matchesWeakly(this.noneMatch, tags);
		}
		return this.modifiedSince != null && modified != null && !isLater(modified, this.modifiedSince);
	}

	private static boolean matchesWeakly(List<String> sent, List<String> tags) {
		return sent.stream()
			.anyMatch((tag) -> tag.equals("*") || tags.contains(tag.startsWith("W/") ? tag.substring(2) : tag));
	}

	private static boolean isLater(Instant modified, Instant date) {
		return modified.getEpochSecond() > date.getEpochSecond();
	}

}
