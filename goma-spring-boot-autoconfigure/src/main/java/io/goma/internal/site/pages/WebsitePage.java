package io.goma.internal.site.pages;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Block;
import io.goma.internal.page.Outline;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.html.WebPage;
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

	private final Website site;

	private final Links links;

	private final boolean isHome;

	private final Website.@Nullable Dated post;

	private final Map<String, String> around;

	private final WebPage.Text text;

	private final List<Block> listing;

	WebsitePage(Target target, ReadingListener listener) {
		this.target = target;
		this.site = Objects.requireNonNull(Website.of(target.entry()));
		this.links = Links.of(target, listener);
		String path = this.site.pathOf(target.entry());
		this.isHome = path.equals(this.site.home());
		this.post = this.site.posts().get(Website.key(path));
		WebPage page = Website.parse(target.entry());
		this.around = page.links();
		this.around.keySet().removeIf((link) -> {
			String other = this.site.address().path(link, path);
			return (other != null && Website.key(other).equals(Website.key(path)))
					|| (!this.isHome && (other == null || this.site.fromHome().contains(Website.key(other))));
		});
		this.text = page.text((this.post != null) ? this.post.title() : (this.isHome ? this.site.title() : ""),
				this.isHome, (link) -> this.links.item(link, 0), (link) -> {
					String other = this.site.address().path(link, path);
					return other != null && WebAddress.find(this.site.top(), other) == null;
				});
		// A home page that leads nowhere in the site is only a note on a folder of files.
		this.listing = (this.isHome && this.site.posts().isEmpty()
				&& this.around.keySet().stream().allMatch((link) -> this.site.address().path(link, path) == null)
				&& this.site.top()
					.children()
					.stream()
					.anyMatch((file) -> file.isListed() && !file.equals(target.entry())))
							? MenuReader.of(target, listener, null)
								.read(target.path().directory().last())
								.page()
								.blocks()
							: List.of();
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
		blocks.addAll(this.listing);
		Set<String> shown = new HashSet<>();
		Consumer<MenuItem> show = (item) -> shown.add(Website.key(item.selector()));
		Outline.of(new Page(blocks), "").links().forEach(show);
		if (this.isHome && !this.site.posts().isEmpty()) {
			blocks.add(new Block.Title(2, this.target.address().say("site.newest")));
			this.site.posts()
				.values()
				.stream()
				.limit(Website.NEWEST)
				.flatMap((post) -> own(post.path(), post.date() + " " + post.title()))
				.forEach((item) -> {
					show.accept(item);
					blocks.add(new Block.Item(item));
				});
			blocks.add(Block.Break.GAP);
		}
		Stream<MenuItem> others = this.around.entrySet()
			.stream()
			.limit(MAX_LINKS)
			.flatMap((link) -> Stream.ofNullable(this.links.item(link.getKey(), 0))
				.map((item) -> ItemUrls.labelled(item, Columns
					.shorten(link.getValue().isEmpty() ? link.getKey() : link.getValue(), Columns.MENU_WIDTH))));
		Stream<MenuItem> last = !this.isHome
				? own(WebAddress.bare(this.site.home()) + "/",
						this.site.title().isEmpty() ? this.target.address().say("phlog.home") : this.site.title())
				: Stream.concat(Stream.ofNullable(this.site.feed())
					.flatMap((feed) -> own(feed, this.target.address().say("site.feed"))), offers());
		Stream.concat(others, last)
			.filter((item) -> shown.add(Website.key(item.selector())))
			.forEach((item) -> blocks.add(new Block.Item(item)));
		return Menu.of(new Page(blocks));
	}

	/** A list of other pages is found by its title alone, and they by their words. */
	Outline outline() {
		return new Outline(this.text.title(),
				this.text.quotesOthers() ? "" : Outline.of(new Page(this.text.article()), "").text(),
				Outline.of(menu().page(), "").links());
	}

	/** A feed may still name a page that is gone, or withheld. */
	private Stream<MenuItem> own(String path, String label) {
		return Stream.ofNullable(WebAddress.find(this.site.top(), path))
			.flatMap((there) -> Stream.ofNullable(this.links.item(this.site.address().base() + path, 0)))
			.map((item) -> ItemUrls.labelled(item, label));
	}

	private Stream<MenuItem> offers() {
		SiteSettings settings = this.target.site().settings();
		return (this.site.top().parent() == null && settings.role() instanceof SiteSettings.Hole)
				? settings.server().offers().stream() : Stream.empty();
	}

}
