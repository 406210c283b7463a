package io.goma.internal.phlog;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

import io.goma.internal.hole.PublicationRule;
import io.goma.internal.hole.disk.FileNames;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Withholds whatever belongs to a post that is not published. */
final class Drafts implements PublicationRule {

	private final PostHeaders headers;

	private final IndexFiles indexes = new IndexFiles();

	Drafts(PostHeaders headers) {
		this.headers = headers;
	}

	@Override
	public boolean covers(Path path) {
		Path root = this.headers.root();
		return root != null && path.startsWith(root);
	}

	@Override
	public boolean withholds(Path path, BasicFileAttributes attributes) {
		return !publication(path, attributes).isPublished();
	}

	@Override
	public boolean unlists(Path path, BasicFileAttributes attributes) {
		return !publication(path, attributes).isListed();
	}

	Publication publication(Path path, BasicFileAttributes attributes) {
		if (!covers(path) || path.equals(this.headers.root())) {
			return Publication.UNSAID;
		}
		return attributes.isDirectory() ? ofDirectory(path) : ofFile(path, attributes);
	}

	private Publication ofDirectory(Path path) {
		String name = this.headers.name(path);
		if (name.equals("_drafts")) {
			return Publication.NEVER;
		}
		Publication all = inherited(path);
		if (bundle(path) != null) {
			return all;
		}
		return (all.isPublished() || hasPublishedPage(path)) ? byDate(name) : Publication.NEVER;
	}

	/**
	 * What the bundles and sections from a directory up to the root say of the files in
	 * it.
	 */
	private Publication inherited(Path directory) {
		Path root = this.headers.root();
		Publication all = Publication.UNSAID;
		for (Path each = directory; each != null && root != null && each.startsWith(root); each = each.getParent()) {
			all = all.within(Objects.requireNonNullElse(each.equals(root) ? null : bundle(each), Publication.UNSAID));
			// Of a section's pages in several languages, the strictest counts.
			all = all.within(headers(each, (name) -> name.startsWith("_")).map(PostHeader::cascade)
				.min(Comparator.comparing(Publication::isPublished))
				.orElse(Publication.UNSAID));
		}
		return all;
	}

	/**
	 * That of the post which a directory is, if it is one. Its pictures are public if any
	 * language of it is.
	 */
	private @Nullable Publication bundle(Path directory) {
		return headers(directory, Catalog.INDEXES::contains).findFirst()
			.map(PostHeader::publication)
			.or(() -> headers(directory, (name) -> !name.startsWith("_"))
				.map((header) -> header.publication().within(byDate(this.headers.name(directory))))
				.max(Comparator.comparing(Publication::isPublished)))
			.orElse(null);
	}

	private Stream<PostHeader> headers(Path directory, Predicate<String> names) {
		return this.indexes.of(directory)
			.stream()
			.filter((page) -> names.test(String.valueOf(page.getFileName())))
			.sorted(Comparator.reverseOrder())
			.map(this.headers::header)
			.filter(Objects::nonNull);
	}

	/** A page can say that it is public in a section that is not. */
	private boolean hasPublishedPage(Path directory) {
		try (Stream<Path> published = Files.find(directory, Catalog.MAX_DEPTH,
				(path, attributes) -> attributes.isRegularFile() && ofFile(path, attributes).isPublished())) {
			return published.findAny().isPresent();
		}
		catch (IOException | UncheckedIOException ex) {
			return false;
		}
	}

	private Publication ofFile(Path path, BasicFileAttributes attributes) {
		String name = this.headers.name(path);
		List<Publication> originals = PageFiles.originals(name).map((original) -> ofSibling(path, original)).toList();
		if (!originals.stream().allMatch(Publication::isPublished)) {
			return Publication.NEVER;
		}
		Publication own = (attributes.isRegularFile() && PageFiles.mayHaveHeader(name))
				? this.headers.header(path, attributes).publication() : byDate(name);
		return originals.stream()
			.reduce(own, Publication::within)
			.within(inherited(Objects.requireNonNull(path.getParent())));
	}

	private Publication ofSibling(Path path, String name) {
		Path sibling = FileNames.child(Objects.requireNonNull(path.getParent()), name.getBytes(UTF_8));
		try {
			Path real = (sibling != null && Files.exists(sibling)) ? sibling.toRealPath() : null;
			// A link could lead back to the file that asks.
			return (real != null && this.headers.name(real).length() < this.headers.name(path).length())
					? publication(real, Files.readAttributes(real, BasicFileAttributes.class)) : Publication.UNSAID;
		}
		catch (IOException ex) {
			return Publication.UNSAID;
		}
	}

	private static Publication byDate(String name) {
		String written = PostDates.inName(name);
		ZonedDateTime date = (written != null) ? PostDates.parse(written) : null;
		return (date != null && date.toInstant().isAfter(Instant.now())) ? Publication.NEVER : Publication.UNSAID;
	}

}
