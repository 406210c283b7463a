package io.goma.internal.page.reader.html;

import java.net.URI;
import java.net.URISyntaxException;

import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Inline;
import io.goma.internal.text.MenuText;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the links of one document lead. Each is a whole URL, so a stranger's page
 * cannot name a selector without naming its server.
 */
final class HtmlLinks {

	private long room = Inline.Link.MAX_URL_CHARACTERS;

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
		String url = (this.room >= 0) ? absolute(element, attribute) : "";
		MenuItem item = ItemUrls.item(url);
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
