package io.goma.internal.site.rules;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.text.OptionalLibrary;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Knows a web site, such as a generator's output, from a hole that has some HTML. */
final class Websites {

	private static final Pattern FEED = Pattern.compile("(?i)application/(?:atom|rss)\\+xml");

	private static final int HEAD = 64 * 1024;

	static final List<String> INDEXES = List.of("index.html", "index.htm");

	private Websites() {
	}

	/**
	 * Whether a directory is the top of one. If it also has a menu of its own, only a
	 * feed that it names shows that its HTML is more than a note for browsers.
	 */
	static boolean startsAt(SiteTree tree, DiskFile directory, List<DiskFile> markers, MapLinks links) {
		DiskFile index = markers.stream()
			.filter((marker) -> INDEXES.contains(marker.name().toLowerCase(Locale.ROOT)))
			.findFirst()
			.orElse(null);
		DiskFile real = (index != null) ? index.real() : null;
		if (real == null || !real.isFile() || !directory.isWithin(tree.root().real()) || links.text().contains(real)
				|| (markers.stream().anyMatch((marker) -> Menus.standsForDirectory(marker.name()))
						&& !(real.isReadable() && FEED.matcher(new String(real.read(HEAD), ISO_8859_1)).find()))) {
			return false;
		}
		if (!OptionalLibrary.JSOUP.isPresent()) {
			tree.report(real, Problem.misread("sent as a file, and not as the home page of a web site",
					"Add the dependency " + OptionalLibrary.JSOUP.coordinates() + "."));
		}
		return OptionalLibrary.JSOUP.isPresent();
	}

}
