package io.goma;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;

import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

/**
 * An Atom feed. Its links are selectors, which each reader gets as whole URLs in the
 * protocol that it used.
 *
 * <pre class="code">
 * &#064;GopherResource("/news.atom")
 * Feed news() {
 *     return Feed.of("News", "/news", stories.stream()
 *         .map((story) -&gt; Feed.entry(story.title(), "/news/" + story.id(), story.time())
 *             .withAuthor(story.author()))
 *         .toList());
 * }
 * </pre>
 * <p>
 * Readers know an entry again by its id, which goma makes of the advertised host and the
 * entry's selector, and so is the same in every protocol.
 *
 * @param home the selector of the page that the feed belongs to
 * @param entries in the order in which they are sent, usually the newest first
 * @since 0.4.0
 */
public record Feed(String title, String home, List<Entry> entries) implements Content {

	/** The media type of a feed. */
	public static final MimeType TYPE = new MimeType("application", "atom+xml", StandardCharsets.UTF_8);

	public Feed {
		entries = List.copyOf(entries);
	}

	public static Feed of(String title, String home, List<Entry> entries) {
		return new Feed(title, home, entries);
	}

	/** Creates an entry that leads to a {@link Menu}. */
	public static Entry entry(String title, String selector, Instant updated) {
		return entry(new MenuItem(ItemType.MENU, title, selector), updated);
	}

	/** Creates an entry that leads to an item of any type, whose label is its title. */
	public static Entry entry(MenuItem link, Instant updated) {
		return new Entry(link, link.selector(), null, updated, "", "", List.of(), null);
	}

	@Override
	public MimeType type() {
		return TYPE;
	}

	@Override
	public Feed withType(MimeType type) {
		return this;
	}

	/**
	 * One story of a feed.
	 *
	 * @param key what tells it from the feed's other entries, and never changes
	 * @param author empty if it is the feed's own
	 * @param content the whole text
	 */
	public record Entry(MenuItem link, String key, @Nullable Instant published, Instant updated, String author,
			String summary, List<String> tags, @Nullable Menu content) {

		/**
		 * Returns a copy with a key other than its selector, for a feed in which several
		 * entries lead to one page.
		 */
		public Entry withKey(String key) {
			return new Entry(this.link, key, this.published, this.updated, this.author, this.summary, this.tags,
					this.content);
		}

		public Entry withAuthor(String author) {
			return new Entry(this.link, this.key, this.published, this.updated, author, this.summary, this.tags,
					this.content);
		}

		public Entry withSummary(String summary) {
			return new Entry(this.link, this.key, this.published, this.updated, this.author, summary, this.tags,
					this.content);
		}

		public Entry withContent(Menu content) {
			return new Entry(this.link, this.key, this.published, this.updated, this.author, this.summary, this.tags,
					content);
		}

	}

}
