package io.goma.internal.site.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import org.jspecify.annotations.Nullable;

/**
 * A value that was worked out from the disk. It records the other memos that the work
 * asked, and is worked out again only if one of those has changed. A new value that
 * equals the old one changes nothing further, so an edit costs only what it touches.
 */
public final class Memo<T extends @Nullable Object> {

	private static final ThreadLocal<@Nullable Attempt> ATTEMPT = new ThreadLocal<>();

	private final Changes changes;

	private final Callable<T> work;

	private final @Nullable Lock turn;

	private volatile @Nullable State<T> state;

	public Memo(Changes changes, Callable<T> work) {
		this(changes, work, null);
	}

	private Memo(Changes changes, Callable<T> work, @Nullable Lock turn) {
		this.changes = changes;
		this.work = work;
		this.turn = turn;
	}

	/**
	 * A memo whose work is so long that threads had better wait for each other than each
	 * do it.
	 */
	public static <T extends @Nullable Object> Memo<T> shared(Changes changes, Callable<T> work) {
		return new Memo<>(changes, work, new ReentrantLock());
	}

	/** Says that the work under way has used something that no memo watches. */
	public static void repeatEachRound() {
		Attempt attempt = ATTEMPT.get();
		if (attempt != null) {
			attempt.repeats = true;
		}
	}

	/**
	 * Throws {@link UncheckedIOException} if the work fails, and
	 * {@link CancellationException} if the thread is interrupted.
	 */
	public T get() {
		Attempt asker = ATTEMPT.get();
		try {
			T value = current(asker).value;
			if (asker != null) {
				asker.inputs.putIfAbsent(this, value);
			}
			return value;
		}
		catch (RuntimeException ex) {
			// Whoever carries on without the value must not do so for good.
			repeatEachRound();
			throw ex;
		}
	}

	/** The value if it is known to be current. Never waits for the disk. */
	public @Nullable T peek() {
		State<T> state = this.state;
		return (state != null && this.changes.isCurrent(state.round)) ? state.value : null;
	}

	private State<T> current(@Nullable Attempt asker) {
		long round = this.changes.round();
		State<T> state = this.state;
		if (state != null && state.round - round >= 0) {
			return state;
		}
		Attempt attempt = new Attempt(this, asker);
		takeTurn();
		try {
			ATTEMPT.set(attempt);
			return refresh(round, attempt);
		}
		catch (RuntimeException ex) {
			throw ex;
		}
		catch (Exception ex) {
			throw new UncheckedIOException((ex instanceof IOException failure) ? failure : new IOException(ex));
		}
		finally {
			ATTEMPT.set(asker);
			if (this.turn != null) {
				this.turn.unlock();
			}
		}
	}

	@SuppressWarnings("LockNotBeforeTry")
	private void takeTurn() {
		try {
			if (this.turn != null) {
				this.turn.lockInterruptibly();
			}
			else if (Thread.interrupted()) {
				throw new InterruptedException();
			}
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new CancellationException("Interrupted while a site was read");
		}
	}

	private State<T> refresh(long asked, Attempt attempt) throws Exception {
		State<T> old = this.state;
		long round = this.changes.round();
		if (old != null && old.round - asked >= 0) {
			return old;
		}
		if (old != null && old.inputs != null && areUnchanged(old.inputs, attempt)) {
			old.round = round;
			return old;
		}
		T value = this.work.call();
		State<T> state = new State<>((old != null && Objects.equals(old.value, value)) ? old.value : value,
				attempt.inputs(), round);
		this.state = state;
		return state;
	}

	/** An equal value is kept as the same object, so identity is enough. */
	@SuppressWarnings("ReferenceEquality")
	private static boolean areUnchanged(@Nullable Object[] inputs, Attempt attempt) {
		try {
			for (int i = 0; i < inputs.length; i += 2) {
				if (inputs[i] instanceof Memo<?> input && input.current(attempt).value != inputs[i + 1]) {
					return false;
				}
			}
			return true;
		}
		catch (UncheckedIOException ex) {
			return false;
		}
	}

	private static final class State<T extends @Nullable Object> {

		final T value;

		/**
		 * Each memo that was asked, and then its answer. Null if the work is repeated
		 * anyway.
		 */
		final @Nullable Object @Nullable [] inputs;

		volatile long round;

		State(T value, @Nullable Object @Nullable [] inputs, long round) {
			this.value = value;
			this.inputs = inputs;
			this.round = round;
		}

	}

	/** One thread's work on one memo. */
	private static final class Attempt {

		final Memo<?> memo;

		final @Nullable Attempt asker;

		final Map<Memo<?>, @Nullable Object> inputs = new LinkedHashMap<>();

		boolean repeats;

		Attempt(Memo<?> memo, @Nullable Attempt asker) {
			this.memo = memo;
			this.asker = asker;
			for (Attempt each = asker; each != null; each = each.asker) {
				if (each.memo.equals(memo)) {
					throw new UncheckedIOException(new IOException("Files depend on each other in a circle"));
				}
			}
		}

		@Nullable Object @Nullable [] inputs() {
			if (this.repeats) {
				return null;
			}
			List<@Nullable Object> pairs = new ArrayList<>(2 * this.inputs.size());
			this.inputs.forEach((input, answer) -> {
				pairs.add(input);
				pairs.add(answer);
			});
			return pairs.toArray();
		}

	}

}
