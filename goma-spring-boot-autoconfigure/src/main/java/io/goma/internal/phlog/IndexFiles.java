package io.goma.internal.phlog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;

/**
 * Finds the pages that stand for a directory, in any language and format. Each file of
 * the directory asks, so their names are kept until the directory changes.
 */
final class IndexFiles {

	private static final Pattern NAME = Pattern.compile(
			"_?index(?:\\.[\\w-]++)?\\.(?:md|markdown|mdown|mdx|adoc|asciidoc|org|rst|pandoc)|_index(?:\\.[\\w-]++)?\\.html?");

	/** How long to trust a list of a directory that had only just changed. */
	private static final Duration MOMENT = Duration.ofMillis(100);

	private final Cache<Path, Kept> kept = Caffeine.newBuilder()
		.maximumSize(Catalog.MAX_ENTRIES)
		.executor(Runnable::run)
		.build();

	/** A name that starts with an underscore is a section's, and any other a bundle's. */
	List<Path> of(Path directory) {
		try {
			Instant modified = Files.getLastModifiedTime(directory).toInstant();
			Kept old = this.kept.getIfPresent(directory);
			if (old != null && old.modified().equals(modified)
					&& (Duration.between(modified, old.listed()).abs().compareTo(PostHeaders.UNSETTLED) > 0
							|| old.listed().plus(MOMENT).isAfter(Instant.now()))) {
				return old.pages();
			}
			try (Stream<Path> files = Files.list(directory)) {
				List<Path> pages = files.filter((file) -> NAME.matcher(String.valueOf(file.getFileName())).matches())
					.toList();
				this.kept.put(directory, new Kept(pages, modified, Instant.now()));
				return pages;
			}
		}
		catch (IOException | UncheckedIOException ex) {
			// A directory that cannot be listed may still be entered.
			return List.of(directory.resolve("index.md"), directory.resolve("index.markdown"),
					directory.resolve("_index.md"));
		}
	}

	private record Kept(List<Path> pages, Instant modified, Instant listed) {
	}

}
