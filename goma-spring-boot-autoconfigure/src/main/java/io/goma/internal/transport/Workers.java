package io.goma.internal.transport;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

import org.jspecify.annotations.Nullable;
import org.springframework.core.task.VirtualThreadTaskExecutor;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

import io.goma.dispatch.Route;

/**
 * Runs blocking work. Each resource has a lane that may fill three quarters of the
 * threads, so one that hangs leaves room for the others.
 */
final class Workers implements Executor {

	private static final int IDLE_SECONDS = 10;

	private final Map<Object, Lane> lanes = new ConcurrentHashMap<>();

	private final Executor threads;

	/** Bounds the threads, which are otherwise made as they are needed. */
	private final Lane all;

	private final int laneWidth;

	private final int laneQueue;

	Workers(String name, Limits limits, boolean virtual) {
		String prefix = name + "-worker-";
		this.threads = virtual ? new VirtualThreadTaskExecutor(prefix) : pool(prefix);
		this.all = new Lane(virtual ? Integer.MAX_VALUE : limits.maxThreads(), 0);
		this.laneWidth = virtual ? limits.maxThreads() + limits.maxQueued()
				: Math.max(1, limits.maxThreads() - Math.max(1, limits.maxThreads() / 4));
		this.laneQueue = virtual ? 0 : limits.maxQueued();
	}

	/**
	 * Reuses the thread that was idle last, so that a light load keeps few threads, and
	 * warm ones.
	 */
	private static Executor pool(String prefix) {
		CustomizableThreadFactory factory = new CustomizableThreadFactory(prefix);
		factory.setDaemon(true);
		return new ThreadPoolExecutor(0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(),
				factory, (task, stopped) -> task.run());
	}

	Lane lane(@Nullable Route route) {
		Object key = (route != null) ? route.resource() : this;
		Lane lane = this.lanes.get(key);
		return (lane != null) ? lane
				: this.lanes.computeIfAbsent(key, (absent) -> new Lane(this.laneWidth, this.laneQueue));
	}

	@Override
	public void execute(Runnable task) {
		this.all.execute(task, this.threads);
	}

	void stop() throws InterruptedException {
		if (this.threads instanceof ExecutorService pool) {
			pool.shutdown();
			pool.awaitTermination(1, TimeUnit.SECONDS);
		}
	}

}
