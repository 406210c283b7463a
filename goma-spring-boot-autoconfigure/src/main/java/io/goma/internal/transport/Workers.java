package io.goma.internal.transport;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.task.VirtualThreadTaskExecutor;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

import io.goma.dispatch.Route;

/**
 * Runs blocking work. Each resource has a lane that may fill three quarters of the
 * threads, so one that hangs leaves room for the others.
 */
final class Workers {

	private static final Log logger = LogFactory.getLog(Workers.class);

	private static final int IDLE_SECONDS = 10;

	private final Map<Object, Lane> lanes = new ConcurrentHashMap<>();

	private final Executor executor;

	private final int laneWidth;

	private final int laneCapacity;

	Workers(String name, Limits limits, boolean virtual) {
		String prefix = name + "-worker-";
		if (virtual) {
			this.executor = new VirtualThreadTaskExecutor(prefix);
			this.laneWidth = limits.maxThreads() + limits.maxQueued();
			this.laneCapacity = this.laneWidth;
			return;
		}
		CustomizableThreadFactory threads = new CustomizableThreadFactory(prefix);
		threads.setDaemon(true);
		ThreadPoolExecutor pool = new ThreadPoolExecutor(limits.maxThreads(), limits.maxThreads(), IDLE_SECONDS,
				TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads, (task, stopped) -> task.run());
		pool.allowCoreThreadTimeOut(true);
		this.executor = pool;
		this.laneWidth = Math.max(1, limits.maxThreads() * 3 / 4);
		this.laneCapacity = this.laneWidth + limits.maxQueued();
	}

	Lane lane(@Nullable Route route) {
		Object key = (route != null) ? route.resource() : this;
		Lane lane = this.lanes.get(key);
		return (lane != null) ? lane : this.lanes.computeIfAbsent(key, (absent) -> new Lane());
	}

	/** Runs clean-up, which must not wait behind the resource that it cleans up after. */
	void cleanUp(Runnable task) {
		this.executor.execute(task);
	}

	void stop() throws InterruptedException {
		if (this.executor instanceof ExecutorService pool) {
			pool.shutdown();
			pool.awaitTermination(1, TimeUnit.SECONDS);
		}
	}

	/** The work of one resource. */
	final class Lane {

		private final Queue<Runnable> waiting = new ArrayDeque<>();

		private int running;

		/** Takes a new request, unless the lane is full. */
		boolean offer(Runnable task) {
			return add(task, Workers.this.laneCapacity);
		}

		/**
		 * Takes more work for a request that is under way. It has one such task at most.
		 */
		void execute(Runnable task) {
			add(task, Integer.MAX_VALUE);
		}

		private boolean add(Runnable task, int capacity) {
			synchronized (this) {
				if (this.running + this.waiting.size() >= capacity) {
					return false;
				}
				if (this.running >= Workers.this.laneWidth) {
					return this.waiting.add(task);
				}
				this.running++;
			}
			Workers.this.executor.execute(() -> drain(task));
			return true;
		}

		private void drain(Runnable first) {
			for (Runnable task = first; task != null; task = next()) {
				try {
					task.run();
				}
				catch (Throwable ex) {
					logger.error("A worker's task failed", ex);
				}
			}
		}

		private synchronized @Nullable Runnable next() {
			Runnable task = this.waiting.poll();
			if (task == null) {
				this.running--;
			}
			return task;
		}

	}

}
