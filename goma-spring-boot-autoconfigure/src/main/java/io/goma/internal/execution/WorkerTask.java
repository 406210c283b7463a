package io.goma.internal.execution;

import java.util.concurrent.Executor;
import java.util.function.Consumer;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * One step of a request on a worker. It waits for the write lock and then for its
 * resource's share, where it needs them, and gives back both however it ends.
 */
final class WorkerTask {

	private static final Log logger = LogFactory.getLog(WorkerTask.class);

	private final WorkerPool workers;

	private final @Nullable WriteLock lock;

	private final @Nullable PermitQueue share;

	private final Runnable work;

	private final Consumer<WorkerTask> whenOver;

	private final Runnable lockGranted;

	private final Runnable shareGranted;

	private volatile boolean locked;

	private volatile boolean dropped;

	private @Nullable Thread thread;

	private boolean interrupted;

	WorkerTask(WorkerPool workers, @Nullable WriteLock lock, @Nullable PermitQueue share, Runnable work,
			Consumer<WorkerTask> whenOver) {
		this.workers = workers;
		this.lock = lock;
		this.share = share;
		this.work = work;
		this.whenOver = whenOver;
		this.lockGranted = () -> takeShare(workers, false);
		this.shareGranted = () -> workers.execute(this::run);
	}

	/**
	 * Starts the task, on the executor if it need not wait. Returns false if it may be
	 * refused and too many are waiting.
	 */
	boolean start(Executor executor, boolean refusable) {
		if (this.lock == null) {
			return takeShare(executor, refusable);
		}
		return switch (this.lock.acquire(this.lockGranted, this.workers.maxWaitingForLock)) {
			case GRANTED -> takeShare(executor, refusable);
			case QUEUED -> true;
			case REFUSED -> giveUp();
		};
	}

	private boolean takeShare(Executor executor, boolean refusable) {
		this.locked = this.lock != null;
		PermitQueue.Answer answer = (this.share == null) ? PermitQueue.Answer.GRANTED : this.share
			.acquire(this.shareGranted, refusable ? this.workers.maxWaitingForShare : Integer.MAX_VALUE);
		if (answer == PermitQueue.Answer.GRANTED) {
			executor.execute(this::run);
		}
		return answer != PermitQueue.Answer.REFUSED || giveUp();
	}

	private boolean giveUp() {
		unlock();
		this.whenOver.accept(this);
		return false;
	}

	private void run() {
		setThread(Thread.currentThread());
		try {
			if (!this.dropped) {
				this.work.run();
			}
		}
		catch (Throwable ex) {
			logger.error("A worker's task failed", ex);
		}
		finally {
			setThread(null);
			unlock();
			if (this.share != null) {
				this.share.release();
			}
			this.whenOver.accept(this);
		}
	}

	private synchronized void setThread(@Nullable Thread thread) {
		this.thread = thread;
		if (this.lock != null && this.locked) {
			this.lock.writer = thread;
		}
		if (thread == null && this.interrupted) {
			// It was meant for this request, not for the thread's next.
			Thread.interrupted();
		}
	}

	/** Gives back the write lock, if the task still has it. */
	void unlock() {
		if (this.lock != null && this.locked) {
			this.locked = false;
			this.lock.writer = null;
			this.lock.release();
		}
	}

	/** Sees to it that work which has not begun never does. */
	void drop() {
		this.dropped = true;
		if ((this.lock != null && this.lock.withdraw(this.lockGranted))
				|| (this.share != null && this.share.withdraw(this.shareGranted))) {
			giveUp();
		}
	}

	synchronized void interrupt() {
		if (this.thread != null) {
			this.interrupted = true;
			this.thread.interrupt();
		}
	}

}
