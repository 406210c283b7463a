package io.goma.internal.site.disk;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;

import org.jspecify.annotations.Nullable;

/**
 * Waits out the moment in which a file is being replaced. git removes the old file, makes
 * an empty one and then fills it, and no visitor should meet any of those steps.
 */
final class Settling {

	/** How long a file may be missing or empty while it is replaced. */
	private static final long GAP_MILLIS = 100;

	/** How long its writer may pause. */
	static final long PAUSE_MILLIS = 20;

	private static final int MAX_WAITS = 5;

	private Settling() {
	}

	/**
	 * What is at a path, once it has stayed so for a moment or has been waited for long
	 * enough.
	 */
	static @Nullable Stat stat(Path path) {
		Stat stat = Stat.of(path);
		for (int waits = 0; waits < MAX_WAITS && waitsFor(stat, path); waits++) {
			Stat before = stat;
			stat = Stat.of(path);
			if ((stat != null) ? stat.isSameAs(before) : before == null) {
				break;
			}
		}
		return stat;
	}

	private static boolean waitsFor(@Nullable Stat stat, Path path) {
		if (stat == null) {
			return waitsForNamesIn(path.getParent());
		}
		return stat.isFile() && waits(((stat.size() == 0) ? GAP_MILLIS : PAUSE_MILLIS) - stat.ageMillis());
	}

	/**
	 * Waits if a directory has only just gained or lost a name, and says whether it did.
	 */
	static boolean waitsForNamesIn(@Nullable Path directory) {
		Stat stat = (directory != null) ? Stat.of(directory) : null;
		return stat != null && waits(GAP_MILLIS - stat.ageMillis());
	}

	private static boolean waits(long millis) {
		try {
			TimeUnit.MILLISECONDS.sleep(millis);
			return millis > 0;
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new CancellationException("Interrupted while a file was replaced");
		}
	}

}
