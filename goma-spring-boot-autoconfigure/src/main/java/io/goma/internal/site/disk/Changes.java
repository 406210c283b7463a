package io.goma.internal.site.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import org.jspecify.annotations.Nullable;

/**
 * The one way in which a site notices that its files have changed. Time is cut into
 * rounds, and in each a {@link Memo} that is asked for looks once at whatever it was made
 * from.
 */
public final class Changes {

	private static final long ROUND_NANOS = TimeUnit.MILLISECONDS.toNanos(750);

	private static final int MAX_ATTEMPTS = 8;

	/** Each costs a look whenever a file is missing. */
	private static final int MAX_LINKS = 64;

	private final Map<Path, Path> links = new ConcurrentHashMap<>();

	private final AtomicLong round = new AtomicLong(System.nanoTime());

	private final long roundNanos;

	public Changes() {
		this(ROUND_NANOS);
	}

	private Changes(long roundNanos) {
		this.roundNanos = roundNanos;
	}

	/** For one pass over a site, which looks again only when it meets a change. */
	public static Changes unwatched() {
		return new Changes(Long.MAX_VALUE);
	}

	/** The round that is under way, by the moment when it began. */
	long round() {
		long began = this.round.get();
		if (!isCurrent(began)) {
			this.round.compareAndSet(began, System.nanoTime());
		}
		return this.round.get();
	}

	boolean isCurrent(long round) {
		return round == this.round.get() && System.nanoTime() - round < this.roundNanos;
	}

	/**
	 * Where a path really is now. A deployment may swap a link to a directory, and then
	 * remove the old one.
	 */
	public Path follow(Path path) throws IOException {
		Settling.stat(path);
		Path real = realPath(path);
		if (!real.equals(path) && this.links.size() < MAX_LINKS && Files.isDirectory(real)) {
			this.links.put(path, real);
		}
		return real;
	}

	/**
	 * The old directory may go between the reading of a link and the look at where it
	 * leads.
	 */
	private static Path realPath(Path path) throws IOException {
		try {
			return path.toRealPath();
		}
		catch (NoSuchFileException ex) {
			return path.toRealPath();
		}
	}

	/**
	 * Ends the round if something is missing only because it was looked for behind a link
	 * that has been swapped.
	 */
	void recheckLinks() {
		this.links.forEach((link, real) -> {
			if (!leadsTo(link, real)) {
				startOver();
				this.links.remove(link, real);
			}
		});
	}

	private static boolean leadsTo(Path link, Path real) {
		try {
			return Files.isSameFile(link, real);
		}
		catch (IOException ex) {
			return false;
		}
	}

	/** Ends the round early, since the disk is no longer as it was seen in it. */
	void startOver() {
		this.round.set(System.nanoTime());
	}

	/**
	 * Does some work on the files as they are within one round, so that a deployment
	 * cannot leave it half of the old site and half of the new. Work that is too slow for
	 * that is not repeated, unless a file changed as it was read.
	 */
	public <T extends @Nullable Object> T consistently(Supplier<T> work) {
		long start = System.nanoTime();
		for (int attempt = 1;; attempt++) {
			long round = round();
			try {
				T result = work.get();
				if (isCurrent(round) || attempt == MAX_ATTEMPTS || System.nanoTime() - start > 2 * ROUND_NANOS) {
					return result;
				}
			}
			catch (FileChangedException ex) {
				if (attempt == MAX_ATTEMPTS) {
					throw new RefusalException(Reply.of(Outcome.TRY_LATER));
				}
			}
		}
	}

	/**
	 * Does a part of some work by itself, so that the whole is repeated only if the
	 * part's result changes.
	 */
	public <T extends @Nullable Object> T isolated(Callable<T> work) {
		return new Memo<>(this, work).get();
	}

	/** Asks something other than a site's files, which is asked again in each round. */
	public <T extends @Nullable Object> T sampled(Callable<T> work) {
		return isolated(() -> {
			Memo.repeatEachRound();
			return work.call();
		});
	}

	/**
	 * Whether a moment is yet to come. Whatever follows from a yes is worked out again
	 * when it has.
	 */
	public boolean isFuture(Instant moment) {
		return moment.isAfter(Instant.now()) && sampled(() -> moment.isAfter(Instant.now()));
	}

	/** A file is not what it was when it was judged. */
	static final class FileChangedException extends RuntimeException {

		FileChangedException(Path file) {
			super(file.toString(), null, false, false);
		}

	}

}
