package io.goma.internal.search;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;

import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.springframework.util.FileSystemUtils;

/**
 * The temporary directories of indexes. Lucene's lock shows which belong to a process
 * that lives.
 */
final class IndexDirectories {

	private static final String PREFIX = "goma-search";

	/**
	 * Written once the lock is held. Until then a directory may be that of a process
	 * which is starting.
	 */
	private static final String LOCKED = "locked";

	private static final Duration START = Duration.ofMinutes(1);

	private IndexDirectories() {
	}

	/** Makes a directory, and removes those that this user's dead processes have left. */
	static Path create() throws IOException {
		Path own = Files.createTempDirectory(PREFIX);
		try (DirectoryStream<Path> others = Files.newDirectoryStream(Objects.requireNonNull(own.getParent()),
				PREFIX + "[0-9]*")) {
			others.forEach((other) -> removeIfLeft(other, own));
		}
		catch (IOException | DirectoryIteratorException ex) {
			// A temporary directory need not be readable.
		}
		return own;
	}

	static void markLocked(Path directory) throws IOException {
		Files.createFile(directory.resolve(LOCKED));
	}

	private static void removeIfLeft(Path directory, Path own) {
		try {
			if (Files.isDirectory(directory, LinkOption.NOFOLLOW_LINKS)
					&& Files.getOwner(directory).equals(Files.getOwner(own)) && (Files.exists(directory.resolve(LOCKED))
							|| Files.getLastModifiedTime(directory).toInstant().plus(START).isBefore(Instant.now()))) {
				try (Directory index = FSDirectory.open(directory)) {
					index.obtainLock(IndexWriter.WRITE_LOCK_NAME).close();
				}
				FileSystemUtils.deleteRecursively(directory);
			}
		}
		catch (IOException ex) {
			// It is in use, or another process has just removed it.
		}
	}

}
