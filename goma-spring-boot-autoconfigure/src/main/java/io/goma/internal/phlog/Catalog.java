package io.goma.internal.phlog;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.goma.files.Finding;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.menus.DirectoryListing;
import io.goma.internal.page.reader.markdown.MarkdownText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * The published posts and other files of a phlog at one moment. Nothing changes it once
 * it is made.
 */
final class Catalog {

	static final int MAX_ENTRIES = 100_000;

	static final List<String> INDEXES = List.of("index.md", "index.markdown");

	static final String FEED = "atom.xml";

	static final int MAX_DEPTH = 16;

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
		visit(hole.root(), 0);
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

	private void visit(HoleEntry directory, int depth) {
		for (HoleEntry entry : DirectoryListing.children(this.hole, directory)) {
			if (isFull()) {
				return;
			}
			if (entry.isDirectory()) {
				// A linked directory is visited under its own name.
				if (depth < MAX_DEPTH && entry.path().equals(entry.real())) {
					visitDirectory(entry, depth + 1);
				}
			}
			else if ((Post.isMarkdown(entry.name()) || FileType.extension(entry.name()).equals("txt"))
					&& !NO_POST.matcher(entry.name()).matches()) {
				addFile(entry, StringUtils.stripFilenameExtension(this.hole.path(entry)));
			}
			else {
				this.others.add(entry);
			}
		}
	}

	private void visitDirectory(HoleEntry directory, int depth) {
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
		if (index != null) {
			addFile(index, this.hole.path(directory));
			this.byFile.put(directory.real(), this.all.get(this.all.size() - 1));
		}
		else if (map != null
				&& (PostDates.inName(directory.name()) != null || DirectoryListing.children(this.hole, directory)
					.stream()
					.allMatch((child) -> !PostDates.startsPlainly(child.name())))) {
			add(this.hole.path(directory), directory, PostHeader.of(directory.name(), List.of(), "", List.of()),
					map.modified(), Post.Kind.MAP);
			if (PostDates.inName(directory.name()) == null && DirectoryListing.children(this.hole, directory)
				.stream()
				.anyMatch((child) -> PostDates.inName(child.name()) != null)) {
				// It holds posts, and stays one itself so that a feed keeps its entry.
				visit(directory, depth);
				return;
			}
		}
		else {
			this.others.add(directory);
			visit(directory, depth);
			return;
		}
		DirectoryListing.children(this.hole, directory)
			.stream()
			.filter((child) -> !INDEXES.contains(child.name()))
			.forEach((child) -> addAttachment(child, depth));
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
				markdown ? Post.Kind.MARKDOWN : Post.Kind.TEXT);
	}

	private void add(String path, HoleEntry file, PostHeader header, Instant modified, Post.Kind kind) {
		Post post = new Post(path, file, header,
				Objects.requireNonNullElseGet(header.date(), () -> modified.atZone(ZoneId.systemDefault())), kind);
		this.all.add(post);
		this.byPath.put(PostNames.decode(path), post);
		this.byFile.put(file.real(), post);
	}

	@Nullable Post at(String path) {
		return this.byPath.get(PostNames.decode(path));
	}

	boolean hasFeedFile(String path) {
		return this.feedFiles.get().contains(PostNames.decode(path));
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
			.map((entry) -> PostNames.decode(this.hole.path(entry)))
			.collect(Collectors.toSet());
	}

}
