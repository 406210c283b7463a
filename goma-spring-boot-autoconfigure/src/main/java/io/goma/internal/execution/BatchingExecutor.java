package io.goma.internal.execution;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

import org.jspecify.annotations.Nullable;

/**
 * Passes the requests that an event loop read in one turn to one worker, since waking a
 * thread costs more than most callbacks do. Whatever that worker has not begun a
 * millisecond later gets a worker of its own, so a callback that blocks holds up no
 * other. Used on its loop only.
 */
public final class BatchingExecutor implements Executor {

	private static final int PATIENCE_MILLIS = 1;

	private final ScheduledExecutorService loop;

	private final Executor workers;

	private @Nullable Queue<Runnable> batch;

	public BatchingExecutor(ScheduledExecutorService loop, Executor workers) {
		this.loop = loop;
		this.workers = workers;
	}

	@Override
	public void execute(Runnable task) {
		if (this.batch == null) {
			Queue<Runnable> batch = new ConcurrentLinkedQueue<>();
			this.batch = batch;
			this.loop.execute(() -> pass(batch));
		}
		this.batch.add(task);
	}

	@SuppressWarnings("FutureReturnValueIgnored")
	private void pass(Queue<Runnable> batch) {
		this.batch = null;
		boolean several = batch.size() > 1;
		this.workers.execute(() -> drain(batch, Runnable::run));
		if (several && !batch.isEmpty()) {
			this.loop.schedule(() -> drain(batch, this.workers), PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
		}
	}

	private static void drain(Queue<Runnable> batch, Executor executor) {
		for (Runnable task = batch.poll(); task != null; task = batch.poll()) {
			executor.execute(task);
		}
	}

}
