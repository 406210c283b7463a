package io.goma.internal.phlog;

import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import org.jspecify.annotations.Nullable;

/**
 * A published post.
 *
 * @param path its selector below the phlog's
 * @param file its text, or its directory if it is a gophermap
 * @param header what it says of itself
 * @param date when it was written
 * @param kind how it is sent
 */
record Post(String path, HoleEntry file, PostHeader header, ZonedDateTime date, Kind kind) {

	static final Comparator<Post> NEWEST_FIRST = Comparator.comparing((Post post) -> post.date().toLocalDate())
		.thenComparing((post) -> post.date().toInstant())
		.thenComparing(Post::path)
		.reversed();

	static boolean isMarkdown(String name) {
		return List.of("md", "markdown").contains(FileType.extension(name));
	}

	MenuItem item(HoleAddress phlog) {
		return new MenuItem((this.kind == Kind.TEXT) ? ItemType.TEXT : ItemType.MENU,
				this.date.toLocalDate() + " " + this.header.title(), phlog.withPath(this.path).selector());
	}

	enum Kind {

		TEXT, MARKDOWN, MAP;

		/** The kind of post that a file with this extension can be, if any. */
		static @Nullable Kind of(String extension) {
			return switch (extension) {
				case "txt" -> TEXT;
				case "md", "markdown" -> MARKDOWN;
				default -> null;
			};
		}

	}

}
