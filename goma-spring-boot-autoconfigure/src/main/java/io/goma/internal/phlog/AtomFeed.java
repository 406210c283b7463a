package io.goma.internal.phlog;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.MenuItem;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.page.writer.HtmlWriter;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Texts;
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
	static Content of(PostPages pages, List<Post> all, @Nullable String tag, GopherRequest reader) throws IOException {
		IndexPages index = pages.index();
		Destinations urls = (item) -> absoluteUrl(item, reader);
		List<Post> posts = all.stream().limit(ENTRIES).toList();
		ByteArrayOutputStream feed = new ByteArrayOutputStream();
		write(feed,
				"""
						<?xml version="1.0" encoding="UTF-8"?>
						<feed xmlns="http://www.w3.org/2005/Atom">
						<title>%1$s</title>
						<author><name>%6$s</name></author>
						<id>%2$s</id>
						<updated>%3$s</updated>
						<link href="%4$s"/>
						<link rel="self" href="%5$s"/>
						""".formatted(xml(index.title() + ((tag != null) ? ": " + tag : "")),
						id("feed " + index.phlog().mount() + ((tag != null) ? " " + tag : "")),
						time(posts.stream()
							.map((post) -> post.date().toInstant())
							.max(Comparator.naturalOrder())
							.orElse(Instant.EPOCH)),
						xml(urls.url((tag != null) ? index.tag(tag) : index.home())),
						xml(urls.url((tag != null) ? index.feed(tag) : index.feed())), xml(index.title())));
		for (Post post : posts) {
			String description = post.header().description();
			write(feed,
					"""
							<entry>
							<title>%1$s</title>
							<id>%2$s</id>
							<published>%3$s</published>
							<updated>%3$s</updated>
							<link href="%4$s"/>
							%5$s%6$s<content type="html">%7$s</content>
							</entry>
							""".formatted(xml(post.header().title()), id("post " + post.path()),
							time(post.date().toInstant()), xml(urls.url(post.item(index.phlog()))),
							post.header()
								.tags()
								.stream()
								.map((term) -> "<category term=\"" + xml(term) + "\"/>\n")
								.collect(Collectors.joining()),
							(description != null) ? "<summary>" + xml(description) + "</summary>\n" : "",
							xml(body(pages, post, urls))));
		}
		write(feed, "</feed>\n");
		return Content.binary(feed.toByteArray()).withType(TYPE);
	}

	/** The whole URL of an item, in the reader's scheme if it is on this server. */
	private static @Nullable String absoluteUrl(MenuItem item, GopherRequest reader) {
		boolean byPath = Client.of(reader).can(Ability.FOLLOWS_URLS);
		String url = ItemUrls.url(byPath ? ItemUrls.decoded(item) : item, reader.serverAddress());
		return (url == null || !url.startsWith("/")) ? url : Client.origin(reader)
				+ (byPath ? url : "/" + PercentEncoding.PATH.encode(item.type().code() + item.selector()));
	}

	private static String body(PostPages pages, Post post, Destinations urls) throws IOException {
		try {
			return new HtmlWriter(urls).write(InfoLines.read(pages.body(post).spaced()));
		}
		catch (NoSuchFileException ex) {
			// It has gone within the last second.
			return "";
		}
	}

	private static void write(ByteArrayOutputStream feed, String text) {
		feed.writeBytes(text.getBytes(UTF_8));
	}

	/** Host, port, scheme and title may all change, so none of them is in an id. */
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
