package io.goma.internal.site.phlog;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.source.PageHeader;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.site.source.WrittenDate;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.PercentEncoding;
import io.micrometer.observation.transport.Kind;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Says which files are a blog's pages, and at which selectors. Each is worked out from
 * its own directory, so that no page waits for all the others.
 */
public final class Posts {

	private static final Pattern NO_POST = Pattern.compile("(?i)(?:readme|license|robots|caps|404)\\.\\w+");

	private static final Pattern LISTS = Pattern.compile("tags(?:/.*)?|archive/(?:[0-9]++|pages)|atom\\.xml");

	/** The extensions of pages, by their claim to the bare name. */
	private static final List<String> EXTENSIONS = List.of("markdown", "md", "txt", "gemini", "gmi", "htm", "html",
			"mdown", "mdwn", "mkd", "mkdn", "mkdown", "rst");

	private Posts() {
	}

	/** The page that a file is the source of, or that a directory stands for. */
	public static @Nullable Post of(Entry entry) {
		Entry index = (entry.isDirectory() && entry.isPublished()) ? bundleIndex(entry) : null;
		return own((index != null) ? index : entry);
	}

	static @Nullable Post own(Entry entry) {
		return entry.isPublished() ? entry.<@Nullable Post>remember(Post.class, Posts::read) : null;
	}

	/** The page that goma makes at a name in a directory. */
	static @Nullable Post at(Entry directory, String name) {
		String decoded = PercentEncoding.decode(name);
		Predicate<@Nullable Post> isThere = (post) -> post != null && post.kind().isPage()
				&& decoded.equals(PercentEncoding.decode(StringUtils.getFilename("/" + post.path())));
		for (String usual : List.of(name + ".md", name, name.replaceFirst("\\.page$", ""))) {
			Entry entry = directory.child(usual);
			Post post = (entry != null) ? of(entry) : null;
			if (isThere.test(post)) {
				return post;
			}
			if (entry != null && twins(directory, decoded).isEmpty() && !usual.endsWith(".md")) {
				return null;
			}
		}
		return EXTENSIONS.stream()
			.map((extension) -> name + "." + extension)
			.map(directory::child)
			.filter(Objects::nonNull)
			.map(Posts::own)
			.filter(isThere)
			.findFirst()
			.orElse(null);
	}

	private static @Nullable Post read(Entry entry) {
		Entry directory = entry.parent();
		if (directory == null || !entry.isPublished() || !holdsPosts(directory) || entry.isAttachment()) {
			return null;
		}
		if (entry.isDirectory()) {
			Entry map = Menus.map(entry);
			return (map != null && map.isPublished() && !entry.isLink() && bundleIndex(entry) == null
					&& entry.generator().holdsPosts(entry.real()))
							? Post.of(entry.path(), entry, Post.Kind.MAP, entry.name(), null) : null;
		}
		Post.Kind kind = kind(entry);
		String path = (kind != null) ? path(entry, kind, directory) : null;
		if (kind == null || path == null) {
			return null;
		}
		String stem = StringUtils.stripFilenameExtension(entry.name());
		Post post = Post.of(path, entry, kind,
				stem.matches("_?index")
						? ((directory.parent() != null && !entry.generator().contentPath(directory.real()).isEmpty())
								? directory.name() : "")
						: stem,
				GemlogIndex.dateOf(entry, directory));
		boolean readable = EXTENSIONS.contains(entry.file().extension()) && kind != Post.Kind.HTML;
		return (post.date() != null || readable
				|| (entry.generator().isRepository() && PageHeader.of(entry.real()).fields().has("title"))) ? post
						: null;
	}

	private static Post.@Nullable Kind kind(Entry file) {
		if (!file.target().isBlogPage() || NO_POST.matcher(file.name()).matches()) {
			return null;
		}
		// In a repository, the text of a section or of the home page is a page like any
		// other.
		if (file.name().matches("_?index\\..*") && (file.generator().isRepository()
				? !PageHeader.of(file.real()).hasText() && !PageHeader.of(file.real()).fields().has("date")
				: file.name().startsWith("_"))) {
			return null;
		}
		Post.Kind kind = switch (SourceFormat.of(file.name())) {
			case MARKDOWN -> Post.Kind.MARKDOWN;
			case GEMTEXT -> Post.Kind.GEMTEXT;
			case RST -> Post.Kind.RST;
			case HTML -> Post.Kind.HTML;
			default -> Post.Kind.TEXT;
		};
		if (kind.isPage() && file.size() > PageSource.MAX_PAGE_SIZE) {
			file.tree()
				.report(file.file(), Problem.misread("sent as a file: a post that becomes a page is limited to 512 KB",
						"Split it."));
			return Post.Kind.TEXT;
		}
		return kind;
	}

	/**
	 * A page takes no other file's selector, and is left out if it is only another post
	 * in a second format.
	 */
	private static @Nullable String path(Entry file, Post.Kind kind, Entry directory) {
		if (!kind.isPage()) {
			return file.path();
		}
		if (directory.parent() != null && file.equals(bundleIndex(directory))) {
			return directory.path();
		}
		if (GemtextSyntax.INDEXES.contains(file.name().toLowerCase(Locale.ROOT)) && listsOthers(directory)) {
			return null;
		}
		String stem = StringUtils.stripFilenameExtension(file.name());
		String bare = StringUtils.stripFilenameExtension(file.path());
		List<Entry> twins = twins(directory, stem).stream()
			.map(directory::child)
			.filter((twin) -> twin != null && twin.isPublished() && !twin.equals(file))
			.toList();
		boolean second = twins.stream()
			.anyMatch((twin) -> twin.isDirectory() ? of(twin) != null
					: claim(twin) < claim(file) && own(twin) != null && (claim(file) > 1 || claim(twin) == 0));
		if (claim(file) <= 1) {
			return second ? file.path() : bare;
		}
		boolean taken = LISTS.matcher(bare).matches()
				|| twins.stream().anyMatch((twin) -> twin.name().equals(stem) || twin.name().equals(stem + ".gph"));
		return second ? null : (taken ? file.path() + Post.PAGE : bare);
	}

	private static int claim(Entry file) {
		int rank = EXTENSIONS.indexOf(file.file().extension());
		return (rank >= 0) ? rank : EXTENSIONS.size();
	}

	/**
	 * The names in a directory that share one without their extensions, if there are
	 * several.
	 */
	private static List<String> twins(Entry directory, String stem) {
		return directory.remember(Posts.class, (each) -> {
			Map<String, List<String>> byStem = new HashMap<>();
			for (DiskFile file : each.isListable() ? each.real().children() : List.<DiskFile>of()) {
				Stream.of(file.name(), StringUtils.stripFilenameExtension(file.name()))
					.distinct()
					.forEach((name) -> byStem.computeIfAbsent(name, (absent) -> new ArrayList<>(1)).add(file.name()));
			}
			byStem.values().removeIf((names) -> names.size() == 1);
			byStem.values().forEach(Collections::sort);
			return Map.copyOf(byStem);
		}).getOrDefault(stem, List.of());
	}

	private static @Nullable Entry bundleIndex(Entry directory) {
		return (directory.parent() == null) ? null
				: Stream.of("index.md", "index.markdown")
					.map((name) -> Menus.controlFile(directory, name))
					.filter(Objects::nonNull)
					.findFirst()
					.orElse(null);
	}

	/** A gemtext index is a post only in a directory that has no other. */
	private static boolean listsOthers(Entry directory) {
		return directory.parent() == null || directory.children()
			.stream()
			.filter((child) -> !Menus.standsForDirectory(child.name()))
			.anyMatch((child) -> Catalog.below(child, 1).findAny().isPresent());
	}

	/** The files beside a gophermap belong to it, unless their names have dates. */
	private static boolean holdsPosts(Entry directory) {
		Entry parent = directory.parent();
		return parent == null || directory.remember(Post.Kind.class,
				(each) -> holdsPosts(Objects.requireNonNull(each.parent()))
						&& (Menus.map(each) == null || each.generator().isRepository()
								|| (!each.name().matches("[0-9-]{8}.*") && hasDatedNames(each))));
	}

	private static boolean hasDatedNames(Entry directory) {
		return directory.children().stream().anyMatch((child) -> WrittenDate.inName(child.name()) != null);
	}

}
