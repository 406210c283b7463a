package io.goma.internal.hole;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

import io.goma.internal.content.FileType;
import io.goma.internal.hole.disk.FileAccess;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

/**
 * A file or directory that may be served.
 *
 * @param path its path, whose last name may be a link
 * @param real where it is, with no links
 * @param name its name, as a reader would see it
 * @param access how it is opened
 */
public record HoleEntry(Path path, Path real, BasicFileAttributes attributes, String name, FileAccess access) {

	public boolean isDirectory() {
		return this.attributes.isDirectory();
	}

	/** Whether it is a map, under its own name or under the one that it links to. */
	public boolean isMap() {
		return !isDirectory() && (this.name.equals("gophermap") || this.real.endsWith("gophermap")
				|| hasExtension("gophermap") || hasExtension("gph"));
	}

	public boolean hasExtension(String extension) {
		return FileType.extension(this.name).equals(extension) || (!this.real.equals(this.path)
				&& FileType.extension(String.valueOf(this.real.getFileName())).equals(extension));
	}

	public Instant modified() {
		return this.attributes.lastModifiedTime().toInstant();
	}

	/** Reads the file, or as much of it as the limit. */
	public byte[] read(int limit) throws IOException {
		try (InputStream input = this.access.read(this.real)) {
			// One read fills an array of the right size, unless the file has grown since.
			byte[] bytes = new byte[(int) Math.min(limit, this.attributes.size() + 1)];
			int length = input.readNBytes(bytes, 0, bytes.length);
			if (length < bytes.length || length == limit) {
				return Arrays.copyOf(bytes, length);
			}
			byte[] more = input.readNBytes(limit - length);
			return ByteBuffer.allocate(length + more.length).put(bytes).put(more).array();
		}
	}

	/** The type by extension, and failing that by content. */
	public FileType type() throws IOException {
		FileType named = FileType
			.byName((isMap() || hasExtension("dcgi")) ? ".gph" : (hasExtension("cgi") ? ".txt" : this.name));
		return (named != null) ? named : FileType.byContent(read(FileType.SAMPLE_SIZE));
	}

	/**
	 * The media type in a capsule, whose {@code .meta} may have a header for the file.
	 */
	public MimeType media(@Nullable GeminiHeader header) throws IOException {
		MimeType own = GemtextSyntax.isName(this.name) ? GemtextSyntax.TYPE : type().media();
		return (header != null) ? header.type(own) : own;
	}

	/** A number that changes when the file does. */
	public long version() {
		return 31 * this.attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS)
				+ Objects.hash(this.attributes.size(), this.attributes.fileKey());
	}

}
