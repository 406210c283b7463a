package io.goma.internal.phlog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Objects;

import io.goma.internal.hole.Embargo;
import io.goma.internal.hole.FileNames;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Withholds whatever belongs to a post that is not published. */
final class Drafts implements Embargo {

	private final PostHeaders headers;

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

	private Publication publication(Path path, BasicFileAttributes attributes) {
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
		return Catalog.INDEXES.stream()
			.map((each) -> this.headers.header(path.resolve(each)))
			.filter(Objects::nonNull)
			.map(PostHeader::publication)
			.findFirst()
			.orElseGet(() -> byDate(name));
	}

	private Publication ofFile(Path path, BasicFileAttributes attributes) {
		String name = this.headers.name(path);
		if (!PageFiles.originals(name).allMatch((original) -> ofSibling(path, original).isPublished())) {
			return Publication.NEVER;
		}
		return (attributes.isRegularFile() && PageFiles.mayHaveHeader(name))
				? this.headers.header(path, attributes).publication() : byDate(name);
	}

	private Publication ofSibling(Path path, String name) {
		Path sibling = FileNames.child(Objects.requireNonNull(path.getParent()), name.getBytes(UTF_8));
		try {
			return (sibling != null && Files.exists(sibling))
					? publication(sibling, Files.readAttributes(sibling, BasicFileAttributes.class))
					: Publication.UNSAID;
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
