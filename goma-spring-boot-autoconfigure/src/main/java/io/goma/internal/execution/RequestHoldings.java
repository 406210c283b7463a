package io.goma.internal.execution;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

import io.goma.internal.content.OpenFile;
import io.goma.internal.flow.FailureLog;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The one owner of what a request holds: its slot, its buffered bytes, its tasks with
 * their locks and shares, and its streams.
 * <p>
 * A task gives back its write lock when the flowchart ends, and its share when its own
 * work ends. When the reply is over, waiting tasks are dropped and streams are closed,
 * which also frees a worker that is stuck reading one. The bytes count until the last
 * task has let go, and the slot until the socket has too.
 */
public final class RequestHoldings {

	private static final Log logger = LogFactory.getLog(RequestHoldings.class);

	private final Admission.Ticket ticket;

	private final WorkerPool workers;

	private final List<WorkerTask> tasks = new ArrayList<>(0);

	private final List<AutoCloseable> streams = new ArrayList<>(0);

	private Deadlines.@Nullable Deadline deadline;

	private final List<OpenFile> files = new ArrayList<>(0);

	private final List<Runnable> whenIdle = new ArrayList<>(0);

	private boolean replyOver;

	private boolean socketClosed;

	public RequestHoldings(Admission.Ticket ticket, WorkerPool workers) {
		this.ticket = ticket;
		this.workers = workers;
	}

	/**
	 * Prepares a task that holds the request until it is over, and then runs the last
	 * argument.
	 */
	synchronized WorkerTask task(@Nullable WriteLock lock, @Nullable PermitQueue share, Runnable work, Runnable after) {
		WorkerTask task = new WorkerTask(this.workers, lock, share, work, (over) -> {
			remove(over);
			after.run();
		});
		this.tasks.add(task);
		return task;
	}

	private synchronized void remove(WorkerTask task) {
		this.tasks.remove(task);
		settle();
	}

	/**
	 * Takes something to close once the reply is over: on a worker, unless it is a file.
	 */
	void own(AutoCloseable stream) {
		synchronized (this) {
			if (stream instanceof OpenFile file) {
				this.files.add(file);
				settle();
				return;
			}
			if (this.streams.stream().anyMatch((owned) -> owned == stream)) {
				return;
			}
			this.streams.add(stream);
			if (!this.replyOver) {
				return;
			}
		}
		closing(List.of(stream)).start(this.workers, false);
	}

	synchronized boolean hasStreams() {
		return !this.streams.isEmpty();
	}

	/** Takes a deadline to cancel when no task is left for it to interrupt. */
	synchronized void own(Deadlines.Deadline deadline) {
		this.deadline = deadline;
	}

	/** Takes a turn or a body to give back once no task is left that could use it. */
	public synchronized void whenIdle(Runnable giveBack) {
		this.whenIdle.add(giveBack);
	}

	/** Clean-up takes no share, since it must not wait behind what it cleans up after. */
	private WorkerTask closing(List<AutoCloseable> streams) {
		return task(null, null, () -> streams.forEach(RequestHoldings::close), () -> {
		});
	}

	private static void close(AutoCloseable stream) {
		try {
			stream.close();
		}
		catch (Throwable ex) {
			logger.error("A stream failed to close", FailureLog.printable(ex));
		}
	}

	void unlock() {
		tasks().forEach(WorkerTask::unlock);
	}

	void dropWaitingTasks() {
		tasks().forEach(WorkerTask::drop);
	}

	/**
	 * Only a deadline interrupts. A client that leaves must not, since an interrupt
	 * closes the files of an embedded database. For that reason a task that reads the
	 * reply's file, which other requests may share, is left to finish.
	 */
	void interrupt() {
		if (!hasFile()) {
			tasks().forEach(WorkerTask::interrupt);
		}
	}

	private synchronized boolean hasFile() {
		return !this.files.isEmpty();
	}

	private synchronized List<WorkerTask> tasks() {
		return List.copyOf(this.tasks);
	}

	/** The reply has been sent, or never will be. */
	void replyOver() {
		dropWaitingTasks();
		WorkerTask cleanUp;
		synchronized (this) {
			this.replyOver = true;
			List<AutoCloseable> newestFirst = new ArrayList<>(this.streams);
			Collections.reverse(newestFirst);
			cleanUp = newestFirst.isEmpty() ? null : closing(newestFirst);
			settle();
		}
		if (cleanUp != null) {
			cleanUp.start(this.workers, false);
		}
	}

	/** The socket has let go. Any reply must be over by now. */
	public synchronized void socketClosed() {
		this.replyOver = true;
		this.socketClosed = true;
		settle();
	}

	/** Whether the reply is over and no task is left. */
	public synchronized boolean isIdle() {
		return this.replyOver && this.tasks.isEmpty();
	}

	private void settle() {
		if (this.replyOver) {
			this.files.forEach(OpenFile::close);
			this.files.clear();
		}
		if (isIdle()) {
			if (this.deadline != null) {
				this.deadline.cancel();
			}
			while (!this.whenIdle.isEmpty()) {
				this.whenIdle.remove(0).run();
			}
			this.ticket.releaseBuffer();
			if (this.socketClosed) {
				this.ticket.release();
			}
		}
	}

}
