package io.goma.internal.site.phlog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.settings.NaturalOrder;

import org.springframework.util.function.SingletonSupplier;

/**
 * The lists of a site's published pages at one moment. Nothing changes it once it is
 * made.
 */
public final class Catalog {

	private static final int MAX_POSTS = 100_000;

	private static final int MAX_DEPTH = 16;

	private static final Comparator<Post> NEWEST_FIRST = Comparator
		.comparing((Post post) -> post.published().toLocalDate())
		.thenComparing((post) -> post.published().toInstant())
		.thenComparing(Post::path)
		.reversed();

	private final List<Post> posts;

	private final List<Post> pages;

	private final boolean datedByFiles;

	private final SortedMap<String, List<Post>> byYear = new TreeMap<>(Comparator.reverseOrder());

	private final SortedMap<String, List<Post>> byTag = new TreeMap<>();

	private final Supplier<PostNames> names;

	Catalog(Entry root) {
		List<Post> all = below(root, 0).limit(MAX_POSTS).toList();
		if (all.size() == MAX_POSTS) {
			root.tree()
				.report(root.file(),
						Problem.misread("posts left out: a phlog is limited to " + MAX_POSTS, "Split it."));
		}
		// Where no page has a date, the times of the files are all that could order them.
		this.datedByFiles = !root.generator().isRepository() && all.stream().allMatch((post) -> post.date() == null);
		List<Post> dated = all.stream()
			.map((post) -> this.datedByFiles ? post.datedByItsFile() : post)
			.filter((post) -> post.date() != null)
			.sorted(NEWEST_FIRST)
			.toList();
		List<Post> undated = all.stream()
			.filter((post) -> post.date() == null && !this.datedByFiles)
			.sorted(Comparator.comparing(Post::title, NaturalOrder::compare).thenComparing(Post::path))
			.toList();
		this.posts = dated.stream().filter((post) -> post.file().verdict().listed()).toList();
		this.pages = undated.stream().filter((post) -> post.file().verdict().listed()).toList();
		for (Post post : this.posts) {
			this.byYear.computeIfAbsent(String.valueOf(post.published().getYear()), (year) -> new ArrayList<>())
				.add(post);
		}
		Stream.concat(this.posts.stream(), this.pages.stream())
			.forEach((post) -> post.tags()
				.forEach((tag) -> this.byTag.computeIfAbsent(tag, (absent) -> new ArrayList<>()).add(post)));
		this.names = SingletonSupplier
			.of(() -> new PostNames(Stream.concat(dated.stream(), undated.stream()).toList(), this.byTag.keySet()));
	}

	/**
	 * The page that an entry is, and those below it. A linked directory is visited under
	 * its own name.
	 */
	static Stream<Post> below(Entry entry, int depth) {
		Stream<Post> own = Stream.ofNullable(Posts.own(entry));
		return (!entry.isPublished() || entry.isLink() || depth > MAX_DEPTH || !entry.isDirectory()) ? own
				: Stream.concat(own, entry.children().stream().flatMap((child) -> below(child, depth + 1)));
	}

	/** Those that have a date and are listed, newest first. */
	public List<Post> posts() {
		return this.posts;
	}

	/** Those that have none, by their titles. */
	public List<Post> pages() {
		return this.pages;
	}

	public boolean isDatedByFiles() {
		return this.datedByFiles;
	}

	public SortedMap<String, List<Post>> byYear() {
		return this.byYear;
	}

	public SortedMap<String, List<Post>> byTag() {
		return this.byTag;
	}

	/** Those of hidden posts too. */
	public PostNames names() {
		return this.names.get();
	}

}
