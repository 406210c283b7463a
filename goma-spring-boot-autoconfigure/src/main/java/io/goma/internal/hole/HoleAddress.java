package io.goma.internal.hole;

import java.util.ArrayList;
import java.util.List;

import io.goma.GopherRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * A selector, split where the hole begins.
 *
 * @param mount the selector of the root, with a leading slash unless it is empty, and no
 * trailing one
 * @param path the rest
 */
record HoleAddress(String mount, String path) {

	static HoleAddress of(GopherRequest request) {
		String selector = request.selector();
		int end = selector.length() - (selector.endsWith("/") ? 1 : 0) - request.rest().length();
		return new HoleAddress(
				(end <= 1 && selector.startsWith("/")) ? "" : normalMount(selector.substring(0, Math.max(end, 0))),
				request.rest());
	}

	static String normalMount(String selector) {
		String trimmed = StringUtils.trimTrailingCharacter(StringUtils.trimLeadingCharacter(selector, '/'), '/');
		return trimmed.isEmpty() ? "" : "/" + trimmed;
	}

	/**
	 * The pieces of a path, with {@code .} and {@code ..} applied; null if it climbs out.
	 */
	static @Nullable List<String> pieces(String path) {
		List<String> pieces = new ArrayList<>();
		for (String piece : StringUtils.delimitedListToStringArray(path, "/")) {
			if (piece.equals("..")) {
				if (pieces.isEmpty()) {
					return null;
				}
				pieces.remove(pieces.size() - 1);
			}
			else if (!piece.isEmpty() && !piece.equals(".")) {
				pieces.add(piece);
			}
		}
		return pieces;
	}

	/**
	 * The selector of a path that is relative to this one. It never leaves the mount
	 * point.
	 */
	String resolve(String relative) {
		String joined = this.path + "/" + relative;
		List<String> pieces = pieces(joined);
		while (pieces == null) {
			joined = "above/" + joined;
			pieces = pieces(joined);
		}
		return this.mount + "/" + String.join("/", pieces) + ((relative.endsWith("/") && !pieces.isEmpty()) ? "/" : "");
	}

}
