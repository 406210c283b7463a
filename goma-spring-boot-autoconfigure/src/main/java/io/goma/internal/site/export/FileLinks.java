package io.goma.internal.site.export;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

import io.goma.MenuItem;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.page.reader.html.WebUrls;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Points the links in a file at the exported files, and changes nothing else. But for
 * gemtext, a text has a byte in each character, and so keeps its charset.
 *
 * @param links those of the file
 */
record FileLinks(Links links, SiteAddress.Audience audience, ExportedLinks exported) {

	/** A larger file is copied as it is. */
	static final int MAX_SIZE = GemtextReader.MAX_LENGTH;

	private static final Pattern IN_FEED = Pattern
		.compile("<link>([^<&]*+)<|<(?:atom:)?link\\b[^<>]{0,200}?\\bhref=\"([^\"&]*+)\"");

	/** A link that leads to no file becomes text. */
	String gemtext(List<String> text) {
		List<String> lines = new ArrayList<>(text);
		GemtextReader.links(text).forEach((number, link) -> {
			MenuItem item = ownItem(link.startsWith("//") ? "gemini:" + link : link);
			if (item != null) {
				String url = this.exported.url(item);
				String line = lines.get(number - 1);
				int start = line.indexOf(link, 2);
				String label = line.substring(start + link.length());
				lines.set(number - 1, (url != null) ? line.substring(0, start) + url + ending(link) + label
						: " " + (label.isBlank() ? link : label.strip()));
			}
		});
		return String.join("\n", lines) + "\n";
	}

	/** Takes HTML, CSS, or the XML of a web site's feed. */
	String markup(String subtype, String text) {
		if (subtype.endsWith("xml")) {
			// A whole URL is of more use to a feed's reader than a path.
			return WebUrls.replace(IN_FEED, text, (link) -> (Urls.isAbsolute(link) && !this.exported.hasHost()) ? null
					: url(link, this.exported::wholeUrl));
		}
		OptionalLibrary.require("An export of HTML or CSS", OptionalLibrary.JSOUP);
		return subtype.equals("html") ? WebUrls.inHtml(text, (link) -> url(link, this.exported))
				: WebUrls.inCss(text, (link) -> url(link, this.exported));
	}

	private @Nullable String url(String bytes, Destinations urls) {
		// An entity may have put any character among the bytes.
		MenuItem item = ownItem(
				ISO_8859_1.newEncoder().canEncode(bytes) ? Texts.decode(bytes.getBytes(ISO_8859_1)) : bytes);
		String url = (item != null) ? urls.url(item) : null;
		return (url != null) ? url + ending(bytes) : null;
	}

	/** Returns null for a link to another server, or within the page. */
	private @Nullable MenuItem ownItem(String link) {
		MenuItem item = (link.isEmpty() || link.startsWith("#")) ? null : this.links.item(link, 0);
		return (item != null && this.audience.isHere(item)) ? item : null;
	}

	private static String ending(String link) {
		return link.replaceFirst("^[^?#]*+", "");
	}

}
