package io.goma.internal.site.pages;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.site.phlog.Catalog;
import io.goma.internal.site.phlog.Phlog;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.SiteTree;
import io.goma.internal.text.SelectorValues;
import io.micrometer.observation.transport.Kind;
import org.jspecify.annotations.Nullable;

/**
 * The menus that list posts. They hold no clock or counter, since aggregators take any
 * change for a new post.
 *
 * @param phlog where they are mounted
 */
public record IndexPages(Phlog posts, SiteAddress phlog) {

	private static final String FEED = "atom.xml";

	private static final String ARCHIVE = "archive/";

	private static final String PAGES = ARCHIVE + "pages";

	private static final String TAGS = "tags";

	private static final Pattern TAG_FEED = Pattern.compile("(" + TAGS + "/.+)/" + Pattern.quote(FEED));

	private static final int NEWEST = 50;

	/** More tags or pages than these get a list of their own. */
	private static final int MAX_IN_INDEX = 40;

	/** Those of the site that has an entry at an address, if it is a blog. */
	static @Nullable IndexPages of(Entry entry, SiteAddress address) {
		Phlog phlog = Phlog.of(entry.tree());
		return (phlog != null) ? new IndexPages(phlog, address.withPath("")) : null;
	}

	/**
	 * What goma makes at a path, if anything. A file keeps its selector before a tag's
	 * feed.
	 */
	static Target.@Nullable Kind kindAt(String path, Phlog phlog, SiteTree tree) {
		String tag = feedsTag(path);
		if (path.equals(FEED)
				|| (tag != null && phlog.catalog().byTag().containsKey(tag) && !tree.follow(path).isOpen())) {
			return Target.Kind.FEED;
		}
		return (path.isEmpty() || (path.equals(TAGS) && !phlog.catalog().byTag().isEmpty())
				|| listed(path, phlog) != null) ? Target.Kind.INDEX : null;
	}

	/** The tag whose feed a path would be. */
	static @Nullable String feedsTag(String path) {
		Matcher feed = TAG_FEED.matcher(path);
		return feed.matches() ? name(feed.group(1)) : null;
	}

	private static @Nullable List<Post> listed(String path, Phlog phlog) {
		if (path.equals(PAGES)) {
			return (phlog.catalog().pages().size() > MAX_IN_INDEX) ? phlog.catalog().pages() : null;
		}
		if (path.startsWith(ARCHIVE)) {
			return phlog.catalog().byYear().get(name(path));
		}
		return path.startsWith(TAGS + "/") ? phlog.catalog().byTag().get(name(path)) : null;
	}

	private static String name(String path) {
		return SelectorValues.decode(path.substring(path.indexOf('/') + 1)).toLowerCase(Locale.ROOT);
	}

	Catalog catalog() {
		return this.posts.catalog();
	}

	Menu index(@Nullable Menu head, List<MenuItem> offers) {
		Catalog catalog = catalog();
		Menu.Builder menu = (head != null) ? head.mutate().info("") : Menu.builder().title(this.posts.title());
		catalog.posts().stream().limit(NEWEST).forEach((post) -> menu.item(item(post)));
		if (catalog.posts().isEmpty() && catalog.pages().isEmpty()) {
			menu.paragraph(this.phlog.say("phlog.empty"));
		}
		section(menu, this.phlog.say("phlog.pages"), catalog.pages(), this::item, PAGES);
		if (!catalog.posts().isEmpty()) {
			menu.heading(this.phlog.say("phlog.years"));
			catalog.byYear()
				.keySet()
				.forEach((year) -> menu.menu(year, this.phlog.withPath(ARCHIVE + year).selector()));
		}
		section(menu, this.phlog.say("phlog.tags"), catalog.byTag().keySet(), this::tag, TAGS);
		return menu.info("").items(offers).item(feed()).build();
	}

	private <T> void section(Menu.Builder menu, String heading, Collection<T> all, Function<T, MenuItem> item,
			String path) {
		if (all.size() > MAX_IN_INDEX) {
			menu.info("").menu(heading, this.phlog.withPath(path).selector());
		}
		else if (!all.isEmpty()) {
			menu.heading(heading).items(all.stream().map(item).toList());
		}
	}

	/** The list of a year, of a tag, of all tags or of the undated pages. */
	Menu list(String path) {
		List<Post> posts = listed(path, this.posts);
		return Menu.builder()
			.title((posts != null && !path.equals(PAGES)) ? this.posts.title() + ": " + name(path)
					: this.phlog.say((posts != null) ? "phlog.all-pages" : "phlog.all-tags", this.posts.title()))
			.items((posts != null) ? posts.stream().map(this::item).toList()
					: catalog().byTag().keySet().stream().map(this::tag).toList())
			.info("")
			.items((posts != null && path.startsWith(TAGS)) ? List.of(feed(name(path))) : List.of())
			.item(home())
			.build();
	}

	public MenuItem item(Post post) {
		return new MenuItem((post.kind() == Post.Kind.TEXT) ? ItemType.TEXT : ItemType.MENU,
				((post.date() != null) ? post.date().toLocalDate() + " " : "") + title(post),
				this.phlog.withPath(post.pathFor(this.phlog.audience().readsGemtext())).selector());
	}

	String title(Post post) {
		return !post.title().isEmpty() ? post.title()
				: this.phlog.say(post.path().matches("(.*/)?_?index(\\.[^/]*)?") ? "phlog.home" : "phlog.untitled");
	}

	MenuItem tag(String tag) {
		return new MenuItem(ItemType.MENU, tag,
				this.phlog.withPath(TAGS + "/" + SelectorValues.encode(tag)).selector());
	}

	public MenuItem home() {
		return new MenuItem(ItemType.MENU, this.posts.title(), this.phlog.mount().isEmpty() ? "/" : this.phlog.mount());
	}

	MenuItem feed() {
		return new MenuItem(ItemType.TEXT, this.phlog.say("phlog.feed"), this.phlog.withPath(FEED).selector());
	}

	MenuItem feed(String tag) {
		return new MenuItem(ItemType.TEXT, this.phlog.say("phlog.tag-feed"), tag(tag).selector() + "/" + FEED);
	}

}
