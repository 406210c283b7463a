package io.goma.internal.page.writer;

import java.net.InetSocketAddress;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

import io.goma.Content;
import io.goma.Feed;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Block;
import io.goma.internal.text.HostNames;
import io.goma.internal.text.Messages;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Writes a feed as RFC 4287 has it, for one reader.
 *
 * @param links gives whole URLs
 * @param structure finds that of an entry's bare lines
 */
public record AtomWriter(Destinations links, Messages messages, UnaryOperator<List<Block>> structure) {

	private static final Pattern NOT_XML = Pattern
		.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x7F-\\x9F\\uFFFE\\uFFFF]");

	/**
	 * What tells this site's ids from another's. A mere address may change, and is no
	 * name of the site.
	 */
	public static String site(String advertised, String asked) {
		String host = HostNames.normal(advertised.isEmpty() ? asked : advertised);
		return (advertised.isEmpty() && host.matches("localhost|[0-9.]++|.*:.*")) ? "" : host + " ";
	}

	/**
	 * It goes out as bytes, so that it gets no closing dot. Port, scheme and title may
	 * all change, so none of them is in an id.
	 * @param self the feed's own selector
	 * @param site what {@link #site} gave
	 * @param key what tells it from the site's other feeds
	 */
	public Content write(Feed feed, String self, String site, String key, String author) {
		StringBuilder atom = new StringBuilder("""
				<?xml version="1.0" encoding="UTF-8"?>
				<feed xmlns="http://www.w3.org/2005/Atom">
				""").append(element("title", feed.title()))
			.append(author(author))
			.append(id(site + "feed " + key))
			.append(time("updated",
					feed.entries()
						.stream()
						.map(Feed.Entry::updated)
						.max(Comparator.naturalOrder())
						.orElse(Instant.EPOCH)))
			.append(link("", new MenuItem(ItemType.MENU, "", feed.home())))
			.append(link(" rel=\"self\"", new MenuItem(ItemType.TEXT, "", self)));
		for (Feed.Entry entry : feed.entries()) {
			atom.append("<entry>\n")
				.append(element("title", entry.link().label()))
				.append(id(site + "post " + entry.key()))
				.append(time("published", entry.published()))
				.append(time("updated", entry.updated()))
				.append(link("", entry.link()))
				.append(entry.author().isEmpty() ? "" : author(entry.author()));
			entry.tags().forEach((tag) -> atom.append("<category term=\"" + xml(tag) + "\"/>\n"));
			atom.append(entry.summary().isEmpty() ? "" : element("summary", entry.summary()))
				.append(content(entry.content()))
				.append("</entry>\n");
		}
		return Content.binary(atom.append("</feed>\n").toString().getBytes(UTF_8)).withType(Feed.TYPE);
	}

	/**
	 * Gives the whole URL of an item, in the reader's scheme if it is on this server.
	 * @param server how the reader knows this server
	 * @param root what the reader's paths have in front of a selector
	 * @param followsUrls whether the reader's URLs have paths, and not Gopher's types and
	 * selectors
	 */
	public static Destinations urls(String scheme, InetSocketAddress server, String root, boolean followsUrls) {
		return (item) -> {
			String url = ItemUrls.url(followsUrls ? ItemUrls.decoded(item) : item, server);
			return (url == null || !url.startsWith("/")) ? url : Urls.origin(scheme, server) + (followsUrls ? root + url
					: "/" + PercentEncoding.PATH.encode(item.type().code() + item.selector()));
		};
	}

	private String link(String attributes, MenuItem item) {
		return "<link" + attributes + " href=\"" + xml(Objects.toString(this.links.url(item), "")) + "\"/>\n";
	}

	private String content(@Nullable Menu content) {
		return (content == null) ? ""
				: "<content type=\"html\">" + xml(
						new HtmlWriter(this.links, this.messages).write(this.structure.apply(content.page().spaced())))
						+ "</content>\n";
	}

	private static String author(String name) {
		return "<author><name>" + xml(name) + "</name></author>\n";
	}

	private static String id(String name) {
		return element("id", "urn:uuid:" + UUID.nameUUIDFromBytes(name.getBytes(UTF_8)));
	}

	private static String time(String name, @Nullable Instant time) {
		return (time != null) ? element(name, time.truncatedTo(ChronoUnit.SECONDS).toString()) : "";
	}

	private static String element(String name, String text) {
		return "<" + name + ">" + xml(text) + "</" + name + ">\n";
	}

	private static String xml(String text) {
		return NOT_XML.matcher(Texts.html(text)).replaceAll(" ");
	}

}
