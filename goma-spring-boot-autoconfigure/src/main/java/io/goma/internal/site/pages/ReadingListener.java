package io.goma.internal.site.pages;

import java.util.List;

import io.goma.MenuItem;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.rules.Entry;
import org.jspecify.annotations.Nullable;

/** Hears what is met while a page is read. */
public interface ReadingListener extends Findings {

	ReadingListener SILENT = (file, line, problem) -> {
	};

	default void link(Link link) {
	}

	/** A gophermap has been read. */
	default void map(Links links, Entry map, List<String> lines) {
	}

	/** A command would run in a directory. */
	default void command(Entry directory, String file, int line, String command) {
	}

	/**
	 * A link, and what was made of it.
	 *
	 * @param source the file that has it
	 * @param line its line there, or 0 if that is not known
	 * @param written where it leads, as written
	 * @param item where it leads, or null if it is shown as text
	 * @param page the address that it starts from
	 */
	record Link(Links.Syntax syntax, Entry source, int line, String written, @Nullable MenuItem item,
			SiteAddress page) {
	}

}
