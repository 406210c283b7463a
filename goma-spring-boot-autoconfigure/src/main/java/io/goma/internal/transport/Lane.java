package io.goma.internal.transport;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Lets so many tasks run at once, and keeps the rest in order. */
final class Lane {

	private static final Log logger = LogFactory.getLog(Lane.class);

	private final Queue<Runnable> waiting = new ArrayDeque<>();

	private final int width;

	private final int maxWaiting;

	private int running;

	Lane(int width, int maxWaiting) {
		this.width = width;
		this.maxWaiting = maxWaiting;
	}

	/** Takes a new request, unless too many are waiting. */
	boolean offer(Runnable task, Executor executor) {
		return add(task, executor, this.maxWaiting);
	}

	/** Takes work that cannot be refused. A connection has one such task at most. */
	void execute(Runnable task, Executor executor) {
		add(task, executor, Integer.MAX_VALUE);
	}

	private boolean add(Runnable task, Executor executor, int maxWaiting) {
		synchronized (this) {
			if (this.running >= this.width) {
				return this.waiting.size() < maxWaiting && this.waiting.add(task);
			}
			this.running++;
		}
		executor.execute(() -> drain(task));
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
