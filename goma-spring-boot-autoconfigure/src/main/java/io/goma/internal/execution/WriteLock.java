package io.goma.internal.execution;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.goma.ResourceFactory;
import org.jspecify.annotations.Nullable;

/** Lets one write at a time into a resource, on whichever listeners it is mounted. */
final class WriteLock extends PermitQueue {

	private static final LoadingCache<ResourceFactory, WriteLock> LOCKS = Caffeine.newBuilder()
		.weakKeys()
		.executor(Runnable::run)
		.build((resource) -> new WriteLock());

	volatile @Nullable Thread writer;

	private WriteLock() {
		super(1);
	}

	/**
	 * The lock that a write must take, or null where this thread is writing there already
	 * and has made a request in process.
	 */
	static @Nullable WriteLock of(ResourceFactory resource) {
		WriteLock lock = LOCKS.get(resource);
		return Thread.currentThread().equals(lock.writer) ? null : lock;
	}

}
