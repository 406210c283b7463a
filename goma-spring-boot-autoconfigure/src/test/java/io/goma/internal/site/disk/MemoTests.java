package io.goma.internal.site.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

class MemoTests {

	private final Changes changes = new Changes();

	private final AtomicInteger source = new AtomicInteger();

	@Test
	void workIsRepeatedOnlyAsFarAsAChangeReaches() {
		AtomicInteger runs = new AtomicInteger();
		Memo<Integer> tens = new Memo<>(this.changes, () -> this.changes.sampled(this.source::get) / 10);
		Memo<String> text = new Memo<>(this.changes, () -> tens.get() + " after " + runs.incrementAndGet());
		assertThat(text.peek()).isNull();
		assertThat(text.get()).isEqualTo("0 after 1");
		assertThat(Stream.of(5, 12, 19).map((value) -> {
			this.source.set(value);
			this.changes.startOver();
			assertThat(text.peek()).isNull();
			return text.get();
		})).containsExactly("0 after 1", "1 after 2", "1 after 2");
	}

	@Test
	void whatWasMadeDespiteAFailureIsMadeAgain() {
		Memo<Integer> failing = new Memo<>(this.changes, () -> {
			if (this.source.get() == 0) {
				throw new IOException("Too many open files");
			}
			return 1;
		});
		Memo<Integer> tolerant = new Memo<>(this.changes, () -> {
			try {
				return failing.get();
			}
			catch (UncheckedIOException ex) {
				return -1;
			}
		});
		assertThat(tolerant.get()).isEqualTo(-1);
		this.source.set(1);
		this.changes.startOver();
		assertThat(tolerant.get()).isEqualTo(1);
	}

	@Test
	void aCircleIsAFailureAndNoOverflow() {
		List<Memo<Integer>> self = new ArrayList<>();
		self.add(new Memo<>(this.changes, () -> self.get(0).get()));
		assertThatExceptionOfType(UncheckedIOException.class).isThrownBy(self.get(0)::get);
	}

	@Test
	void theWaitForAnotherThreadsWorkCanBeInterrupted() throws Exception {
		Semaphore working = new Semaphore(0);
		Semaphore done = new Semaphore(0);
		Memo<String> memo = Memo.shared(this.changes, () -> {
			working.release();
			done.acquireUninterruptibly();
			return "made";
		});
		FutureTask<String> first = new FutureTask<>(memo::get);
		FutureTask<String> second = new FutureTask<>(memo::get);
		new Thread(first).start();
		working.acquire();
		try {
			Thread waiting = new Thread(second);
			waiting.start();
			await().until(() -> waiting.getState() != Thread.State.RUNNABLE);
			waiting.interrupt();
			assertThatExceptionOfType(ExecutionException.class).isThrownBy(() -> second.get(10, TimeUnit.SECONDS))
				.withCauseInstanceOf(CancellationException.class);
		}
		finally {
			done.release();
		}
		assertThat(first.get()).isEqualTo("made");
	}

}
