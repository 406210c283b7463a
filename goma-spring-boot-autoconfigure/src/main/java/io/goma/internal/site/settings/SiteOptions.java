package io.goma.internal.site.settings;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

import io.goma.ItemType;
import io.goma.internal.script.ScriptRunner;
import org.jspecify.annotations.Nullable;

/**
 * How a site's files are shown.
 *
 * @param directives whether gophermaps have Gophernicus's directives
 * @param frameText whether plain Gopher gets text files framed
 * @param charset that of maps, names and text that are not Unicode
 * @param worldReadableOnly whether to withhold what others may not read, whatever the
 * root's mode
 * @param outerRoot the root of the main site, whose {@code .meta} files and named scripts
 * count in any site within it
 * @param hasMembers whether a members' area has been met in the site or in one below it
 */
public record SiteOptions(boolean directives, boolean showDetails, boolean frameText, Charset charset,
		List<Locale> languages, Order order, Map<String, ItemType> types, boolean worldReadableOnly,
		@Nullable UserDirectories users, Scripts scripts, @Nullable Path outerRoot, long cacheBytes,
		AtomicBoolean hasMembers) {

	/** The orders of a listing. Directories come first in each. */
	public enum Order {

		NAME, REVERSE, NEWEST

	}

	/**
	 * A site's scripts.
	 *
	 * @param runner runs them, if they are on
	 * @param plain the patterns of those that the keeper has named, whose output goes out
	 * as it is
	 * @param gemini the patterns of those that print a Gemini header
	 */
	public record Scripts(@Nullable ScriptRunner runner, List<String> plain, List<String> gemini) {
	}

}
