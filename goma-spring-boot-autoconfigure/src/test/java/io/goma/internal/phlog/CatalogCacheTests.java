package io.goma.internal.phlog;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

class CatalogCacheTests {

	@Test
	void theWaitForAnotherThreadsCatalogCanBeInterrupted(@TempDir Path root) throws Exception {
		Files.createDirectory(root.resolve("drafts"));
		Semaphore reading = new Semaphore(0);
		Semaphore done = new Semaphore(0);
		CatalogCache cache = new CatalogCache(new Hole(root, HoleOptions.defaults()),
				new PostHeaders(root, UTF_8, Findings.NONE), (file, line, problem) -> {
					reading.release();
					done.acquireUninterruptibly();
				});
		FutureTask<Catalog> first = new FutureTask<>(cache::current);
		FutureTask<Catalog> second = new FutureTask<>(cache::current);
		new Thread(first).start();
		reading.acquire();
		try {
			Thread waiting = new Thread(second);
			waiting.start();
			await().until(() -> waiting.getState() != Thread.State.RUNNABLE);
			waiting.interrupt();
			assertThatExceptionOfType(ExecutionException.class).isThrownBy(() -> second.get(10, TimeUnit.SECONDS))
				.withCauseInstanceOf(InterruptedException.class);
		}
		finally {
			done.release();
		}
		assertThat(first.get().posts).isEmpty();
	}

}
