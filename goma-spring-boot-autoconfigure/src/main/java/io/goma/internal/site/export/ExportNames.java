package io.goma.internal.site.export;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

import io.goma.internal.text.PercentEncoding;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Gives each page and file a path of its own, even on a disk that ignores case. A path is
 * the selector wherever that can be, and has its names as a URL spells them.
 */
final class ExportNames {

	private static final int MAX_BYTES = 240;

	/** Servers hide a name with a dot in front, and take a tilde for a user's. */
	private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc}/\\\\%?#;]|^(?!\\.well-known$)[.~]|(?<=\\.)\\.");

	/** A web site's scripts ask for files by their names, so few may change. */
	private static final Pattern UNSAFE_ON_THE_WEB = Pattern.compile("[\\p{Cc}/\\\\]|^(?!\\.well-known$)\\.");

	/** They mean something to the servers. */
	private static final Set<String> RESERVED = Set.of("gophertag", "cgi-bin");

	/** The path of each folder, by its selector with a closing slash. */
	private final Map<String, String> folders = new HashMap<>(Map.of("", ""));

	private final Set<String> taken = new HashSet<>();

	private final ExportFormat format;

	ExportNames(ExportFormat format) {
		this.format = format;
	}

	/** The path of the folder for a selector, which is empty or ends in a slash. */
	String folder(String selector) {
		String key = "";
		String path = "";
		for (String piece : StringUtils.tokenizeToStringArray(selector, "/", false, true)) {
			String above = path;
			key += piece + "/";
			path = this.folders.computeIfAbsent(key, (absent) -> claim(above, piece) + "/");
		}
		return path;
	}

	/** A new path for a file. */
	String file(String selector) {
		int slash = selector.lastIndexOf('/');
		return claim(folder(selector.substring(0, slash + 1)), selector.substring(slash + 1));
	}

	Collection<String> folders() {
		return this.folders.values();
	}

	private String claim(String folder, String piece) {
		String name = ((this.format == ExportFormat.HTML) ? UNSAFE_ON_THE_WEB : UNSAFE)
			.matcher(PercentEncoding.decode(piece))
			.replaceAll("_");
		String extension = name.replaceFirst("(?s)^.+?(\\.\\w{1,10})?$", "$1");
		String stem = name.substring(0, name.length() - extension.length());
		while ((stem + extension).getBytes(UTF_8).length > MAX_BYTES) {
			stem = stem.substring(0, stem.offsetByCodePoints(stem.length(), -1));
		}
		for (int count = 1;; count++) {
			String candidate = stem + ((count > 1) ? "-" + count : "") + extension;
			String folded = Normalizer.normalize(candidate, Normalizer.Form.NFD)
				.toUpperCase(Locale.ROOT)
				.toLowerCase(Locale.ROOT);
			if (!folded.equals(this.format.index) && !RESERVED.contains(folded) && this.taken.add(folder + folded)) {
				return folder + PercentEncoding.VALUE.encode(candidate);
			}
		}
	}

}
