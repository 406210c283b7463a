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
 * @param dated whether that is its own date, and not its file's
 * @param kind how it is sent
 */
record Post(String path, HoleEntry file, PostHeader header, ZonedDateTime date, boolean dated, Kind kind) {

	/** What ends the selector of a page whose bare name another file has. */
	static final String PAGE = ".page";

	static final Comparator<Post> NEWEST_FIRST = Comparator.comparing((Post post) -> post.date().toLocalDate())
		.thenComparing((post) -> post.date().toInstant())
		.thenComparing(Post::path)
		.reversed();

	static boolean isMarkdown(String name) {
		return List.of("md", "markdown").contains(FileType.extension(name));
	}

	/**
	 * A reader of gemtext gets a gemtext post as its author wrote it, at its old address.
	 */
	MenuItem item(HoleAddress phlog) {
		String path = (this.kind == Kind.GEMTEXT && phlog.audience().readsGemtext())
				? this.path.replaceFirst("\\.\\w++\\" + PAGE + "$", "")
						+ this.file.name().substring(this.file.name().lastIndexOf('.'))
				: this.path;
		return new MenuItem((this.kind == Kind.TEXT) ? ItemType.TEXT : ItemType.MENU,
				this.date.toLocalDate() + " " + this.header.title(), phlog.withPath(path).selector());
	}

	enum Kind {

		TEXT, MARKDOWN, GEMTEXT, RST, HTML, MAP;

		/** Whether goma makes a page of it. Any other is sent as the hole has it. */
		boolean isPage() {
			return this != TEXT && this != MAP;
		}

		/** The kind of post that a file with this extension can be, if any. */
		static @Nullable Kind of(String extension) {
			return switch (extension) {
				case "txt" -> TEXT;
				case "md", "markdown", "mdown", "mkd", "mkdn" -> MARKDOWN;
				case "gmi", "gemini" -> GEMTEXT;
				case "rst" -> RST;
				case "html", "htm" -> HTML;
				default -> null;
			};
		}

	}

}
