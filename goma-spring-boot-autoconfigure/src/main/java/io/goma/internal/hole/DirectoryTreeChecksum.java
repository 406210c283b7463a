package io.goma.internal.hole;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;

import io.goma.internal.hole.disk.Permissions;

/**
 * One number for the names, times, sizes and modes of all that is in a hole, withheld or
 * not. It costs one call to the system for each file.
 */
public final class DirectoryTreeChecksum {

	/** A file that changed this recently may change again and keep its time. */
	private static final long UNSETTLED_MILLIS = 2000;

	private final long now = System.currentTimeMillis();

	private int room;

	private long sum;

	private DirectoryTreeChecksum(int maxEntries) {
		this.room = maxEntries;
	}

	/** Returns nothing if no number can vouch for the hole just now. */
	public static OptionalLong of(Hole hole, int maxDepth, int maxEntries) {
		try {
			DirectoryTreeChecksum stamp = new DirectoryTreeChecksum(maxEntries);
			Path top = new MetaFiles(hole, Findings.NONE).top();
			for (Path above = hole.root().real().getParent(); above != null
					&& above.startsWith(top); above = above.getParent()) {
				if (Files.exists(above.resolve(MetaFiles.NAME)) && !stamp.add(above.resolve(MetaFiles.NAME), 0)) {
					return OptionalLong.empty();
				}
			}
			return stamp.add(hole.root().real(), maxDepth + 1) ? OptionalLong.of(stamp.sum) : OptionalLong.empty();
		}
		catch (IOException | DirectoryIteratorException ex) {
			return OptionalLong.empty();
		}
	}

	private boolean add(Path path, int depth) throws IOException {
		BasicFileAttributes attributes = Permissions.attributes(path);
		FileTime modified = attributes.lastModifiedTime();
		for (long part : new long[] { path.hashCode(), modified.to(TimeUnit.NANOSECONDS), attributes.size(),
				Objects.hashCode(attributes.fileKey()),
				(attributes instanceof PosixFileAttributes posix) ? posix.permissions().hashCode() : 0 }) {
			this.sum = (this.sum + part) * 0x9E3779B97F4A7C15L;
		}
		if (--this.room < 0 || Math.abs(this.now - modified.toMillis()) < UNSETTLED_MILLIS) {
			return false;
		}
		if (attributes.isDirectory() && depth > 0 && Files.isReadable(path)) {
			try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
				for (Path child : children) {
					if ((!String.valueOf(child.getFileName()).startsWith(".") || child.endsWith(MetaFiles.NAME))
							&& !add(child, depth - 1)) {
						return false;
					}
				}
			}
		}
		return true;
	}

}
