package io.goma.internal.site.pages;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Block;
import io.goma.internal.page.Outline;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.html.WebPage;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.settings.SiteSettings;
import io.goma.internal.text.Columns;
import org.jspecify.annotations.Nullable;

/**
 * A web site's page for a reader who has no browser: its text, and then the links around
 * that which the home page does not have. So each page that a browser can reach stays
 * within reach.
 */
final class WebsitePage {

	private static final int MAX_LINKS = 5000;

	private final Target target;

	private final ReadingListener listener;

	private final Website site;

	private final Links links;

	private final String path;

	private final boolean isHome;

	private final Website.@Nullable Dated post;

	/** The labels of all its links, by their URLs. */
	private final Map<String, String> clickable;

	private final WebPage.Text text;

	WebsitePage(Target target, ReadingListener listener) {
		this.target = target;
		this.listener = listener;
		this.site = Objects.requireNonNull(Website.of(target.entry()));
		this.links = Links.of(target, listener);
		this.path = this.site.pathOf(target.entry());
		this.isHome = this.path.equals(this.site.home());
		this.post = this.site.posts().get(Website.key(this.path));
		WebPage page = Website.parse(target.entry());
		this.clickable = page.links();
		this.clickable.keySet().removeIf((link) -> key(link).filter(Website.key(this.path)::equals).isPresent());
		String title = (this.post != null) ? this.post.title() : (this.isHome ? this.site.title() : "");
		this.text = page.text(title, this.isHome, (link) -> this.links.item(link, 0), this::isDead);
	}

	/** That of the page which a link means, if it is in the site. */
	private Optional<String> key(String link) {
		return Optional.ofNullable(this.site.address().path(link, this.path)).map(Website::key);
	}

	private boolean isDead(String link) {
		String other = this.site.address().path(link, this.path);
		return other != null && WebAddress.find(this.site.top(), other) == null;
	}

	Menu menu() {
		List<Block> blocks = new ArrayList<>();
		if (!this.text.title().isEmpty()) {
			blocks.add(new Block.Title(1, this.text.title()));
		}
		if (this.post != null) {
			blocks.add(new Block.Dateline(this.post.date()));
		}
		blocks.addAll(List.of(Block.Break.GAP, this.text.article(), Block.Break.GAP));
		if (this.isHome) {
			blocks.addAll(this.site.posts().isEmpty() ? listing() : newest());
			blocks.add(Block.Break.GAP);
		}
		Set<String> shown = new HashSet<>();
		Outline.of(new Page(blocks), "").links().forEach((item) -> shown.add(Website.key(item.selector())));
		Stream.concat(navigation(), closing())
			.filter((item) -> shown.add(Website.key(item.selector())))
			.forEach((item) -> blocks.add(new Block.Item(item)));
		return Menu.of(new Page(blocks));
	}

	/** Gemini's clients take links that start with a date for a feed. */
	private List<Block> newest() {
		List<Block> blocks = new ArrayList<>(List.of(new Block.Title(2, say("site.newest"))));
		this.site.posts()
			.values()
			.stream()
			.limit(Website.NEWEST)
			.flatMap((post) -> own(post.path(), post.date() + " " + post.title()))
			.forEach((item) -> blocks.add(new Block.Item(item)));
		return blocks;
	}

	/** A home page that leads nowhere in the site is only a note on a folder of files. */
	private List<Block> listing() {
		Entry folder = this.target.path().directory().last();
		boolean isNote = this.clickable.keySet().stream().allMatch((link) -> key(link).isEmpty())
				&& folder.children().stream().anyMatch((file) -> file.isListed() && !file.equals(this.target.entry()));
		return isNote ? MenuReader.of(this.target, this.listener, null).read(folder).page().blocks() : List.of();
	}

	private Stream<MenuItem> navigation() {
		return this.clickable.entrySet()
			.stream()
			.filter((link) -> this.isHome
					|| key(link.getKey()).filter((key) -> !this.site.fromHome().contains(key)).isPresent())
			.limit(MAX_LINKS)
			.flatMap((link) -> item(link.getKey(),
					Columns.shorten(link.getValue().isEmpty() ? link.getKey() : link.getValue(), Columns.MENU_WIDTH)));
	}

	/** The way home, or else to the feed and to whatever else the server has. */
	private Stream<MenuItem> closing() {
		if (!this.isHome) {
			return own(WebAddress.bare(this.site.home()) + "/",
					this.site.title().isEmpty() ? say("phlog.home") : this.site.title());
		}
		SiteSettings settings = this.target.site().settings();
		boolean isFirstPage = this.site.top().parent() == null && settings.role() instanceof SiteSettings.Hole;
		return Stream.concat(Stream.ofNullable(this.site.feed()).flatMap((feed) -> own(feed, say("site.feed"))),
				isFirstPage ? settings.server().offers().stream() : Stream.empty());
	}

	/** A list of other pages is found by its title alone, and they by their words. */
	Outline outline() {
		return new Outline(this.text.title(),
				this.text.quotesOthers() ? "" : Outline.of(new Page(this.text.article()), "").text(),
				Outline.of(menu().page(), "").links());
	}

	/** A feed may still name a page that is gone, or withheld. */
	private Stream<MenuItem> own(String path, String label) {
		return (WebAddress.find(this.site.top(), path) != null) ? item(this.site.address().base() + path, label)
				: Stream.empty();
	}

	private Stream<MenuItem> item(String link, String label) {
		return Stream.ofNullable(this.links.item(link, 0)).map((item) -> ItemUrls.labelled(item, label));
	}

	private String say(String code) {
		return this.target.address().say(code);
	}

}
