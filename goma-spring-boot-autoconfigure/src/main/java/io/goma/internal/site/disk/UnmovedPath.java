package io.goma.internal.site.disk;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Opens something by name and then proves that no directory on the way has moved. This is
 * for directories that can be entered and not read, which a {@link DirectoryWalk} cannot
 * open. A rename changes a directory's ctime, which nobody can set back.
 */
final class UnmovedPath {

	/**
	 * Longer than a tick of the file system's clock, within which a change would not
	 * show.
	 */
	private static final long SETTLED_MILLIS = 20;

	private static final int ATTEMPTS = 5;

	private UnmovedPath() {
	}

	static <T extends Closeable> T open(Path root, Path directory, Opener<T> opener) throws IOException {
		for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
			long now = System.currentTimeMillis();
			List<Map<String, Object>> before = stamps(root, directory, true);
			if (before.stream()
				.allMatch((stamp) -> stamp.get("ctime") instanceof FileTime changed
						&& Math.abs(now - changed.toMillis()) > SETTLED_MILLIS)) {
				T opened = opener.open();
				boolean unmoved = false;
				try {
					unmoved = before.equals(stamps(root, directory, false));
				}
				finally {
					if (!unmoved) {
						opened.close();
					}
				}
				if (unmoved) {
					return opened;
				}
			}
			LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(SETTLED_MILLIS + 1));
		}
		throw new AccessDeniedException(directory.toString(), null, "it keeps changing");
	}

	private static List<Map<String, Object>> stamps(Path root, Path directory, boolean downwards) throws IOException {
		List<Map<String, Object>> stamps = new ArrayList<>();
		// A name is looked up through its parents, which are stamped first before and
		// last after.
		for (int step = 0, count = directory.getNameCount() - root.getNameCount(); step < count; step++) {
			int i = downwards ? root.getNameCount() + step + 1 : directory.getNameCount() - step;
			Map<String, Object> stamp = Files.readAttributes(directory.getRoot().resolve(directory.subpath(0, i)),
					"unix:ctime,ino,isDirectory", LinkOption.NOFOLLOW_LINKS);
			if (!Boolean.TRUE.equals(stamp.get("isDirectory"))) {
				throw new NoSuchFileException(directory.toString());
			}
			stamps.add(downwards ? step : 0, stamp);
		}
		return stamps;
	}

	interface Opener<T> {

		T open() throws IOException;

	}

}
