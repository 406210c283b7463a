package io.goma.internal.content;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;

/**
 * Remembers the safe way to open a file that a hole has checked. A file is known by the
 * very {@link Path} object, for as long as anything holds that.
 */
public final class CheckedFiles {

	private static final Cache<Path, Opener> openers = Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

	private CheckedFiles() {
	}

	/** The opener must not hold the path. */
	public static void openBy(Path path, Opener opener) {
		openers.put(path, opener);
	}

	/** Opens any file: one that no hole has checked by its name. */
	public static FileChannel open(Path path) throws IOException {
		Opener opener = openers.getIfPresent(path);
		return (opener != null) ? opener.open(path) : FileChannel.open(path);
	}

	/** A way to open a file. */
	public interface Opener {

		FileChannel open(Path path) throws IOException;

	}

}
