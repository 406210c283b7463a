package io.goma.internal.transport;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;

import io.goma.internal.config.ServerProperties;
import io.goma.internal.execution.Admission;
import io.goma.internal.execution.CompletedRequest;
import io.goma.internal.execution.Deadlines;
import io.goma.internal.execution.ExecutionContext;
import io.goma.internal.execution.RequestExecution;
import io.goma.internal.execution.RequestHoldings;
import io.goma.internal.execution.RequestObservation;
import io.goma.internal.execution.StreamReader;
import io.goma.internal.execution.WorkerPool;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestReader;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.Spool;
import io.goma.internal.protocol.WireRequest;
import io.micrometer.observation.ObservationRegistry;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Answers one request with no socket. The calling thread takes the turns of the event
 * loop and of the workers, and so the request runs as any other does. Whoever makes an
 * exchange closes it.
 */
public final class InProcessExchange implements AutoCloseable {

	private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();

	private final Deadlines deadlines = new Deadlines((tick) -> {
	});

	private final ExecutionContext context;

	private final Admission.Ticket ticket;

	private final RequestHoldings holdings;

	private @Nullable CompletedRequest completed;

	private volatile boolean closed;

	public InProcessExchange(ListenerSettings settings, Admission admission, ObservationRegistry observations,
			Consumer<CompletedRequest> reports) {
		WorkerPool workers = new WorkerPool(this::work, settings.properties(), false);
		this.ticket = admission.connect();
		this.holdings = new RequestHoldings(this.ticket, workers);
		this.context = new ExecutionContext(settings.engine(), settings.protocols(), workers, this.tasks::add, workers,
				this.deadlines, settings.properties().responseTimeout().toNanos(), true,
				new RequestObservation.Factory(settings.name(), observations),
				reports.andThen((completed) -> this.completed = completed));
	}

	/** Content that comes too late is closed by the thread that brings it. */
	private void work(Runnable task) {
		this.tasks.add(task);
		if (this.closed && this.tasks.remove(task)) {
			task.run();
		}
	}

	/** Reads all that a client has sent. */
	public WireRequest parse(byte[] bytes, Peer peer) {
		RequestReader reader = new RequestReader(this.context.protocols(), () -> peer, () -> true,
				this.holdings::whenIdle);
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

	/** A place for a body that the caller reads, which lasts as long as the request. */
	public Spool newSpool() {
		Spool spool = new Spool(this.context.protocols().properties());
		this.holdings.whenIdle(spool::close);
		return spool;
	}

	/** Whether the server has room for a spool that has grown by so many bytes. */
	public boolean hasRoom(Spool spool, int added) {
		return this.ticket.buffer(added, spool.onDisk());
	}

	public CompletedRequest answer(WireRequest request, Peer peer, Receiver receiver) throws IOException {
		Delivery delivery = new Delivery(request, peer, receiver);
		try {
			delivery.execution.start();
			while (this.completed == null) {
				delivery.takeTurn();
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
			delivery.execution.end(delivery.sent);
			close();
		}
	}

	/** A write lock that another thread is just handing over arrives as one more task. */
	@Override
	public void close() {
		this.holdings.socketClosed();
		this.closed = true;
		while (!this.holdings.isIdle()) {
			Objects.requireNonNullElse(this.tasks.poll(), (Runnable) Thread::yield).run();
		}
	}

	/** Where a reply goes. */
	public interface Receiver {

		void write(byte[] bytes) throws IOException;

		/** Returns what is to be written of a response. */
		default Response begin(Response response, FlowResult result) {
			return response;
		}

		/** The next bytes will be a while. */
		default void flush() throws IOException {
		}

		/** The reply ends before it is whole. */
		default void cut() {
		}

	}

	private final class Delivery implements StreamReader.Sink {

		private final RequestExecution execution;

		private final Receiver receiver;

		private @Nullable StreamReader stream;

		private long sent;

		Delivery(WireRequest request, Peer peer, Receiver receiver) {
			this.receiver = receiver;
			this.execution = new RequestExecution(InProcessExchange.this.context, InProcessExchange.this.holdings,
					request, peer, this::send);
		}

		void takeTurn() throws IOException, InterruptedException {
			Runnable task = InProcessExchange.this.tasks.poll();
			if (task == null && this.sent > 0) {
				this.receiver.flush();
			}
			ServerProperties limits = InProcessExchange.this.context.protocols().properties();
			Duration patience = (this.stream != null) ? limits.writeTimeout() : limits.responseTimeout();
			task = (task != null) ? task : InProcessExchange.this.tasks.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
			if (task != null) {
				task.run();
			}
			else if (this.stream == null) {
				InProcessExchange.this.deadlines.tick();
			}
			else {
				this.execution.failed(new TimeoutException("The stream has stalled"));
				finished(false);
			}
		}

		private void send(ProtocolSettings.Rendered rendered) {
			Response response = this.receiver.begin(rendered.response(), rendered.result());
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
			if (!whole) {
				this.receiver.cut();
			}
			this.execution.end(this.sent);
		}

		private void write(ByteBuffer buffer) {
			byte[] bytes = new byte[buffer.remaining()];
			buffer.get(bytes);
			try {
				this.receiver.write(bytes);
				this.sent += bytes.length;
			}
			catch (IOException ex) {
				throw new UncheckedIOException(ex);
			}
		}

	}

}
