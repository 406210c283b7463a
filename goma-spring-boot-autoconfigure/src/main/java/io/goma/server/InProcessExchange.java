package io.goma.server;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

import io.goma.internal.execution.Admission;
import io.goma.internal.execution.CompletedRequest;
import io.goma.internal.execution.Deadlines;
import io.goma.internal.execution.ExecutionContext;
import io.goma.internal.execution.RequestExecution;
import io.goma.internal.execution.RequestHoldings;
import io.goma.internal.execution.RequestObservation;
import io.goma.internal.execution.StreamReader;
import io.goma.internal.execution.WorkerPool;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestReader;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.transport.ListenerSettings;
import io.micrometer.observation.ObservationRegistry;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Answers one request with no socket. The calling thread takes the turns of the event
 * loop and of the workers, and so the request runs as any other does.
 */
final class InProcessExchange implements StreamReader.Sink {

	private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();

	private final Deadlines deadlines = new Deadlines((tick) -> {
	});

	private final long timeoutNanos;

	private final OutputStream out;

	private final RequestHoldings holdings;

	private final RequestExecution execution;

	private @Nullable StreamReader stream;

	private @Nullable CompletedRequest completed;

	private long sent;

	InProcessExchange(ListenerSettings settings, Peer peer, byte[] request, OutputStream out,
			Consumer<CompletedRequest> reports) {
		WorkerPool workers = new WorkerPool(this.tasks::add, settings.properties(), false);
		this.timeoutNanos = settings.properties().responseTimeout().toNanos();
		this.out = out;
		this.holdings = new RequestHoldings(new Admission(settings.properties()).connect(), workers);
		this.execution = new RequestExecution(
				new ExecutionContext(settings.engine(), settings.protocols(), workers, this.tasks::add, workers,
						this.deadlines, this.timeoutNanos, true,
						new RequestObservation.Factory(settings.name(), ObservationRegistry.NOOP),
						reports.andThen((completed) -> this.completed = completed)),
				this.holdings, parse(settings.protocols(), request, peer), peer, this::send);
	}

	private WireRequest parse(ProtocolSettings settings, byte[] bytes, Peer peer) {
		RequestReader reader = new RequestReader(settings, () -> peer, () -> true, this.holdings::whenIdle);
		try {
			WireRequest request = reader.read(Unpooled.wrappedBuffer(bytes));
			request = (request != null) ? request : reader.endOfInput();
			Assert.notNull(request, "'request' must not be empty");
			return request;
		}
		finally {
			reader.close();
		}
	}

	CompletedRequest run() throws IOException {
		try {
			this.execution.start();
			while (this.completed == null) {
				Runnable task = this.tasks.poll();
				task = (task != null) ? task : this.tasks.poll(this.timeoutNanos, TimeUnit.NANOSECONDS);
				((task != null) ? task : (Runnable) this::timeOut).run();
			}
			return this.completed;
		}
		catch (UncheckedIOException ex) {
			throw ex.getCause();
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new InterruptedIOException("Interrupted while waiting for the reply");
		}
		finally {
			cleanUp();
		}
	}

	private void timeOut() {
		if (this.stream == null) {
			this.deadlines.tick();
		}
		else {
			this.execution.failed(new TimeoutException("The stream has stalled"));
			finished(false);
		}
	}

	/** A write lock that another thread is just handing over arrives as one more task. */
	private void cleanUp() {
		this.execution.end(this.sent);
		while (!this.holdings.isIdle()) {
			Objects.requireNonNullElse(this.tasks.poll(), (Runnable) Thread::yield).run();
		}
	}

	private void send(Response response) {
		write(ByteBuffer.wrap(response.head().getBytes(ISO_8859_1)));
		this.stream = this.execution.read(response.body(), this);
		this.stream.readTurn();
	}

	@Override
	public void chunk(ByteBuffer bytes, boolean endsTurn) {
		write(bytes);
		if (endsTurn) {
			Objects.requireNonNull(this.stream).readTurn();
		}
	}

	@Override
	public void finished(boolean whole) {
		this.execution.end(this.sent);
	}

	private void write(ByteBuffer buffer) {
		byte[] bytes = new byte[buffer.remaining()];
		buffer.get(bytes);
		try {
			this.out.write(bytes);
			this.sent += bytes.length;
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

}
