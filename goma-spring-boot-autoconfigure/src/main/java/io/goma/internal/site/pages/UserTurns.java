package io.goma.internal.site.pages;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.ThrowingSupplier;

/**
 * The worker threads that one user's files may hold. A flood of requests for them, or a
 * name that has just become a FIFO and blocks for good, must cost only that user.
 */
final class UserTurns {

	private static final int MAX_READING = 8;

	private static final int MAX_WAITING = 56;

	private final Semaphore readers = new Semaphore(MAX_READING, true);

	private final Semaphore longWork = new Semaphore(1, true);

	private final Semaphore threads = new Semaphore(MAX_READING + MAX_WAITING);

	<T extends @Nullable Object> T take(Supplier<T> work) {
		return holding(this.threads, 0, () -> holding(this.readers, 2, work));
	}

	/** For work of which the whole server does little at a time. */
	<T extends @Nullable Object> T alone(Supplier<T> work) {
		return holding(this.longWork, 2, work);
	}

	private static <T extends @Nullable Object> T holding(Semaphore permits, int seconds, Supplier<T> work) {
		if (!ThrowingSupplier.of(() -> permits.tryAcquire(seconds, TimeUnit.SECONDS)).get()) {
			throw new RefusalException(Reply.of(Outcome.TRY_LATER));
		}
		try {
			return work.get();
		}
		finally {
			permits.release();
		}
	}

}
