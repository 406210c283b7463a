package io.goma.server;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/**
 * Hands lines to a writer on a thread of its own, in order, whatever the logging system.
 * If the writer falls too far behind, new lines are dropped and counted.
 */
final class LogQueue {

	private static final Log logger = LogFactory.getLog(GopherServer.class);

	private static final int MAX_CHARACTERS = 2_000_000;

	private final Semaphore room = new Semaphore(MAX_CHARACTERS);

	private final BlockingQueue<String> waiting = new LinkedBlockingQueue<>();

	private final AtomicLong dropped = new AtomicLong();

	private final ExecutorService thread;

	private final Consumer<List<String>> writer;

	LogQueue(Consumer<List<String>> writer) {
		CustomizableThreadFactory threads = new CustomizableThreadFactory("goma-access-log-");
		threads.setDaemon(true);
		this.thread = new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads);
		this.writer = writer;
	}

	void add(String line) {
		if (this.room.tryAcquire(line.length())) {
			this.waiting.add(line);
			this.thread.execute(this::write);
		}
		else {
			this.dropped.incrementAndGet();
		}
	}

	private void write() {
		List<String> lines = new ArrayList<>();
		if (this.waiting.drainTo(lines) == 0) {
			return;
		}
		this.room.release(lines.stream().mapToInt(String::length).sum());
		this.writer.accept(lines);
		long lost = this.dropped.getAndSet(0);
		if (lost > 0) {
			logger.warn("The access log has dropped " + lost + " lines, which could not be written in time");
		}
	}

	/** Waits up to five seconds for what is queued to be written. */
	void flush() {
		CompletableFuture.supplyAsync(() -> true, this.thread).completeOnTimeout(false, 5, TimeUnit.SECONDS).join();
	}

}
