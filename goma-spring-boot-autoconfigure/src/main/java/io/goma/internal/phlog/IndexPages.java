package io.goma.internal.phlog;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.text.SelectorValues;
import org.jspecify.annotations.Nullable;

/**
 * The menus that list posts. They hold no clock or counter, since aggregators take any
 * change for a new post.
 *
 * @param phlog where they are mounted
 * @param title the phlog's title
 */
record IndexPages(Catalog catalog, HoleAddress phlog, String title) {

	private static final String FEED = Catalog.FEED;

	private static final String YEARS = "archive/";

	private static final String TAGS = "tags";

	private static final Pattern TAG_FEED = Pattern.compile("(" + TAGS + "/.+)/" + Pattern.quote(FEED));

	private static final int NEWEST = 50;

	/** More tags than these get a page of their own. */
	private static final int MAX_TAGS_IN_INDEX = 40;

	static boolean claims(String path, Catalog catalog) {
		return path.isEmpty() || fed(path, catalog) != null || (path.equals(TAGS) && !catalog.byTag.isEmpty())
				|| listed(path, catalog) != null;
	}

	/** The posts of the feed at a path. A file keeps its selector before a tag's feed. */
	static @Nullable List<Post> fed(String path, Catalog catalog) {
		if (path.equals(FEED)) {
			return catalog.posts;
		}
		String tag = feedsTag(path);
		return (tag != null && !catalog.hasFeedFile(path)) ? catalog.byTag.get(tag) : null;
	}

	/** The tag whose feed a path would be. */
	static @Nullable String feedsTag(String path) {
		Matcher feed = TAG_FEED.matcher(path);
		return feed.matches() ? name(feed.group(1)) : null;
	}

	private static @Nullable List<Post> listed(String path, Catalog catalog) {
		if (path.startsWith(YEARS)) {
			return catalog.byYear.get(name(path));
		}
		return path.startsWith(TAGS + "/") ? catalog.byTag.get(name(path)) : null;
	}

	private static String name(String path) {
		return SelectorValues.decode(path.substring(path.indexOf('/') + 1)).toLowerCase(Locale.ROOT);
	}

	Menu index(@Nullable Menu head) {
		Menu.Builder menu = (head != null) ? head.mutate().info("") : Menu.builder().title(this.title);
		this.catalog.posts.stream().limit(NEWEST).forEach((post) -> menu.item(post.item(this.phlog)));
		if (this.catalog.posts.isEmpty()) {
			menu.paragraph("Nothing has been published yet.");
		}
		else {
			menu.heading("By year");
			this.catalog.byYear.keySet()
				.forEach((year) -> menu.menu(year, this.phlog.withPath(YEARS + year).selector()));
		}
		if (this.catalog.byTag.size() > MAX_TAGS_IN_INDEX) {
			menu.info("").menu("By tag", this.phlog.withPath(TAGS).selector());
		}
		else if (!this.catalog.byTag.isEmpty()) {
			menu.heading("By tag").items(tags(this.catalog.byTag.keySet()));
		}
		return menu.info("").item(feed()).build();
	}

	/** The page of a year, of a tag or of all tags. */
	Menu list(String path) {
		List<Post> posts = listed(path, this.catalog);
		return Menu.builder()
			.title(this.title + ": " + ((posts != null) ? name(path) : TAGS))
			.items((posts != null) ? posts.stream().map((post) -> post.item(this.phlog)).toList()
					: tags(this.catalog.byTag.keySet()))
			.info("")
			.items((posts != null && path.startsWith(TAGS)) ? List.of(feed(name(path))) : List.of())
			.item(home())
			.build();
	}

	List<MenuItem> tags(Collection<String> tags) {
		return tags.stream().map(this::tag).toList();
	}

	MenuItem tag(String tag) {
		return new MenuItem(ItemType.MENU, tag,
				this.phlog.withPath(TAGS + "/" + SelectorValues.encode(tag)).selector());
	}

	MenuItem home() {
		return new MenuItem(ItemType.MENU, this.title, this.phlog.mount().isEmpty() ? "/" : this.phlog.mount());
	}

	MenuItem feed() {
		return new MenuItem(ItemType.TEXT, "Atom feed", this.phlog.withPath(FEED).selector());
	}

	MenuItem feed(String tag) {
		return new MenuItem(ItemType.TEXT, "Atom feed of this tag", tag(tag).selector() + "/" + FEED);
	}

}
