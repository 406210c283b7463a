package io.goma.internal.site.generators;

import java.time.ZoneId;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * Which dates keep a page back.
 *
 * @param zone that of a date which names none
 * @param due lists of fields. The first of each that a page has must have come
 * @param expiry the fields that end its publication
 * @param names whether a date in its name counts, if it has no other
 *
 */
public record Timing(ZoneId zone, List<List<String>> due, List<String> expiry, boolean names) {

	static final List<String> RELEASE = List.of("publishdate", "pubdate", "published", "date", "lastmod", "modified");

	static final List<String> EXPIRY = List.of("expirydate", "unpublishdate");

	static ZoneId zone(@Nullable String name, ZoneId otherwise) {
		return (name != null && ZoneId.getAvailableZoneIds().contains(name)) ? ZoneId.of(name) : otherwise;
	}

}
