package io.goma.internal.content;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

import org.jspecify.annotations.Nullable;

/**
 * A file that is kept open for a second, so that requests can send it without finding or
 * opening it again. Its last user closes it.
 */
public final class SharedFile {

	/** How many files the whole process keeps open with no request sending them. */
	public static final int MAX_FILES = 256;

	private static final Semaphore room = new Semaphore(MAX_FILES);

	private static final Executor AFTER_A_SECOND = CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS,
			Runnable::run);

	private final FileChannel channel;

	private final AtomicInteger users = new AtomicInteger(1);

	private SharedFile(FileChannel channel) {
		this.channel = channel;
	}

	/** Opens a file that has just been checked. Returns null if too many are open. */
	public static @Nullable SharedFile open(Uninterrupted.Call<FileChannel> opener) throws IOException {
		if (room.availablePermits() == 0) {
			return null;
		}
		SharedFile shared = new SharedFile(opener.run());
		if (!room.tryAcquire()) {
			shared.release();
			return null;
		}
		AFTER_A_SECOND.execute(() -> {
			shared.release();
			room.release();
		});
		return shared;
	}

	/**
	 * Returns the file as long as it is now, for one request, or null if it has been
	 * closed.
	 */
	public @Nullable OpenFile retain() throws IOException {
		if (this.users.getAndUpdate((count) -> (count > 0) ? count + 1 : 0) == 0) {
			return null;
		}
		AtomicBoolean closed = new AtomicBoolean();
		return OpenFile.of(this.channel, () -> {
			if (!closed.getAndSet(true)) {
				release();
			}
		});
	}

	private void release() {
		if (this.users.decrementAndGet() == 0) {
			OpenFile.closeQuietly(this.channel);
		}
	}

}
