package io.goma.internal.site.rules;

import java.util.List;
import java.util.Locale;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.text.OptionalLibrary;

/** Knows a web site, such as a generator's output, from a hole that has some HTML. */
public final class Websites {

	/** Where generators put a site's feed. */
	public static final List<String> FEEDS = List.of("atom.xml", "feed.xml", "index.xml", "rss.xml",
			"feeds/all.atom.xml");

	static final List<String> INDEXES = List.of("index.html", "index.htm");

	private Websites() {
	}

	/**
	 * Whether a directory is the top of one. If it also has a menu of its own, only a
	 * feed shows that its HTML is more than a note for browsers.
	 */
	static boolean startsAt(SiteTree tree, DiskFile directory, List<DiskFile> markers, MapLinks links) {
		DiskFile index = markers.stream()
			.filter((marker) -> INDEXES.contains(marker.name().toLowerCase(Locale.ROOT)))
			.findFirst()
			.orElse(null);
		DiskFile real = (index != null) ? index.real() : null;
		if (real == null || !real.isFile() || !directory.isWithin(tree.root().real()) || links.text().contains(real)
				|| (markers.stream().anyMatch((marker) -> Menus.standsForDirectory(marker.name()))
						&& FEEDS.stream().allMatch((feed) -> directory.find(feed) == null))) {
			return false;
		}
		if (!OptionalLibrary.JSOUP.isPresent()) {
			tree.report(real, Problem.misread("sent as a file, and not as the home page of a web site",
					"Add the dependency " + OptionalLibrary.JSOUP.coordinates() + "."));
		}
		return OptionalLibrary.JSOUP.isPresent();
	}

}
