package io.goma.internal.site.pages;

import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.page.writer.HtmlWriter;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.text.HostNames;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The latest posts in full, as RFC 4287 has them. */
final class AtomFeed {

	private static final int ENTRIES = 20;

	private static final MimeType TYPE = new MimeType("application", "atom+xml", UTF_8);

	private static final Pattern NOT_XML = Pattern
		.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x7F-\\x9F\\uFFFE\\uFFFF]");

	private AtomFeed() {
	}

	/**
	 * It goes out as bytes, so that it gets no closing dot.
	 * @param tag the tag that the posts have, or null if they are all of the phlog's
	 */
	static Content of(PostPages pages, @Nullable String tag) {
		IndexPages index = pages.index();
		SiteAddress.Audience reader = index.phlog().audience();
		Destinations urls = (item) -> absoluteUrl(item, reader);
		String host = idHost(pages.site().settings().server().host(), reader.host());
		List<Post> posts = ((tag != null) ? index.catalog().byTag().getOrDefault(tag, List.of())
				: index.catalog().posts())
			.stream()
			.filter((post) -> post.date() != null)
			.limit(ENTRIES)
			.toList();
		ByteArrayOutputStream feed = new ByteArrayOutputStream();
		write(feed, """
				<?xml version="1.0" encoding="UTF-8"?>
				<feed xmlns="http://www.w3.org/2005/Atom">
				<title>%1$s</title>
				<author><name>%6$s</name></author>
				<id>%2$s</id>
				<updated>%3$s</updated>
				<link href="%4$s"/>
				<link rel="self" href="%5$s"/>
				""".formatted(xml(index.posts().title() + ((tag != null) ? ": " + tag : "")),
				id(host + "feed " + index.phlog().mount() + ((tag != null) ? " " + tag : "")),
				time(posts.stream().map(AtomFeed::updated).max(Comparator.naturalOrder()).orElse(Instant.EPOCH)),
				xml(urls.url((tag != null) ? index.tag(tag) : index.home())),
				xml(urls.url((tag != null) ? index.feed(tag) : index.feed())), xml(index.posts().title())));
		for (Post post : posts) {
			write(feed, """
					<entry>
					<title>%s</title>
					<id>%s</id>
					<published>%s</published>
					<updated>%s</updated>
					<link href="%s"/>
					%s%s<content type="html">%s</content>
					</entry>
					""".formatted(xml(index.title(post)), id(host + "post " + post.path()),
					time(post.published().toInstant()), time(updated(post)), xml(urls.url(index.item(post))),
					post.tags()
						.stream()
						.map((term) -> "<category term=\"" + xml(term) + "\"/>\n")
						.collect(Collectors.joining()),
					(post.description() != null) ? "<summary>" + xml(post.description()) + "</summary>\n" : "",
					xml(new HtmlWriter(urls, reader.messages()).write(InfoLines.read(pages.body(post).spaced())))));
		}
		write(feed, "</feed>\n");
		return Content.binary(feed.toByteArray()).withType(TYPE);
	}

	private static Instant updated(Post post) {
		return ((post.updated() != null && post.updated().isAfter(post.published())) ? post.updated()
				: post.published())
			.toInstant();
	}

	/**
	 * What tells this site's ids from another's. A mere address may change, and is no
	 * name of the site.
	 */
	private static String idHost(String advertised, String asked) {
		String host = HostNames.normal(advertised.isEmpty() ? asked : advertised);
		return (advertised.isEmpty() && host.matches("localhost|[0-9.]++|.*:.*")) ? "" : host + " ";
	}

	/** The whole URL of an item, in the reader's scheme if it is on this server. */
	private static @Nullable String absoluteUrl(MenuItem item, SiteAddress.Audience reader) {
		String url = ItemUrls.url(reader.followsUrls() ? ItemUrls.decoded(item) : item,
				InetSocketAddress.createUnresolved(reader.host(), reader.port()));
		return (url == null || !url.startsWith("/")) ? url
				: reader.scheme() + "://" + Urls.authority(reader.host(), reader.port()) + (reader.followsUrls() ? url
						: "/" + PercentEncoding.PATH.encode(item.type().code() + item.selector()));
	}

	private static void write(ByteArrayOutputStream feed, String text) {
		feed.writeBytes(text.getBytes(UTF_8));
	}

	/** Port, scheme and title may all change, so none of them is in an id. */
	private static String id(String name) {
		return "urn:uuid:" + UUID.nameUUIDFromBytes(name.getBytes(UTF_8));
	}

	private static Instant time(Instant instant) {
		return Instant.ofEpochSecond(instant.getEpochSecond());
	}

	private static String xml(@Nullable String text) {
		return NOT_XML.matcher(Texts.html(Objects.toString(text, ""))).replaceAll(" ");
	}

}
