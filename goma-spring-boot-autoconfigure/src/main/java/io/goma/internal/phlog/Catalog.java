package io.goma.internal.phlog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.files.Finding;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.MetaFiles;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.menus.DirectoryListing;
import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The published posts and other files of a phlog at one moment. Nothing changes it once
 * it is made.
 */
final class Catalog {

	static final int MAX_ENTRIES = 100_000;

	static final List<String> INDEXES = List.of("index.md", "index.markdown");

	static final String FEED = "atom.xml";

	static final int MAX_DEPTH = 16;

	private static final Pattern LISTS = Pattern.compile("tags(?:/.*)?|archive/[0-9]++|" + Pattern.quote(FEED));

	private static final Pattern NO_POST = Pattern.compile("(?i)_.*|(?:readme|license|robots|caps)\\.\\w+");

	/** Those that are listed, newest first. */
	final List<Post> posts = new ArrayList<>();

	final List<HoleEntry> others = new ArrayList<>();

	final SortedMap<String, List<Post>> byYear = new TreeMap<>(Comparator.reverseOrder());

	final SortedMap<String, List<Post>> byTag = new TreeMap<>();

	private final List<Post> all = new ArrayList<>();

	private final Map<String, Post> byPath = new HashMap<>();

	private final Map<Path, Post> byFile = new HashMap<>();

	private final Supplier<PostNames> names = SingletonSupplier.of(() -> new PostNames(this.all, this.byTag.keySet()));

	private final Supplier<Set<String>> feedFiles = SingletonSupplier.of(this::feedFiles);

	private final Hole hole;

	private final PostHeaders headers;

	private final Findings findings;

	Catalog(Hole hole, PostHeaders headers, Findings findings) throws IOException {
		this.hole = hole;
		this.headers = headers;
		this.findings = findings;
		visit(hole.root(), 0, (name) -> null);
		if (isFull()) {
			findings.add(".", 0,
					Problem.leftOut("posts left out: a phlog is limited to " + MAX_ENTRIES + " files", "Split it."));
		}
		this.all.sort(Post.NEWEST_FIRST);
		this.all.stream().filter((post) -> hole.isListed(post.file())).forEach(this.posts::add);
		this.others.removeIf((entry) -> !hole.isListed(entry));
		for (Post post : this.posts) {
			this.byYear.computeIfAbsent(String.valueOf(post.date().getYear()), (year) -> new ArrayList<>()).add(post);
			post.header()
				.tags()
				.forEach((tag) -> this.byTag.computeIfAbsent(tag, (key) -> new ArrayList<>()).add(post));
		}
	}

	private boolean isFull() {
		return this.byPath.size() + this.others.size() >= MAX_ENTRIES;
	}

	/**
	 * Finds the posts in a directory and below it.
	 * @param listedAbove the dates that the indexes above it give
	 */
	private void visit(HoleEntry directory, int depth, Function<String, @Nullable String> listedAbove) {
		Map<String, String> here = GemlogIndex.dates(this.hole, directory);
		Function<String, @Nullable String> listed = (name) -> here.containsKey(name) ? here.get(name)
				: listedAbove.apply(name);
		int before = this.all.size();
		List<HoleEntry> later = new ArrayList<>();
		for (HoleEntry entry : DirectoryListing.children(this.hole, directory)) {
			if (isFull()) {
				return;
			}
			Post.Kind kind = NO_POST.matcher(entry.name()).matches() ? null
					: Post.Kind.of(FileType.extension(entry.name()));
			if (entry.isDirectory()) {
				// A linked directory is visited under its own name.
				if (depth < MAX_DEPTH && entry.path().equals(entry.real())) {
					visitDirectory(entry, depth + 1, listed);
				}
			}
			else if (kind == Post.Kind.TEXT || (kind != null && Post.isMarkdown(entry.name()))) {
				addFile(entry, StringUtils.stripFilenameExtension(this.hole.path(entry)));
			}
			else {
				((kind != null) ? later : this.others).add(entry);
			}
		}
		// An index is a post only in a directory that has no other.
		later.sort(Comparator.comparing((entry) -> GemtextSyntax.INDEXES.contains(entry.name())));
		for (HoleEntry entry : later) {
			boolean lists = GemtextSyntax.INDEXES.contains(entry.name()) && (depth == 0 || this.all.size() > before);
			if (!isFull() && (lists || !addsPage(entry, listed))) {
				this.others.add(entry);
			}
		}
	}

	/**
	 * Adds a post that is neither {@code .md} nor {@code .txt}. It takes no other file's
	 * selector, and is left out if it is only another post in a second format.
	 */
	private boolean addsPage(HoleEntry file, Function<String, @Nullable String> listed) {
		String bare = StringUtils.stripFilenameExtension(this.hole.path(file));
		if (at(bare) != null || at(bare + ".txt") != null || file.attributes().size() > MarkdownText.MAX_LENGTH) {
			return false;
		}
		PostHeader header = this.headers.header(file.real(), file.attributes());
		Post.Kind kind = Objects.requireNonNull(Post.Kind.of(FileType.extension(file.name())));
		if (kind == Post.Kind.HTML && header.date() == null) {
			return false;
		}
		add(isTaken(bare, file) ? this.hole.path(file) + Post.PAGE : bare, file, header, file.modified(), kind,
				listed.apply(PostNames.lastName(this.hole.path(file))));
		return true;
	}

	/** Whether a file's selector without its extension is another file's or a list's. */
	private static boolean isTaken(String bare, HoleEntry file) {
		String name = StringUtils.stripFilenameExtension(file.name());
		return LISTS.matcher(bare).matches() || Stream.of(name, name + ".gph")
			.map((twin) -> FileNames.child(Objects.requireNonNull(file.path().getParent()), twin.getBytes(UTF_8)))
			.anyMatch((twin) -> twin != null && Files.exists(twin));
	}

	private void visitDirectory(HoleEntry directory, int depth, Function<String, @Nullable String> listed) {
		if (directory.name().matches("(?i)_?drafts?")) {
			this.findings.add(this.hole.name(directory.path()), 0, new Problem(Finding.Kind.EXPOSED,
					"published, though its name says drafts", "To withhold it, rename it _drafts."));
		}
		HoleEntry index = INDEXES.stream()
			.map((name) -> this.hole.file(directory, name))
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
		HoleEntry map = (index == null) ? this.hole.mapOf(directory) : null;
		if (isRefused((index != null) ? index : map)) {
			return;
		}
		if (index != null) {
			addFile(index, this.hole.path(directory));
			this.byFile.put(directory.real(), this.all.get(this.all.size() - 1));
		}
		else if (map != null
				&& (PostDates.startsPlainly(directory.name()) || DirectoryListing.children(this.hole, directory)
					.stream()
					.allMatch((child) -> !PostDates.startsPlainly(child.name())))) {
			add(this.hole.path(directory), directory, PostHeader.of(directory.name(), List.of(), "", List.of()),
					map.modified(), Post.Kind.MAP, null);
			if (!PostDates.startsPlainly(directory.name()) && DirectoryListing.children(this.hole, directory)
				.stream()
				.anyMatch((child) -> PostDates.inName(child.name()) != null)) {
				// It holds posts, and stays one itself so that a feed keeps its entry.
				visit(directory, depth, listed);
				return;
			}
		}
		else {
			this.others.add(directory);
			visit(directory, depth, listed);
			return;
		}
		DirectoryListing.children(this.hole, directory)
			.stream()
			.filter((child) -> !INDEXES.contains(child.name()))
			.forEach((child) -> addAttachment(child, depth));
	}

	private boolean isRefused(@Nullable HoleEntry file) {
		try {
			return file != null && new MetaFiles(this.hole, Findings.NONE).refuses(file);
		}
		catch (IOException ex) {
			return true;
		}
	}

	private void addAttachment(HoleEntry entry, int depth) {
		if (!isFull()) {
			this.others.add(entry);
			if (entry.isDirectory() && depth < MAX_DEPTH && entry.path().equals(entry.real())) {
				DirectoryListing.children(this.hole, entry).forEach((child) -> addAttachment(child, depth + 1));
			}
		}
	}

	private void addFile(HoleEntry file, String bare) {
		boolean markdown = Post.isMarkdown(file.name()) && file.attributes().size() <= MarkdownText.MAX_LENGTH;
		add((markdown && at(bare) == null) ? bare : this.hole.path(file), file,
				this.headers.header(file.real(), file.attributes()), file.modified(),
				markdown ? Post.Kind.MARKDOWN : Post.Kind.TEXT, null);
	}

	private void add(String path, HoleEntry file, PostHeader header, Instant modified, Post.Kind kind,
			@Nullable String listed) {
		ZonedDateTime date = (header.date() != null) ? header.date()
				: Stream
					.of(listed, PostDates.inPath(path + "/"),
							PostDates.inText(PostNames.lastName(path).replace('_', ' ')), header.dateline())
					.filter(Objects::nonNull)
					.map(PostDates::parse)
					.filter(Objects::nonNull)
					.findFirst()
					.orElse(null);
		Post post = new Post(path, file, header, (date != null) ? date : modified.atZone(ZoneId.systemDefault()),
				date != null, kind);
		this.all.add(post);
		this.byPath.put(PercentEncoding.decode(path), post);
		this.byFile.put(file.real(), post);
	}

	@Nullable Post at(String path) {
		return this.byPath.get(PercentEncoding.decode(path));
	}

	boolean hasFeedFile(String path) {
		return this.feedFiles.get().contains(PercentEncoding.decode(path));
	}

	@Nullable Post of(HoleEntry entry) {
		return this.byFile.get(entry.real());
	}

	PostNames names() {
		return this.names.get();
	}

	/** Hidden posts too. */
	List<Post> all() {
		return this.all;
	}

	private Set<String> feedFiles() {
		return this.others.stream()
			.filter((entry) -> entry.name().equals(FEED))
			.map((entry) -> PercentEncoding.decode(this.hole.path(entry)))
			.collect(Collectors.toSet());
	}

}
