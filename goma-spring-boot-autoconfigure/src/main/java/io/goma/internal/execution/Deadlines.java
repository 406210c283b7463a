package io.goma.internal.execution;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Checks the deadlines of one event loop ten times a second, which costs a request less
 * than a timer of its own would. Used on that loop only, but for cancelling.
 */
public final class Deadlines {

	/** How often {@link #tick} should be called. */
	public static final int TICK_MILLIS = 100;

	private static final Log logger = LogFactory.getLog(Deadlines.class);

	private final List<Deadline> pending = new ArrayList<>();

	private final Consumer<Runnable> afterTick;

	/** The consumer runs a task on the loop, one tick later. */
	public Deadlines(Consumer<Runnable> afterTick) {
		this.afterTick = afterTick;
	}

	public Deadline start(Owner owner, long nanos) {
		if (this.pending.isEmpty()) {
			this.afterTick.accept(this::tick);
		}
		Deadline deadline = new Deadline(owner);
		deadline.reset(nanos);
		this.pending.add(deadline);
		return deadline;
	}

	public void tick() {
		this.pending.removeIf((deadline) -> deadline.owner == null);
		if (!this.pending.isEmpty()) {
			this.afterTick.accept(this::tick);
		}
		long now = System.nanoTime();
		forEach((deadline) -> now - deadline.time >= 0, Owner::expired);
	}

	public void forEachOwner(Consumer<Owner> action) {
		forEach((deadline) -> true, action);
	}

	private void forEach(Predicate<Deadline> test, Consumer<Owner> action) {
		// An owner may start more deadlines meanwhile.
		for (int i = 0, count = this.pending.size(); i < count; i++) {
			Deadline deadline = this.pending.get(i);
			Owner owner = deadline.owner;
			if (owner != null && test.test(deadline)) {
				guarded(deadline, owner, action);
			}
		}
	}

	/** An owner that fails must neither keep the others waiting nor stay for ever. */
	private static void guarded(Deadline deadline, Owner owner, Consumer<Owner> action) {
		try {
			action.accept(owner);
		}
		catch (RuntimeException ex) {
			logger.error("A timeout failed, so its request is aborted", ex);
			deadline.cancel();
			owner.abort();
		}
	}

	/** Whoever has a deadline. */
	public interface Owner {

		/** Called at each tick until the deadline is reset or cancelled. */
		void expired();

		/** Called when the server has stopped waiting for anyone. */
		void abort();

	}

	/** One deadline. */
	public static final class Deadline {

		private volatile @Nullable Owner owner;

		private long time;

		private Deadline(Owner owner) {
			this.owner = owner;
		}

		public void reset(long nanos) {
			this.time = System.nanoTime() + nanos;
		}

		public void shorten(long nanos) {
			reset(Math.min(nanos, this.time - System.nanoTime()));
		}

		/** Lets go of the owner, and so of its memory, from any thread. */
		public void cancel() {
			this.owner = null;
		}

	}

}
