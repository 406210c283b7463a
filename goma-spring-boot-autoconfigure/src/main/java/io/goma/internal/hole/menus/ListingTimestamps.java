package io.goma.internal.hole.menus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The files that a long listing was made from, as they were then. Looking at them again
 * is far quicker than making the listing again.
 */
public final class ListingTimestamps {

	/**
	 * A change of permissions alters no stamp, so a listing is made again after this long
	 * anyway.
	 */
	private static final Duration MAX_AGE = Duration.ofMinutes(1);

	/**
	 * A file that changes twice within a tick of its file system's clock keeps its stamp.
	 */
	private static final Duration SETTLED = Duration.ofSeconds(2);

	private final Instant taken = Instant.now();

	private final Map<Path, Optional<FileTime>> timestamps = new HashMap<>();

	void add(Path path) {
		this.timestamps.put(path, stamp(path));
	}

	public int size() {
		return this.timestamps.size();
	}

	public boolean areCurrent() {
		FileTime settled = FileTime.from(this.taken.minus(SETTLED));
		return Instant.now().isBefore(this.taken.plus(MAX_AGE)) && this.timestamps.entrySet()
			.stream()
			.allMatch((each) -> each.getValue().filter((time) -> time.compareTo(settled) > 0).isEmpty()
					&& each.getValue().equals(stamp(each.getKey())));
	}

	private static Optional<FileTime> stamp(Path path) {
		try {
			return Files.exists(path) ? Optional.of(Files.getLastModifiedTime(path)) : Optional.empty();
		}
		catch (IOException ex) {
			return Optional.empty();
		}
	}

}
