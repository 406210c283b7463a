package io.goma.internal.script;

import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.internal.text.Texts;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.util.StringUtils;

/**
 * The standard output of a running script, and the owner of its processes. Closing it, or
 * the end of its time, kills whatever is left of them and gives back its slot.
 */
public final class ScriptOutput extends FilterInputStream {

	private static final Log logger = LogFactory.getLog("io.goma.files.DirectoryResource");

	private static final int MAX_LOGGED_ERRORS = 2048;

	private final AtomicBoolean ended = new AtomicBoolean();

	private final String name;

	private final Process process;

	private final boolean leadsGroup;

	private final Runnable release;

	private final CompletableFuture<Boolean> timer = new CompletableFuture<>();

	private volatile boolean timedOut;

	@SuppressWarnings("FutureReturnValueIgnored")
	ScriptOutput(String name, Process process, boolean leadsGroup, Duration timeout, Runnable release) {
		super(process.getInputStream());
		this.name = Texts.loggable(name);
		this.process = process;
		this.leadsGroup = leadsGroup;
		this.release = release;
		daemon(this::logErrors);
		this.timer.completeOnTimeout(true, timeout.toMillis(), TimeUnit.MILLISECONDS).thenAccept((late) -> {
			if (late) {
				this.timedOut = true;
				daemon(this::end);
			}
		});
	}

	private static void daemon(Runnable task) {
		Thread thread = new Thread(task, "goma-script");
		thread.setDaemon(true);
		thread.start();
	}

	private void logErrors() {
		try (InputStream errors = this.process.getErrorStream()) {
			byte[] first = errors.readNBytes(MAX_LOGGED_ERRORS);
			if (first.length > 0) {
				logger.warn(this.name + ": " + Texts.loggable(Texts.decode(first).strip()));
			}
			errors.transferTo(OutputStream.nullOutputStream());
		}
		catch (IOException ex) {
			// The script was killed.
		}
	}

	@Override
	public int read(byte[] bytes, int offset, int length) throws IOException {
		try {
			int count = this.in.read(bytes, offset, length);
			if (count < 0) {
				this.process.waitFor();
			}
			if (!this.timedOut) {
				return count;
			}
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new InterruptedIOException();
		}
		catch (IOException ex) {
			if (!this.timedOut) {
				throw ex;
			}
		}
		throw refusal(Outcome.TRY_LATER, "script.slow");
	}

	/**
	 * Waits for the first byte, so that a script which fails at once still gets a clear
	 * error.
	 */
	public void awaitOutput() throws IOException {
		try {
			this.in.mark(1);
			if (read(new byte[1], 0, 1) < 0 && this.process.exitValue() != 0) {
				throw refusal(Outcome.ERROR, "script.status", this.process.exitValue());
			}
			this.in.reset();
		}
		catch (IOException | RuntimeException ex) {
			close();
			throw ex;
		}
	}

	/**
	 * Reads a line, and nothing after it. One that has no end within the limit is cut.
	 */
	public byte[] readLine(int limit) throws IOException {
		ByteArrayOutputStream line = new ByteArrayOutputStream();
		for (byte[] next = new byte[1]; line.size() < limit && read(next, 0, 1) > 0 && next[0] != '\n';) {
			line.write(next[0]);
		}
		return line.toByteArray();
	}

	/** Logs why the script has failed. */
	public RefusalException refusal(Outcome outcome, String code, Object... values) {
		Reply reply = Reply.saying(outcome, code, values);
		logger.warn(this.name + ": " + StringUtils.uncapitalize(reply.message()));
		return new RefusalException(reply);
	}

	@Override
	public void close() {
		this.timer.complete(false);
		end();
	}

	private void end() {
		if (this.ended.getAndSet(true)) {
			return;
		}
		try {
			List<ProcessHandle> family = this.process.isAlive() ? this.process.descendants().toList() : List.of();
			if (this.leadsGroup) {
				new ProcessBuilder("/bin/sh", "-c", "kill -s KILL -- -" + this.process.pid()).redirectErrorStream(true)
					.redirectOutput(ProcessBuilder.Redirect.DISCARD)
					.start()
					.onExit()
					.join();
			}
			family.forEach(ProcessHandle::destroyForcibly);
		}
		catch (IOException ex) {
			logger.warn(this.name + ": its children could not be killed", ex);
		}
		finally {
			this.release.run();
			this.process.destroyForcibly();
		}
	}

}
