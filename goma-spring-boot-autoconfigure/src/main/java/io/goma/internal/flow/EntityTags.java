package io.goma.internal.flow;

import java.util.List;
import java.util.stream.IntStream;

import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

/**
 * Turns a resource's one token into a tag for each view. Caches must be able to tell
 * views apart, while a writer may have read any of them.
 */
final class EntityTags {

	private EntityTags() {
	}

	static String of(String token, int view) {
		return '"' + PercentEncoding.PATH.encode(token) + ((view > 0) ? ";" + view : "") + '"';
	}

	static List<String> ofAllViews(@Nullable String token, int views) {
		if (token == null) {
			return List.of();
		}
		return IntStream.range(0, views).mapToObj((view) -> of(token, view)).toList();
	}

}
