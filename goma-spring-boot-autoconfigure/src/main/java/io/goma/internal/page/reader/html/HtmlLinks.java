package io.goma.internal.page.reader.html;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Inline;
import io.goma.internal.text.MenuText;
import org.commonmark.node.Link;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the links of one document lead. Those of a stranger's page are whole URLs,
 * so that it cannot name a selector without naming its server.
 */
final class HtmlLinks {

	private final @Nullable Function<String, @Nullable MenuItem> own;

	private final Predicate<MenuItem> shownInPlace;

	private long room = Inline.Link.MAX_URL_CHARACTERS;

	/** The function gives the items of a document that is this server's own. */
	HtmlLinks(@Nullable Function<String, @Nullable MenuItem> own, Predicate<MenuItem> shownInPlace) {
		this.own = own;
		this.shownInPlace = shownInPlace;
	}

	boolean isOwn() {
		return this.own != null;
	}

	/** The link or the picture for an attribute's URL, or null if it leads nowhere. */
	Inline.@Nullable Link link(Element element, String attribute, List<Inline> content) {
		MenuItem target = item(element, attribute, Inline.text(content));
		// Only a page of our own keeps the anchors of its headings.
		String[] parts = isOwn() ? element.attr(attribute).trim().split("#", 2) : new String[0];
		String fragment = (parts.length == 2 && (target != null || parts[0].isEmpty())) ? parts[1] : null;
		if (target == null && fragment == null) {
			return null;
		}
		Inline.Role role = !element.nameIs("img") ? Inline.Role.LINK
				: ((target != null && this.shownInPlace.test(target)) ? Inline.Role.PICTURE
						: Inline.Role.LINKED_PICTURE);
		return new Inline.Link(target, fragment, isOwn() ? element.attr("title") : "", role,
				(target != null && role != Inline.Role.PICTURE && Inline.text(content).isBlank()
						&& !element.nameIs("a")) ? Inline.of(target.label()) : content);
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
