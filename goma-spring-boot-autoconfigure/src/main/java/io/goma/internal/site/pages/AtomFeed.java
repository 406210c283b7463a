package io.goma.internal.site.pages;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

import io.goma.Content;
import io.goma.Feed;
import io.goma.Menu;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.page.writer.AtomWriter;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.source.PageSource;
import org.jspecify.annotations.Nullable;

/** The latest posts in full. */
final class AtomFeed {

	private static final int ENTRIES = 20;

	/** The bytes of posts that a feed has in full, since each takes many times that. */
	private static final int MAX_TEXT = 1024 * 1024;

	private AtomFeed() {
	}

	/** The feed of the posts that have a tag, or of all the phlog's for null. */
	static Content of(PostPages pages, @Nullable String tag, Destinations links) {
		IndexPages index = pages.index();
		SiteAddress.Audience reader = index.phlog().audience();
		List<Post> posts = (tag != null) ? index.catalog().byTag().getOrDefault(tag, List.of())
				: index.catalog().posts();
		AtomicLong text = new AtomicLong();
		Feed feed = Feed.of(index.posts().title() + ((tag != null) ? ": " + tag : ""),
				((tag != null) ? index.tag(tag) : index.home()).selector(),
				posts.stream()
					.filter((post) -> post.date() != null)
					.limit(ENTRIES)
					.map((post) -> entry(pages, post,
							text.addAndGet(Math.min(post.file().size(), PageSource.MAX_PAGE_SIZE)) <= MAX_TEXT))
					.toList());
		return new AtomWriter(links, reader.messages(), InfoLines::read).write(feed,
				((tag != null) ? index.feed(tag) : index.feed()).selector(),
				AtomWriter.site(pages.site().settings().server().host(), reader.host()),
				index.phlog().mount() + ((tag != null) ? " " + tag : ""), index.posts().title());
	}

	private static Feed.Entry entry(PostPages pages, Post post, boolean inFull) {
		Instant published = post.published().toInstant();
		return new Feed.Entry(ItemUrls.labelled(pages.index().item(post), pages.index().title(post)), post.path(),
				published,
				(post.updated() != null && post.updated().isAfter(post.published())) ? post.updated().toInstant()
						: published,
				"", Objects.toString(post.description(), ""), List.copyOf(post.tags()),
				inFull ? Menu.of(pages.body(post)) : null);
	}

}
