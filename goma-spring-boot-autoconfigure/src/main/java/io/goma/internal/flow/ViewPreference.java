package io.goma.internal.flow;

import java.util.Comparator;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

/**
 * A range of media types and how much the client wants it.
 *
 * @param quality from 0, refused, to 1
 */
public record ViewPreference(MimeType range, double quality) {

	/** Picks the view that the client wants most; among equals, the resource's first. */
	static @Nullable MimeType choose(List<MimeType> views, List<ViewPreference> preferences) {
		MimeType best = null;
		double bestQuality = 0;
		for (MimeType view : views) {
			double quality = preferences.isEmpty() ? 1 : quality(view, preferences);
			if (quality > bestQuality) {
				best = view;
				bestQuality = quality;
			}
		}
		return best;
	}

	/** The narrowest range that covers a view decides, as in RFC 9110, section 12.5.1. */
	public static double quality(MimeType view, List<ViewPreference> preferences) {
		return preferences.stream()
			.filter((preference) -> preference.range.includes(view))
			.max(Comparator.comparingInt((ViewPreference preference) -> preference.narrowness(view))
				.thenComparingDouble(ViewPreference::quality))
			.map(ViewPreference::quality)
			.orElse(0.0);
	}

	/**
	 * A range with parameters that the view lacks counts only where no other covers it.
	 */
	private int narrowness(MimeType view) {
		Map<String, String> parameters = this.range.getParameters();
		if (!view.getParameters().entrySet().containsAll(parameters.entrySet())) {
			return -1;
		}
		return (this.range.isWildcardType() ? 0 : 1) + (this.range.isWildcardSubtype() ? 0 : 1) + parameters.size();
	}

}
