package io.goma.internal.execution;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

import io.goma.dispatch.Route;
import io.goma.internal.config.ServerProperties;
import org.jspecify.annotations.Nullable;

import org.springframework.core.task.VirtualThreadTaskExecutor;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * The threads for blocking work. Each resource has a share of three quarters of them, so
 * one that hangs leaves room for the others.
 */
public final class WorkerPool implements Executor {

	private static final int IDLE_SECONDS = 10;

	private final Map<Object, PermitQueue> shares = new ConcurrentHashMap<>();

	/** Needs no limit of its own, since every task belongs to a connection's slot. */
	private final Queue<Runnable> waiting = new ArrayDeque<>();

	private final Executor threads;

	private final int maxThreads;

	private final int shareSize;

	final int maxWaitingForShare;

	final int maxWaitingForLock;

	private int busy;

	public WorkerPool(Executor threads, ServerProperties limits, boolean virtual) {
		this.threads = threads;
		this.maxThreads = virtual ? Integer.MAX_VALUE : limits.maxThreads();
		this.shareSize = virtual ? limits.maxThreads() + limits.maxQueued()
				: Math.max(1, limits.maxThreads() - Math.max(1, limits.maxThreads() / 4));
		this.maxWaitingForShare = virtual ? 0 : limits.maxQueued();
		this.maxWaitingForLock = virtual ? this.shareSize - 1 : limits.maxQueued();
	}

	/**
	 * Reuses the thread that was idle last, so that a light load keeps few, and warm
	 * ones.
	 */
	public static WorkerPool start(String name, ServerProperties limits, boolean virtual) {
		CustomizableThreadFactory factory = new CustomizableThreadFactory(name + "-worker-");
		factory.setDaemon(true);
		return new WorkerPool(virtual ? new VirtualThreadTaskExecutor(factory.getThreadNamePrefix())
				: new ThreadPoolExecutor(0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(),
						factory, (task, stopped) -> task.run()),
				limits, virtual);
	}

	PermitQueue share(@Nullable Route route) {
		Object key = (route != null) ? route.resource() : this;
		PermitQueue share = this.shares.get(key);
		return (share != null) ? share : this.shares.computeIfAbsent(key, (absent) -> new PermitQueue(this.shareSize));
	}

	/** Runs a task, which must not throw. */
	@Override
	public void execute(Runnable task) {
		synchronized (this) {
			if (this.busy >= this.maxThreads) {
				this.waiting.add(task);
				return;
			}
			this.busy++;
		}
		try {
			this.threads.execute(() -> drain(task));
		}
		catch (OutOfMemoryError noThread) {
			synchronized (this) {
				this.busy--;
				this.waiting.add(task);
			}
		}
	}

	/** Runs a task of the user's, which finds and leaves nothing on its thread. */
	public void executeIsolated(Runnable task) {
		execute(() -> ThreadContexts.cleared(() -> {
			task.run();
			return true;
		}));
	}

	private void drain(Runnable first) {
		for (Runnable task = first; task != null; task = next()) {
			task.run();
		}
	}

	private synchronized @Nullable Runnable next() {
		Runnable task = this.waiting.poll();
		this.busy -= (task == null) ? 1 : 0;
		return task;
	}

	/** The busy threads, and the shares that are held or waited for: 0 when idle. */
	public synchronized int load() {
		return this.busy + this.waiting.size() + this.shares.values().stream().mapToInt(PermitQueue::load).sum();
	}

	public void stop() throws InterruptedException {
		if (this.threads instanceof ExecutorService pool) {
			pool.shutdown();
			pool.awaitTermination(1, TimeUnit.SECONDS);
		}
	}

}
