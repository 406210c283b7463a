package io.goma.internal.content;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** Moves between menu items and URLs. */
public final class ItemUrls {

	private static final Pattern HOST = Pattern.compile("[\\w.:-]+|\\[[\\p{XDigit}:.]+]");

	private static final Pattern GOPHER = Pattern.compile(
			"(?i)gopher://([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::([1-9][0-9]{0,3}|[1-5][0-9]{4}))?(?:/|/([0-9a-z;])([^#]*))?");

	private ItemUrls() {
	}

	/** The item for a URL, or null if its scheme is not safe to link to. */
	public static @Nullable MenuItem item(String url) {
		Matcher gopher = GOPHER.matcher(Urls.withAsciiHost(url));
		if (!gopher.matches() || url.contains("%09") || "i".equals(gopher.group(3))) {
			String allowed = Urls.allowedUrl("URL:" + url);
			return (allowed != null) ? new MenuItem(ItemType.HTML, "", "URL:" + allowed) : null;
		}
		boolean root = gopher.group(3) == null;
		return new MenuItem(root ? ItemType.MENU : new ItemType(gopher.group(3).charAt(0)), "",
				root ? "" : PercentEncoding.decode(gopher.group(4)), gopher.group(1).replaceAll("[\\[\\]]", ""),
				(gopher.group(2) != null) ? Integer.parseInt(gopher.group(2)) : 70, MenuItem.Mark.NONE);
	}

	/** Whether an item is on the server that the client knows by this address. */
	public static boolean isHere(MenuItem item, InetSocketAddress server) {
		return (item.host().isEmpty() || item.host().equalsIgnoreCase(server.getHostString()))
				&& (item.port() == 0 || item.port() == server.getPort());
	}

	/**
	 * The URL of an item, which is a bare path if it is on this server, or null if it has
	 * no safe one.
	 */
	public static @Nullable String url(MenuItem item, InetSocketAddress server) {
		if (Urls.isUrlSelector(item.selector())) {
			return Urls.allowedUrl(item.selector());
		}
		boolean terminal = isTerminal(item);
		if (isHere(item, server) && !terminal) {
			return Urls.path(item.selector());
		}
		String host = item.host().isEmpty() ? server.getHostString() : item.host();
		if (!HOST.matcher(host).matches()) {
			return null;
		}
		String authority = Urls.authority(host, (item.port() != 0) ? item.port() : server.getPort());
		if (!terminal) {
			return "gopher://" + authority + "/" + PercentEncoding.PATH.encode(item.type().code() + item.selector());
		}
		// The selector is the name to log in with, where it is not a mere slash.
		String login = item.selector().replaceFirst("^/", "").strip();
		return (item.type().equals(ItemType.TELNET) ? "telnet://" : "tn3270://")
				+ (login.isEmpty() ? "" : PercentEncoding.VALUE.encode(login) + "@") + authority;
	}

	public static boolean isTerminal(MenuItem item) {
		return item.type().equals(ItemType.TELNET) || item.type().equals(ItemType.TN3270);
	}

	/** The same item with a selector that a URL encodes only once. */
	public static MenuItem decoded(MenuItem item) {
		String selector = item.isLocal() ? Urls.decoded(item.selector()) : item.selector();
		return selector.equals(item.selector()) ? item
				: new MenuItem(item.type(), item.label(), selector, "", 0, item.mark());
	}

	/**
	 * The item for a URL or for a selector on this server, which is typed by its
	 * extension.
	 */
	public static @Nullable MenuItem linked(String destination) {
		if (!destination.startsWith("/") || destination.startsWith("//")) {
			return item((destination.startsWith("//") ? "https:" : "") + destination);
		}
		String selector = destination.split("#", 2)[0];
		FileType named = FileType.byName(selector);
		return Urls.isUrlSelector(selector) ? null
				: new MenuItem((named != null) ? named.item() : ItemType.MENU, "", selector);
	}

	/**
	 * The same for a link that may be relative to the selector of its page. It cannot
	 * lead above the root.
	 */
	public static @Nullable MenuItem linked(String destination, String base) {
		if (destination.isEmpty() || destination.startsWith("#") || destination.startsWith("/")
				|| Urls.isAbsolute(destination)) {
			return linked(destination);
		}
		String page = base.startsWith("/") ? base : "/" + base;
		String[] parts = destination.split("(?=[?#])", 2);
		if (destination.startsWith("?")) {
			return linked(page + destination);
		}
		String path = StringUtils.cleanPath(page.substring(0, page.lastIndexOf('/') + 1) + parts[0]);
		return linked(path.replaceFirst("^(?:/+\\.\\.(?=/|$))*+/*+", "/") + ((parts.length > 1) ? parts[1] : ""));
	}

	public static MenuItem labelled(MenuItem item, String label) {
		return new MenuItem(item.type(), label, item.selector(), item.host(), item.port(), item.mark());
	}

}
