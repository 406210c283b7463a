package io.goma.server;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Hands lines to a writer on a thread of its own, in order. If the writer falls too far
 * behind, new lines are dropped and counted.
 */
final class LogQueue {

	private static final Log logger = LogFactory.getLog(GopherServer.class);

	private static final int MAX_CHARACTERS = 2_000_000;

	/**
	 * Lines are gathered for this long, so that a busy server does not wake the thread
	 * for each.
	 */
	private static final long GATHER_MILLIS = 20;

	private static final long FLUSH_MILLIS = 5000;

	private final Consumer<String> writer;

	private List<String> lines = new ArrayList<>();

	private long characters;

	private long dropped;

	/** It ends when it finds nothing to write. */
	private @Nullable Thread thread;

	LogQueue(Consumer<String> writer) {
		this.writer = writer;
	}

	synchronized void add(String line) {
		if (this.characters + line.length() > MAX_CHARACTERS) {
			this.dropped++;
		}
		else {
			this.lines.add(line);
			this.characters += line.length();
		}
		if (this.thread == null) {
			Thread started = new Thread(this::run, "goma-access-log");
			started.setDaemon(true);
			started.start();
			this.thread = started;
		}
	}

	private void run() {
		while (writeBatch()) {
			LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(GATHER_MILLIS));
		}
	}

	private boolean writeBatch() {
		List<String> batch;
		long lost;
		synchronized (this) {
			batch = this.lines;
			lost = this.dropped;
			this.lines = new ArrayList<>();
			this.characters = 0;
			this.dropped = 0;
			if (batch.isEmpty() && lost == 0) {
				this.thread = null;
				return false;
			}
		}
		for (String line : batch) {
			try {
				this.writer.accept(line);
			}
			catch (Throwable ex) {
				lost++;
			}
		}
		if (lost > 0) {
			logger.warn("The access log has dropped " + lost + " lines, which could not be written in time");
		}
		return true;
	}

	/** Waits a while for what is queued to be written. */
	void flush() {
		Thread writing;
		synchronized (this) {
			writing = this.thread;
		}
		try {
			if (writing != null) {
				writing.join(FLUSH_MILLIS);
			}
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
	}

}
