package io.goma.internal.phlog;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** Reads and keeps the headers of a phlog's posts. */
final class PostHeaders {

	/**
	 * A file that was read this soon after a change may have changed again with the same
	 * time.
	 */
	static final Duration UNSETTLED = Duration.ofSeconds(2);

	private static final Problem UNREADABLE = Problem.withheld("withheld: it cannot be read", "Run chmod a+r on it.");

	private final Hole hole;

	private final Charset charset;

	private final Findings findings;

	private final Cache<Path, Kept> kept = Caffeine.newBuilder()
		.maximumSize(Catalog.MAX_ENTRIES)
		.executor(Runnable::run)
		.build();

	PostHeaders(Path root, Charset charset, Findings findings) {
		this.hole = new Hole(root, HoleOptions.defaults());
		this.charset = charset;
		this.findings = findings;
	}

	String name(Path path) {
		return FileNames.label(path, this.charset);
	}

	@Nullable Path root() {
		try {
			return this.hole.root().real();
		}
		catch (IOException ex) {
			return null;
		}
	}

	@Nullable PostHeader header(Path path) {
		try {
			Path real = Files.isSymbolicLink(path) ? path.toRealPath() : path;
			return (Files.isRegularFile(real) && real.startsWith(this.hole.root().real()))
					? header(real, Files.readAttributes(real, BasicFileAttributes.class)) : null;
		}
		catch (NoSuchFileException ex) {
			return null;
		}
		catch (IOException ex) {
			return PostHeader.withheld(UNREADABLE);
		}
	}

	PostHeader header(Path path, BasicFileAttributes attributes) {
		Instant modified = attributes.lastModifiedTime().toInstant();
		Kept old = this.kept.getIfPresent(path);
		if (old != null && old.modified().equals(modified) && old.size() == attributes.size()
				&& Objects.equals(old.file(), attributes.fileKey())) {
			return old.header();
		}
		boolean settled = Duration.between(modified, Instant.now()).abs().compareTo(UNSETTLED) > 0;
		PostHeader header;
		try {
			header = read(path, attributes.size());
			if (settled) {
				this.kept.put(path, new Kept(header, modified, attributes.size(), attributes.fileKey()));
			}
		}
		catch (IOException ex) {
			header = PostHeader.withheld(UNREADABLE);
		}
		// How another file is written matters only if that keeps it from being sent.
		boolean post = Post.Kind.of(FileType.extension(name(path))) != null;
		(post || !header.publication().within(header.cascade()).isPublished() ? header.problems() : List.<Problem>of())
			.forEach((problem) -> this.findings.add(this.hole.name(path), 0, problem));
		return header;
	}

	private PostHeader read(Path path, long size) throws IOException {
		String file = FileNames.label(path, this.charset);
		boolean bundle = (Catalog.INDEXES.contains(file) || GemtextSyntax.INDEXES.contains(file))
				&& !Objects.equals(path.getParent(), root());
		boolean markdown = Post.isMarkdown(file);
		String extension = PageFiles.extension(file);
		boolean mayBePost = Post.Kind.of(extension) != null && Post.Kind.of(extension) != Post.Kind.HTML;
		int limit = mayBePost ? MarkdownText.MAX_LENGTH : 2 * FrontMatter.MAX_SIZE;
		byte[] bytes;
		try (InputStream input = this.hole.accessTo(path).read(path)) {
			bytes = input.readNBytes(limit);
		}
		if (extension.isEmpty() && !FileType.byContent(bytes).media().getType().equals("text")) {
			bytes = new byte[0];
		}
		List<Problem> problems = new ArrayList<>();
		if (size > MarkdownText.MAX_LENGTH && markdown) {
			problems.add(Problem.misread("sent as plain text: a Markdown post is limited to 512 KB", "Split it."));
		}
		DecodedText text = DecodedText.of(bytes, limit, this.charset);
		if (text.text().lastIndexOf(0, 3) >= 0 && FileType.extension(file).equals(extension)) {
			// A mark for a draft must come first, and in this encoding might not seem to.
			return PostHeader.withheld(Problem.withheld("withheld: it cannot be read as text", "Save it as UTF-8."));
		}
		Problem.ofEncoding(text).ifPresent(problems::add);
		return PostHeader.of(bundle ? FileNames.label(Objects.requireNonNull(path.getParent()), this.charset)
				: StringUtils.stripFilenameExtension(file), text.lines(), extension, problems);
	}

	/** When a post is next due or expires. A date in a name falls due at midnight. */
	Instant nextChangeAfter(Instant now) {
		Instant midnight = LocalDate.ofInstant(now, ZoneId.systemDefault())
			.plusDays(1)
			.atStartOfDay(ZoneId.systemDefault())
			.toInstant();
		return this.kept.asMap()
			.values()
			.stream()
			.flatMap((each) -> Stream.of(each.header().publication(), each.header().cascade()))
			.flatMap((each) -> each.dates().all())
			.filter(now::isBefore)
			.reduce(midnight, BinaryOperator.minBy(Comparator.naturalOrder()));
	}

	private record Kept(PostHeader header, Instant modified, long size, @Nullable Object file) {

	}

}
