package io.goma.internal.phlog;

import java.io.IOException;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.SearchSource;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.serving.HoleDocuments;
import io.goma.internal.page.reader.markdown.MarkdownText;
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

	/** Its lines, up to the limit for a post. */
	List<String> lines(Hole hole) throws IOException {
		return hole.lines(this.file.read(MarkdownText.MAX_LENGTH));
	}

	/** Its text after the header. That of a text file is a part of what it shows. */
	String body(Hole hole) throws IOException {
		List<String> lines = lines(hole);
		return HeaderFields.of(new FrontMatter(lines), lines, (this.kind != Kind.TEXT) ? this.kind : null).body();
	}

	MarkdownText markdown(Hole hole) throws IOException {
		String body = body(hole);
		String rewritten = TemplateTags.rewrite(body, this.header.title());
		return new MarkdownText((rewritten.length() <= MarkdownText.MAX_LENGTH) ? rewritten : body)
			.without(this.header.title());
	}

	Stream<SearchSource.Document> document(Hole hole, HoleAddress phlog, HoleDocuments files) {
		if (this.kind == Kind.MAP) {
			return files.of(this.file).map((map) -> new SearchSource.Document(item(phlog), map.version(), map.text()));
		}
		return Stream.of(new SearchSource.Document(item(phlog), this.file.version(),
				() -> String.join("\n", (this.kind == Kind.MARKDOWN) ? markdown(hole).toPlainText() : body(hole),
						Objects.toString(this.header.description(), ""), String.join(", ", this.header.tags()))));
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
