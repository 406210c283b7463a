package io.goma.internal.phlog;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.content.FileType;
import io.goma.internal.hole.Backups;
import org.springframework.util.StringUtils;

/** The names of the files that may say whether they are published. */
final class PageFiles {

	/** What generators make pages of, whether or not goma does. */
	private static final String EXTENSIONS = "md|markdown|mdown|mdwn|mkdown|mkdn|mkd|mdx|rmd|qmd|txt|text|html?|gmi|gemini|adoc|asciidoc|asc|ad|org|rst|textile|pandoc|pdc|njk|liquid|tex";

	/**
	 * A page's name, its extension, and what an editor or a sidecar has put around them.
	 */
	private static final Pattern PAGE = Pattern.compile("(?is)#?(.*?\\.(" + EXTENSIONS + "))((?:[.~#].*)?)");

	private PageFiles() {
	}

	/**
	 * A generator takes any text that has front matter, so only a known type of another
	 * kind rules a file out.
	 */
	static boolean mayHaveHeader(String name) {
		return FileType.byName(name) == null || PAGE.matcher(name).matches();
	}

	/**
	 * The extension of a page or of the page that a file is a copy of, in lower case, or
	 * empty.
	 */
	static String extension(String name) {
		String last = FileType.extension(name);
		Matcher page = PAGE.matcher(name);
		return last.matches(EXTENSIONS) ? last : (page.matches() ? page.group(2).toLowerCase(Locale.ROOT) : "");
	}

	/** The names of what a file may be a backup or the abstract of. */
	static Stream<String> originals(String name) {
		Matcher page = PAGE.matcher(name);
		return Stream
			.of(Backups.originals(name).stream().filter((original) -> PAGE.matcher(original).matches()),
					Stream.ofNullable((page.matches() && !page.group(3).isEmpty()) ? page.group(1) : null),
					Stream.ofNullable(name.endsWith(".abstract") ? StringUtils.stripFilenameExtension(name) : null))
			.flatMap((some) -> some)
			.distinct();
	}

}
