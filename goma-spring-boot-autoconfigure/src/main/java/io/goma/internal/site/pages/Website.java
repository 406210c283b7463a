package io.goma.internal.site.pages;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import io.goma.internal.page.reader.html.WebFeed;
import io.goma.internal.page.reader.html.WebPage;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.source.WrittenDate;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A folder of HTML pages, as its home page and its feed describe it. Its paths start at
 * its top, with a slash.
 *
 * @param title what it calls itself, or empty
 * @param home the path of the file that visitors come to first
 * @param feed the path of its feed, if it has one
 * @param posts the entries of that feed by their keys, newest first
 * @param fromHome the keys of the pages that the home page leads to
 */
record Website(Entry top, WebAddress address, String title, String home, @Nullable String feed,
		Map<String, Dated> posts, Set<String> fromHome) {

	/** The most posts that the home page lists. */
	static final int NEWEST = 50;

	/** The most links of each kind that are asked where the site stands. */
	private static final int MAX_VOICES = 40;

	/** The start of a page, in which it must say that it redirects. */
	private static final int HEAD = 8192;

	/** Where generators put a feed. */
	private static final List<String> FEEDS = List.of("atom.xml", "feed.xml", "index.xml", "rss.xml",
			"feeds/all.atom.xml");

	/** The one that an entry is in, if there is one. */
	static @Nullable Website of(Entry entry) {
		Entry top = entry.website();
		return (top != null) ? top.remember(Website.class, Website::read) : null;
	}

	static WebPage parse(@Nullable Entry page) {
		return (page == null || !page.isPublished()) ? new WebPage(new byte[0], UTF_8)
				: new WebPage(page.real().read(WebPage.MAX_SIZE), page.tree().settings().options().charset());
	}

	/** Where a page sends its visitors, as it is written, if that is all that it does. */
	static @Nullable String redirect(Entry page) {
		return page.<@Nullable String>remember(WebPage.class,
				(file) -> new String(file.real().read(HEAD), ISO_8859_1).toLowerCase(Locale.ROOT).contains("refresh")
						? parse(file).redirect() : null);
	}

	private static Website read(Entry top) {
		Entry first = Menus.webIndex(top);
		// A site in several languages sends its visitors on to one of them.
		String onward = (first != null && first.isPublished()) ? redirect(first) : null;
		Entry home = Optional.ofNullable(onward)
			.flatMap((url) -> file(top, url))
			.filter(Entry::isWebPage)
			.orElse(first);
		WebPage page = parse(home);
		Optional<Entry> feedFile = Stream.concat(page.feeds().stream(), FEEDS.stream())
			.flatMap((url) -> file(top, url).stream())
			.findFirst();
		WebFeed feed = feedFile.map((file) -> WebFeed.read(file.real().text(WebPage.MAX_SIZE).text()))
			.orElse(WebFeed.NONE);
		Set<String> links = page.links().keySet();
		Stream<Stream<String>> urls = Stream.of(Stream.ofNullable(onward), page.parts().stream(),
				feed.posts().stream().map(WebFeed.Post::url), links.stream().filter((link) -> !Urls.isAbsolute(link)));
		WebAddress address = WebAddress.of(top, Objects.equals(home, first) ? page.addresses() : List.of(),
				urls.flatMap((some) -> some.limit(MAX_VOICES)));
		Map<String, Dated> posts = posts(feed, address);
		String homePath = (home != null) ? pathOf(top, home) : "/";
		Set<String> fromHome = new HashSet<>();
		// A gophermap or gemtext may stand in for the home page, with links of its own.
		if (home != null && home.equals(Menus.index(Objects.requireNonNull(home.parent()), false))) {
			fromHome.addAll(List.of(key("/"), key(homePath)));
			links.stream()
				.flatMap((link) -> Stream.ofNullable(address.path(link, homePath)))
				.forEach((path) -> fromHome.add(key(path)));
			posts.keySet().stream().limit(NEWEST).forEach(fromHome::add);
		}
		String title = feed.title().isEmpty() ? page.text("", true, (link) -> null, (link) -> false).title()
				: feed.title();
		return new Website(top, address, title, homePath, feedFile.map((file) -> pathOf(top, file)).orElse(null), posts,
				fromHome);
	}

	private static Map<String, Dated> posts(WebFeed feed, WebAddress address) {
		Map<String, Dated> posts = new LinkedHashMap<>();
		feed.posts()
			.stream()
			.flatMap((post) -> Stream.ofNullable(Dated.of(post, address)))
			.sorted(Comparator.comparing(Dated::date).reversed())
			.forEach((post) -> posts.putIfAbsent(key(post.path()), post));
		return posts;
	}

	/**
	 * The file that a link of the top's page leads to, before the site's address is
	 * known.
	 */
	private static Optional<Entry> file(Entry top, String url) {
		String path = WebAddress.pathOf(url);
		return Optional
			.ofNullable(WebAddress.find(top, path.substring(WebAddress.baseOf(top, url).orElse("").length())))
			.map((found) -> found.isDirectory() ? Menus.webIndex(found) : found)
			.filter((found) -> found.isPublished() && top.equals(found.website()));
	}

	private static String pathOf(Entry top, Entry file) {
		return "/" + StringUtils.trimLeadingCharacter(file.path().substring(top.path().length()), '/');
	}

	String pathOf(Entry file) {
		return pathOf(this.top, file);
	}

	/** What all spellings of a page's path have in common. */
	static String key(String path) {
		return WebAddress.bare(PercentEncoding.decode(path));
	}

	String selector(String path, SiteAddress site) {
		return site.withPath(StringUtils.trimLeadingCharacter(this.top.path() + path, '/')).selector();
	}

	/** A link of one of its files as a selector, or else as a URL on the web. */
	String resolve(String link, Entry source, SiteAddress site) {
		String path = this.address.path(link, pathOf(source));
		if (Urls.isAbsolute(link)) {
			return (path != null && WebAddress.find(this.top, path) != null) ? selector(path, site) : link;
		}
		if (path != null || !link.startsWith("/")) {
			return (path != null) ? selector(path, site) : link;
		}
		// Its author has forgotten the base, or means a neighbour on the same host.
		return (WebAddress.find(this.top, WebAddress.pathOf(link)) != null) ? selector(WebAddress.pathOf(link), site)
				: this.address.origins().values().stream().findFirst().orElse("") + link;
	}

	/** A post, as the feed has it. */
	record Dated(String path, String title, LocalDate date) {

		/** Hugo's feeds also have the pages with no date, in the year 1. */
		static @Nullable Dated of(WebFeed.Post post, WebAddress address) {
			String path = post.url().isEmpty() ? null : address.path(post.url(), "/");
			ZonedDateTime time = WrittenDate.read(post.date(), ZoneOffset.UTC).time();
			return (path != null && time != null && time.getYear() > 1)
					? new Dated(path, post.title(), time.toLocalDate()) : null;
		}

	}

}
