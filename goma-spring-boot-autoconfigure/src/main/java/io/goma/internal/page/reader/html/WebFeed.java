package io.goma.internal.page.reader.html;

import java.util.List;

import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * What a web site's Atom or RSS feed says of its posts.
 *
 * @param title that of the site, or empty
 */
public record WebFeed(String title, List<Post> posts) {

	public static final WebFeed NONE = new WebFeed("", List.of());

	/** Reads as much of a feed as it is given. Anything else has no posts. */
	public static WebFeed read(String xml) {
		Document feed = Parsed.of(Parser.xmlParser(), xml, "").document();
		return new WebFeed(text(feed.selectFirst("feed > title, channel > title")),
				feed.select("feed > entry, item").stream().map(WebFeed::post).toList());
	}

	private static Post post(Element entry) {
		Element link = part(entry, "link:not([rel]), link[rel=alternate]");
		Element published = part(entry, "published, pubDate, dc|date");
		return new Post((link != null && link.hasAttr("href")) ? link.attr("href").strip() : text(link),
				text(part(entry, "title")), text((published != null) ? published : part(entry, "updated")));
	}

	private static @Nullable Element part(Element entry, String query) {
		return entry.children().stream().filter((part) -> part.is(query)).findFirst().orElse(null);
	}

	private static String text(@Nullable Element element) {
		return (element == null) ? ""
				: (element.attr("type").equals("html") ? HtmlReader.text(element.text()) : element.text());
	}

	/** An entry, as it is written. Any part may be empty. */
	public record Post(String url, String title, String date) {

	}

}
