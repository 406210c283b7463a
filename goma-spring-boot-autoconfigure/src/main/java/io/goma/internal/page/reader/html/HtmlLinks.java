package io.goma.internal.page.reader.html;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.Function;

import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Inline;
import io.goma.internal.text.MenuText;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the links of one document lead. Those of a stranger's page are whole URLs,
 * so that it cannot name a selector without naming its server.
 */
final class HtmlLinks {

	private final @Nullable Function<String, @Nullable MenuItem> own;

	private long room = Inline.Link.MAX_URL_CHARACTERS;

	/** The function gives the items of a document that is this server's own. */
	HtmlLinks(@Nullable Function<String, @Nullable MenuItem> own) {
		this.own = own;
	}

	/** A stranger's pictures are fetched only when the reader asks. */
	Inline.Role pictureRole() {
		return (this.own != null) ? Inline.Role.PICTURE : Inline.Role.LINKED_PICTURE;
	}

	/**
	 * The item for an attribute's URL, or null if it leads nowhere safe or within the
	 * page.
	 */
	@Nullable MenuItem item(Element element, String attribute, String text) {
		String written = element.attr(attribute).trim();
		if (written.isEmpty() || written.startsWith("#")) {
			return null;
		}
		this.room -= written.length() + element.baseUri().length();
		if (this.room < 0) {
			return null;
		}
		String url = (this.own != null) ? written : absolute(element, attribute);
		MenuItem item = (this.own != null) ? this.own.apply(url) : ItemUrls.item(url);
		String label = MenuText.oneLine(text).strip();
		return (item != null) ? ItemUrls.labelled(item, label.isEmpty() ? name(url) : label) : null;
	}

	/** jsoup resolves against only the schemes that the JDK can fetch. */
	private static String absolute(Element element, String attribute) {
		String url = element.absUrl(attribute);
		try {
			return url.isEmpty()
					? new URI(element.baseUri()).resolve(new URI(element.attr(attribute).trim().replace(" ", "%20")))
						.toString()
					: url;
		}
		catch (URISyntaxException ex) {
			return "";
		}
	}

	private static String name(String url) {
		String name = url.split("[?#]", 2)[0];
		return MenuText.plain(name.endsWith("/") ? name : name.substring(name.lastIndexOf('/') + 1));
	}

}
