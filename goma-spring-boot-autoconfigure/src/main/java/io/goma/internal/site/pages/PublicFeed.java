package io.goma.internal.site.pages;

import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.page.reader.html.WebFeed;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Members;
import io.goma.internal.site.rules.SitePath;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Takes what is for members out of the feeds that a generator has built. */
public final class PublicFeed {

	private static final Pattern NAME = Pattern.compile("(?is).*\\.(?:xml|atom|rss)");

	private static final Pattern ENTRY = Pattern.compile("(?s)<(item|entry)[\\s>].*?(?:</\\1>|\\z)");

	private static final int MAX_SIZE = 16 * 1024 * 1024;

	private PublicFeed() {
	}

	/** The bytes to send in place of a file, or null if it has nothing to leave out. */
	public static byte @Nullable [] inPlaceOf(Entry file) {
		Website site = NAME.matcher(file.name()).matches() ? Website.of(file) : null;
		if (site == null) {
			return null;
		}
		String whole = new String(file.real().read(MAX_SIZE), ISO_8859_1);
		String shown = ENTRY.matcher(whole)
			.replaceAll((entry) -> isForMembers(new String(entry.group().getBytes(ISO_8859_1), UTF_8), site, file) ? ""
					: "$0");
		return (shown.length() < whole.length()) ? shown.getBytes(ISO_8859_1) : null;
	}

	private static boolean isForMembers(String entry, Website site, Entry feed) {
		return WebFeed.read("<feed>" + entry + "</feed>")
			.posts()
			.stream()
			.flatMap((post) -> Stream.ofNullable(site.address().path(post.url(), site.pathOf(feed))))
			.anyMatch((path) -> Members.CLOSED.equals(SitePath.to(site.top()).follow(path).last().verdict().answer()));
	}

}
