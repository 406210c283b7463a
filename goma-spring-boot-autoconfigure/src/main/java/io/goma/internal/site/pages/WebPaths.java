package io.goma.internal.site.pages;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.MenuItem;
import io.goma.internal.content.FileType;
import io.goma.internal.site.disk.FileNames;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.phlog.PostNames;
import io.goma.internal.site.phlog.Posts;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.SitePath;
import io.goma.internal.site.rules.SiteTree;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a path of a blog's web site means among its files.
 *
 * @param source the page that has the link
 */
record WebPaths(Resolver site, IndexPages index, Entry source) {

	private static final Pattern TAG = Pattern
		.compile("[{|](?:tag|category)[}|](.+)|(?:.*/)?(?:tags?|categor(?:y|ies))/#?(.+)");

	private static final Pattern FEED = Pattern
		.compile("(?:.*/)?(?:feed|index|atom|rss|[\\w.]+\\.(?:atom|rss))\\.xml|/(?:feed|rss)/?");

	private static final Pattern HOME = Pattern
		.compile("[{|](?:index[}|]|author[}|].*)|/(?:archives?|blog|posts|tags|categories)(?:/|\\.html)?");

	private static final int MAX_PIECES = 16;

	private static final int MAX_LENGTH = 1000;

	/** Tries a path as a tag's page, then as a file, and last by the name at its end. */
	@Nullable MenuItem find(String path) {
		if (path.length() > MAX_LENGTH) {
			return null;
		}
		MenuItem found = tag(path);
		found = (found != null) ? found : file(path);
		return (found != null) ? found : named(path);
	}

	/**
	 * The post that a gemlog's link means. The capsule has the folder under its own name,
	 * wherever the phlog is mounted.
	 */
	@Nullable MenuItem inGemlog(String selector, @Nullable Target target) {
		String folder = "/" + FileNames.selectorPiece(this.source.tree().root().real().path()) + "/";
		SiteAddress address = (target == null && selector.startsWith(folder))
				? this.index.phlog().withPath(selector.substring(folder.length())) : this.index.phlog().at(selector);
		if (address != null && GemtextSyntax.INDEXES.contains(address.path())) {
			return this.index.home();
		}
		Target found = (target == null && address != null) ? this.site.resolve(address) : target;
		Post post = (found != null && found.opens()) ? found.post() : null;
		return (post != null) ? this.index.item(post) : null;
	}

	private PostNames names() {
		return this.index.catalog().names();
	}

	private @Nullable MenuItem tag(String path) {
		Matcher link = TAG.matcher(path);
		if (!link.matches() || (FileType.byName(path) != null && !path.endsWith(".html"))) {
			return null;
		}
		String name = (link.group(1) != null) ? PercentEncoding.decode(link.group(1)).toLowerCase(Locale.ROOT)
				: PostNames.lastName(link.group(2));
		String tag = this.index.catalog().byTag().containsKey(name) ? name : names().tag(name);
		return (tag != null) ? this.index.tag(tag) : null;
	}

	@Nullable MenuItem file(String path) {
		Post post = Posts.of(this.source);
		// On the web, a page is a directory.
		String page = (post != null) ? post.path() : "";
		Stream<String> near = path.startsWith("/") ? Stream.empty() : Stream.of(this.source.path() + "/../" + path,
				page + "/" + path, "static/" + page.replaceFirst("^content/", "") + "/" + path);
		List<String> roots = Stream
			.concat(Stream.of("", "static"), this.source.tree().root().isRepository()
					? this.source.generator().roots().stream().map((root) -> String.join("/", root)) : Stream.empty())
			.distinct()
			.toList();
		// The web site has directories above these files, so they are dropped one by one.
		Stream<String> far = IntStream.iterate(0, (slash) -> slash >= 0, (slash) -> path.indexOf('/', slash + 1))
			.limit(MAX_PIECES)
			.mapToObj(path::substring)
			.filter((rest) -> SitePath.pieces(rest) != null && !rest.matches("[./]*+"))
			.flatMap((rest) -> roots.stream().map((root) -> root + "/" + rest));
		return (path.length() > MAX_LENGTH) ? null
				: Stream.concat(near, far)
					.map(SitePath::pieces)
					.filter((pieces) -> pieces != null && !pieces.isEmpty())
					.map((pieces) -> at(String.join("/", pieces)))
					.filter(Objects::nonNull)
					.findFirst()
					.orElse(null);
	}

	private @Nullable MenuItem at(String path) {
		SitePath found = this.source.tree().follow(path);
		if (found.isOpen() && !found.last().isDirectory()) {
			return item(found.last(), this.index.phlog());
		}
		Post post = Stream
			.of(names().at(path), names().stated(path), found.isOpen() ? within(found.last(), path) : null)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
		if (post != null) {
			return this.index.item(post);
		}
		if (found.isOpen() && found.last().isListed()) {
			return HOME.matcher("/" + found.last().name()).matches() ? this.index.home()
					: item(found.last(), this.index.phlog());
		}
		for (Resolver assets : this.site.assets()) {
			SiteTree tree = assets.tree();
			SitePath asset = (tree != null) ? tree.follow(path) : null;
			if (asset != null && asset.isOpen() && !asset.last().isDirectory()) {
				return item(asset.last(), this.index.phlog().within(assets.settings().role().label()));
			}
		}
		return null;
	}

	/** A directory may also hold one post in several languages. */
	private @Nullable Post within(Entry directory, String path) {
		Post inside = names().likeliest(path);
		return (inside != null && directory.equals(inside.file().parent())) ? inside : Posts.of(directory);
	}

	private MenuItem item(Entry entry, SiteAddress root) {
		Post post = entry.tree().equals(this.source.tree()) ? Posts.of(entry) : null;
		return (post != null) ? this.index.item(post)
				: new MenuItem(ItemTypes.of(entry), "", root.withPath(entry.path()).selector());
	}

	/** A post, or one of the pages that a generator makes of all posts. */
	private @Nullable MenuItem named(String path) {
		if (FEED.matcher(path).matches()) {
			return this.index.feed();
		}
		Post named = names().likeliest(path);
		if (named != null) {
			return this.index.item(named);
		}
		return (HOME.matcher(path).matches() || PostNames.lastName(path.replaceFirst("/_index\\.md$", ""))
			.equalsIgnoreCase(this.source.tree().root().name())) ? this.index.home() : null;
	}

}
