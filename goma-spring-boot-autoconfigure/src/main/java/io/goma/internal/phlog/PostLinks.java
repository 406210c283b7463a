package io.goma.internal.phlog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.FileType;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * Finds what the links of one post mean. They were written for a web site, whose paths
 * are not those of the files.
 *
 * @param hole the phlog's files
 * @param catalog its posts
 * @param phlog where it is mounted
 * @param post the post that links
 */
record PostLinks(Hole hole, Catalog catalog, HoleAddress phlog, Post post) {

	private static final Pattern PAGE = Pattern.compile("(?:/index)?\\.(?:md|markdown|html?)$|/++$");

	private static final int MAX_PIECES = 16;

	/**
	 * The item for a destination, or null if there can be none. It was written as a URL,
	 * so a reader who follows URLs gets it encoded once.
	 */
	@Nullable MenuItem item(String destination) {
		MenuItem item = target(destination);
		return (item != null && this.phlog.audience().followsUrls()) ? ItemUrls.decoded(item) : item;
	}

	private @Nullable MenuItem target(String destination) {
		if (Urls.isAbsolute(destination)) {
			return ItemUrls.linked(destination);
		}
		String path = destination.split("[?#]", 2)[0];
		if (path.isEmpty() || path.length() > 1000) {
			return null;
		}
		try {
			MenuItem found = find(path);
			return (found != null || !path.startsWith("/")) ? found : ItemUrls.linked(path);
		}
		catch (IOException ex) {
			return null;
		}
	}

	private @Nullable MenuItem find(String path) throws IOException {
		String file = "/" + this.hole.path(this.post.file());
		List<String> candidates = new ArrayList<>();
		if (!path.startsWith("/")) {
			candidates.add(file + "/../" + path);
			candidates.add("/" + this.post.path() + "/" + path);
		}
		// The site has directories above the phlog's root, so they are dropped one by
		// one.
		for (int slash = 0; slash >= 0 && candidates.size() < MAX_PIECES; slash = path.indexOf('/', slash + 1)) {
			candidates.add("/" + path.substring(slash));
		}
		for (String candidate : candidates) {
			List<String> pieces = HoleAddress.pieces(candidate);
			MenuItem item = (pieces != null && !pieces.isEmpty()) ? at(String.join("/", pieces)) : null;
			if (item != null) {
				return item;
			}
		}
		String page = PAGE.matcher(path).replaceFirst("");
		Post named = (FileType.byName(page) == null && !page.isEmpty() && !page.equals("/"))
				? this.catalog.named(page.substring(page.lastIndexOf('/') + 1)) : null;
		return (named != null) ? named.item(this.phlog) : null;
	}

	private @Nullable MenuItem at(String path) throws IOException {
		Post post = this.catalog.at(path);
		HoleEntry entry = (post == null) ? this.hole.find(this.hole.root(), path) : null;
		post = (entry != null) ? this.catalog.of(entry) : post;
		if (post != null || entry == null) {
			return (post != null) ? post.item(this.phlog) : null;
		}
		return new MenuItem(entry.isDirectory() ? ItemType.MENU : entry.type().item(), "",
				this.phlog.withPath(this.hole.path(entry)).selector());
	}

}
