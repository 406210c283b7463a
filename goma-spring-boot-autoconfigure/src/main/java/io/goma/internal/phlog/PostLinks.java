package io.goma.internal.phlog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.FileType;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.SiteUrl;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Finds what the links of one post mean. They were written for a web site, whose paths
 * are not those of the files.
 *
 * @param hole the phlog's files
 * @param assets its other directories
 */
record PostLinks(Hole hole, List<Assets> assets, IndexPages index, Post post) {

	/** How Pelican and Zola start a link to a source file. */
	private static final Pattern SOURCE = Pattern.compile("^(?:[{|](?:filename|static|attach)[}|]|@(?=/))");

	private static final Pattern TAG = Pattern
		.compile("[{|](?:tag|category)[}|](.+)|(?:.*/)?(?:tags?|categor(?:y|ies))/#?(.+)");

	private static final Pattern FEED = Pattern
		.compile("(?:.*/)?(?:feed|index|atom|rss|[\\w.]+\\.(?:atom|rss))\\.xml|/(?:feed|rss)/?");

	private static final Pattern HOME = Pattern
		.compile("[{|](?:index[}|]|author[}|].*)|/(?:archives?|blog|posts|tags|categories)(?:/|\\.html)?");

	private static final int MAX_PIECES = 16;

	private static final int MAX_LENGTH = 1000;

	/**
	 * The item for a destination, or null if there can be none. It was written as a URL,
	 * so a reader who follows URLs gets it encoded once.
	 */
	@Nullable MenuItem item(String destination) {
		String path = path(destination);
		MenuItem item = (path != null) ? find(path) : null;
		if (item == null) {
			// Another resource may have it, and the web site has what is not here.
			item = Urls.isAbsolute(destination) ? ItemUrls.linked(destination)
					: (destination.startsWith("/") && path != null ? ItemUrls.linked(path) : null);
		}
		return (item != null && phlog().audience().followsUrls()) ? ItemUrls.decoded(item) : item;
	}

	private HoleAddress phlog() {
		return this.index.phlog();
	}

	/** The path of a destination on the same site, or null if it has none. */
	@Nullable String path(String destination) {
		SiteUrl url = SiteUrl.web(destination);
		HoleAddress.Audience reader = phlog().audience();
		if (Urls.isAbsolute(destination)
				&& (url == null || !this.hole.options.server().isHere(url, reader.host(), reader.port()))) {
			return null;
		}
		String path = ((url != null) ? url.path() : destination).split("\\?|(?<!/tags/|/categories/)#", 2)[0];
		return (path.isEmpty() || path.length() > MAX_LENGTH) ? null : SOURCE.matcher(path).replaceFirst("");
	}

	/** Whether a text is the path of a file, a directory or a post. */
	boolean hasFile(String text) {
		try {
			String path = path(text);
			return path != null && file(path) != null;
		}
		catch (IOException ex) {
			return false;
		}
	}

	/** Whether a path is that of a post. Other sites may hold copies of mere files. */
	boolean hasPost(String path) {
		return this.index.catalog().names().likeliest(path.split("[?#]", 2)[0]) != null;
	}

	/** What the phlog has at a path of the web site. */
	@Nullable MenuItem find(String path) {
		try {
			MenuItem found = tag(path);
			found = (found != null) ? found : file(path);
			return (found != null) ? found : page(path);
		}
		catch (IOException ex) {
			return null;
		}
	}

	private @Nullable MenuItem tag(String path) {
		Matcher link = TAG.matcher(path);
		if (!link.matches() || (FileType.byName(path) != null && !path.endsWith(".html"))) {
			return null;
		}
		String name = (link.group(1) != null) ? PercentEncoding.decode(link.group(1)).toLowerCase(Locale.ROOT)
				: PostNames.lastName(link.group(2));
		String tag = this.index.catalog().byTag.containsKey(name) ? name : this.index.catalog().names().tag(name);
		return (tag != null) ? this.index.tag(tag) : null;
	}

	private @Nullable MenuItem file(String path) throws IOException {
		List<String> candidates = new ArrayList<>();
		if (!path.startsWith("/")) {
			candidates.add("/" + this.hole.path(this.post.file()) + "/../" + path);
			candidates.add("/" + this.post.path() + "/" + path);
		}
		// The site has directories above the phlog's root, so they are dropped one by
		// one.
		for (int slash = 0; slash >= 0 && candidates.size() < MAX_PIECES; slash = path.indexOf('/', slash + 1)) {
			candidates.add("/" + path.substring(slash));
		}
		candidates.add("/static/" + path);
		for (String candidate : candidates) {
			List<String> pieces = HoleAddress.pieces(candidate);
			MenuItem item = (pieces != null && !pieces.isEmpty()) ? at(String.join("/", pieces)) : null;
			if (item != null) {
				return item;
			}
		}
		return null;
	}

	private @Nullable MenuItem at(String path) throws IOException {
		Catalog catalog = this.index.catalog();
		Post post = catalog.at(path);
		post = (post != null) ? post : catalog.names().stated(path);
		HoleEntry entry = (post == null) ? this.hole.find(this.hole.root(), path) : null;
		post = (entry != null) ? postOf(entry, path) : post;
		if (post != null || entry != null) {
			return (post != null) ? post.item(phlog()) : item(Objects.requireNonNull(entry), this.hole.path(entry));
		}
		for (Assets each : this.assets) {
			Hole directory = each.files().hole();
			HoleEntry asset = directory.find(directory.root(), path);
			if (asset != null && !asset.isDirectory()) {
				return item(asset, each.name() + "/" + directory.path(asset));
			}
		}
		return null;
	}

	/** A directory may also hold one post in several languages. */
	private @Nullable Post postOf(HoleEntry entry, String path) {
		Post post = this.index.catalog().of(entry);
		Post inside = (post == null && entry.isDirectory()) ? this.index.catalog().names().likeliest(path) : null;
		return (inside != null && entry.real().equals(inside.file().real().getParent())) ? inside : post;
	}

	private MenuItem item(HoleEntry entry, String path) throws IOException {
		return new MenuItem(entry.isDirectory() ? ItemType.MENU : entry.type().item(), "",
				phlog().withPath(path).selector());
	}

	/** A post, or one of the pages that a generator makes of all posts. */
	private @Nullable MenuItem page(String path) throws IOException {
		if (FEED.matcher(path).matches()) {
			return this.index.feed();
		}
		Post named = this.index.catalog().names().likeliest(path);
		if (named != null) {
			return named.item(phlog());
		}
		String folder = FileNames.label(this.hole.root().real(), UTF_8);
		return (HOME.matcher(path).matches()
				|| PostNames.lastName(path.replaceFirst("/_index\\.md$", "")).equalsIgnoreCase(folder))
						? this.index.home() : null;
	}

}
