package io.goma.internal.content;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

import org.jspecify.annotations.Nullable;

/**
 * Keeps files open for a second, so that requests can send them without finding or
 * opening them again. A file is known by the very {@link Path} object that was shared,
 * which stands for one look-up: an equal path from elsewhere may name a newer file.
 */
public final class SharedFiles {

	/** How many files the whole process keeps open with no request sending them. */
	public static final int MAX_FILES = 256;

	private static final Executor AFTER_A_SECOND = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS,
			Runnable::run);

	private static final IdentityHashMap<Path, Shared> files = new IdentityHashMap<>();

	private SharedFiles() {
	}

	/** Opens a file that has just been checked. Returns false if too many are open. */
	public static boolean share(Path path) throws IOException {
		if (isFull()) {
			return false;
		}
		Shared shared = new Shared(CheckedFiles.open(path));
		if (!add(path, shared)) {
			shared.release();
			return false;
		}
		AFTER_A_SECOND.execute(() -> remove(path).release());
		return true;
	}

	private static synchronized boolean isFull() {
		return files.size() >= MAX_FILES;
	}

	private static synchronized boolean add(Path path, Shared shared) {
		return !isFull() && files.putIfAbsent(path, shared) == null;
	}

	private static synchronized Shared remove(Path path) {
		return Objects.requireNonNull(files.remove(path));
	}

	/** Whether {@link #open} has no need of the disk. */
	public static synchronized boolean has(Path path) {
		return files.containsKey(path);
	}

	/** Returns the file as long as it is now, or null if it is not shared. */
	public static @Nullable OpenFile open(Path path) throws IOException {
		Shared shared = retain(path);
		if (shared == null) {
			return null;
		}
		AtomicBoolean closed = new AtomicBoolean();
		return OpenFile.of(shared.channel, () -> {
			if (!closed.getAndSet(true)) {
				shared.release();
			}
		});
	}

	private static synchronized @Nullable Shared retain(Path path) {
		Shared shared = files.get(path);
		if (shared != null) {
			shared.users.incrementAndGet();
		}
		return shared;
	}

	/** A channel that its last user closes. The map is its first. */
	private static final class Shared {

		final FileChannel channel;

		final AtomicInteger users = new AtomicInteger(1);

		Shared(FileChannel channel) {
			this.channel = channel;
		}

		void release() {
			if (this.users.decrementAndGet() == 0) {
				OpenFile.closeQuietly(this.channel);
			}
		}

	}

}
