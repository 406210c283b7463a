package io.goma.internal.site.rules;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

	/** The most names in front of the site's own path in a link. */
	private static final int MAX_BASE = 8;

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
		List<SitePath> starts = Stream.of(feed.tree().root(), feed.website(), feed.parent())
			.filter(Objects::nonNull)
			.distinct()
			.map(SitePath::to)
			.toList();
		return links.matcher(text)
			.results()
			.map((link) -> "/" + link.group(1).replace("\\/", "/").replaceFirst("^(?:\\w++:)?//[^/]*+/?|^/", ""))
			.flatMap((path) -> IntStream.iterate(0, (slash) -> slash >= 0, (slash) -> path.indexOf('/', slash + 1))
				.limit(MAX_BASE)
				.mapToObj(path::substring))
			.anyMatch((path) -> starts.stream()
				.map((start) -> start.follow(path).last())
				.anyMatch((last) -> Members.CLOSED.equals(last.verdict().answer())));
	}

}
