package io.goma.internal.hole.menus;

import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.page.reader.maps.MapLine;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Turns the links of a map into links that work.
 *
 * @param address the directory that relative selectors start from
 */
public record LinkResolver(Hole hole, HoleAddress address) {

	private static final Pattern URL = Pattern.compile("[a-z]+://.*");

	private static final Pattern FRAGILE = Pattern.compile("[%?#]| $");

	MenuItem resolve(MapLine line) throws IOException {
		MenuItem item = line.item();
		String selector = item.selector();
		if (!item.type().isLink() || item.type().equals(ItemType.TELNET) || item.type().equals(ItemType.TN3270)
				|| Urls.isUrlSelector(selector)) {
			return item;
		}
		if (item.host().isEmpty()) {
			return with(item, URL.matcher(selector).matches() ? "URL:" + selector : encoded(absolute(selector)), "",
					item.port());
		}
		HoleAddress.Audience here = this.address.audience();
		boolean thisServer = line.portless() || item.port() == 0 || item.port() == here.port();
		// A hole that is tried on another port still says 70.
		if (!StringUtils.trimTrailingCharacter(item.host(), '.').equalsIgnoreCase(here.host())
				|| !(thisServer || item.port() == 70)) {
			return item;
		}
		String found = encoded(namesNeighbour(selector) ? absolute(selector) : selector);
		return thisServer ? with(item, found, "", 0) : with(item, found, item.host(), item.port());
	}

	/** Whether a selector is relative, and to something that is there. */
	public boolean namesNeighbour(String selector) throws IOException {
		return !selector.isEmpty() && !selector.startsWith("/") && follow(absolute(selector)) != null;
	}

	private String absolute(String selector) {
		return selector.startsWith("/") ? selector
				: (selector.isEmpty() ? this.address.mount() + "/" : this.address.resolve(selector));
	}

	/**
	 * A name that a client would mangle, as a listing has it. Any other selector stays as
	 * written.
	 */
	private String encoded(String selector) throws IOException {
		boolean ascii = selector.chars().allMatch((c) -> c < 0x80);
		List<HoleEntry> components = (!ascii || FRAGILE.matcher(selector).find()) ? follow(selector) : null;
		if (components == null
				|| (ascii && components.stream().noneMatch((entry) -> FRAGILE.matcher(entry.name()).find()))) {
			return selector;
		}
		return this.address.along(components).selector()
				+ ((selector.endsWith("/") && components.size() > 1) ? "/" : "");
	}

	public @Nullable List<HoleEntry> follow(String selector) throws IOException {
		String path = this.address.pathOf(selector.startsWith("/") ? selector : "/" + selector);
		return (path != null) ? this.hole.follow(path, Findings.NONE) : null;
	}

	private static MenuItem with(MenuItem item, String selector, String host, int port) {
		return new MenuItem(item.type(), item.label(), selector, host, port, item.mark());
	}

}
