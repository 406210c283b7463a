package io.goma.internal.site.rules;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Takes what is for members out of the feeds, sitemaps and search indexes that a site
 * brings with it.
 */
final class OwnFeeds {

	private static final Pattern NAME = Pattern.compile("(?is).*\\.(?:xml|atom|rss|json)|feed|atom|rss");

	private static final Pattern ENTRY = Pattern.compile("(?s)<(item|entry|url)[\\s>].*?(?:</\\1>|\\z)");

	private static final Pattern XML_LINK = Pattern
		.compile("<(?:link[^<>]{0,200}?href=[\"']|(?:link|loc)>\\s*+(?:<!\\[CDATA\\[)?)([^<>\"'\\]\\s]{1,1000}+)");

	private static final Pattern JSON_LINK = Pattern
		.compile("(?i)\"(?:ur[il]|\\w{0,9}link|href|path)\"\\s*+:\\s*+\"([^\"]{1,1000}+)");

	private static final Pattern ORIGIN = Pattern.compile("^(?:\\w++:)?//[^/]*+/?|^/");

	/** The most names in front of the site's own path in a link. */
	private static final int MAX_BASE = 8;

	private static final Object NAMES = new Object();

	private OwnFeeds() {
	}

	static boolean mayBeOne(Entry file) {
		return NAME.matcher(file.name()).matches();
	}

	/**
	 * The text to send, which is empty if the entries cannot be told apart. Null if there
	 * is nothing to leave out.
	 */
	static @Nullable String inPlaceOf(Entry file) {
		return file.<@Nullable String>remember(OwnFeeds.class, OwnFeeds::read);
	}

	private static @Nullable String read(Entry file) {
		String whole = file.decoded(PublicText.MAX_SIZE).text();
		boolean json = file.hasExtension("json") || whole.startsWith("{");
		String shown = json ? (leadsToMembers(JSON_LINK, whole, file) ? "" : whole)
				: ENTRY.matcher(whole).replaceAll((entry) -> leadsToMembers(XML_LINK, entry.group(), file) ? "" : "$0");
		boolean unread = file.size() > PublicText.MAX_SIZE && file.tree().settings().options().hasMembers().get()
				&& (json ? JSON_LINK : XML_LINK).matcher(whole).find();
		if (unread || (shown.isEmpty() && !whole.isEmpty())) {
			file.tree()
				.report(file.file(), Problem.leftOut("sent empty, since it may quote what is for members",
						"Leave their pages out of it, and keep it under 4 MB."));
			return "";
		}
		return (shown.length() < whole.length()) ? shown : null;
	}

	/** The feed may have been written for any host and any base. */
	private static boolean leadsToMembers(Pattern links, String text, Entry feed) {
		List<Entry> starts = Stream.of(feed.tree().root(), feed.website(), feed.parent())
			.filter(Objects::nonNull)
			.distinct()
			.toList();
		return links.matcher(text)
			.results()
			.map((link) -> "/" + ORIGIN.matcher(link.group(1).replace("\\/", "/")).replaceFirst(""))
			.flatMap((path) -> IntStream.iterate(0, (slash) -> slash >= 0, (slash) -> path.indexOf('/', slash + 1))
				.limit(MAX_BASE)
				.mapToObj(path::substring))
			.anyMatch((path) -> starts.stream()
				.anyMatch((start) -> mayHave(start, path.split("/", 3)[1])
						&& Members.CLOSED.equals(SitePath.to(start).follow(path).last().verdict().answer())));
	}

	/** Spares a look at the disk for most links to other sites. */
	private static boolean mayHave(Entry directory, String piece) {
		return piece.contains("%")
				|| directory.real()
					.remember(NAMES, () -> directory.real().isReadable() ? Optional
						.of(directory.real().children().stream().map(DiskFile::name).collect(Collectors.toSet()))
							: Optional.<Set<String>>empty())
					.map((names) -> names.contains(piece))
					.orElse(true);
	}

}
