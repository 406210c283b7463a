package io.goma.internal.transport;

import java.io.EOFException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

import io.goma.internal.content.OpenFile;
import io.goma.internal.execution.RequestExecution;
import io.goma.internal.execution.StreamReader;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.ResponseBody;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.DefaultFileRegion;
import io.netty.channel.FileRegion;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Sends one response no faster than the client reads: one slice is in flight at a time,
 * and a stream is asked for more only once that much of it has gone. Runs on the event
 * loop.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class ResponseWriter implements ChannelFutureListener, StreamReader.Sink {

	private static final int SLICE = 32 * 1024;

	/**
	 * How much one reply may send before the loop's other connections have their turn.
	 */
	private static final int TURN = 1024 * 1024;

	private static final int CHECKS_PER_TIMEOUT = 8;

	private final ChannelHandlerContext context;

	private final Owner owner;

	private final long timeoutNanos;

	private final Queue<ByteBuffer> queue = new ArrayDeque<>(2);

	private @Nullable Runnable whenDrained;

	private @Nullable FileRegion region;

	private @Nullable StreamReader stream;

	private long sentAtLastCheck;

	private long lastProgress = System.nanoTime();

	private int inFlight;

	private long sent;

	private long sentAtYield;

	private boolean closed;

	ResponseWriter(ChannelHandlerContext context, Owner owner, Duration timeout) {
		this.context = context;
		this.owner = owner;
		this.timeoutNanos = timeout.toNanos();
	}

	void start(Response response, RequestExecution execution, boolean zeroCopy) {
		if (!response.head().isEmpty()) {
			this.queue.add(ByteBuffer.wrap(response.head().getBytes(ISO_8859_1)));
		}
		if (response.body() instanceof ResponseBody.Bytes bytes) {
			this.queue.add(bytes.bytes());
			then(this.owner::sent);
		}
		else if (response.body() instanceof ResponseBody.File file && zeroCopy) {
			// If the file shrinks, Netty closes before it tells us, and a FIN would pass
			// for the end.
			Sockets.resetOnClose(this.context.channel(), true);
			then(() -> sendFile(file.file(), 0, execution));
		}
		else {
			Sockets.cork(this.context.channel(), false);
			this.stream = execution.read(response.body(), this);
			then(this.stream::readTurn);
		}
	}

	@Override
	public void chunk(ByteBuffer bytes, boolean endsTurn) {
		this.queue.add(bytes);
		if (endsTurn) {
			then(() -> afterOthers(Objects.requireNonNull(this.stream)::readTurn));
		}
		else {
			pump();
		}
	}

	@Override
	public void finished(boolean whole) {
		then(whole ? this.owner::sent : this.owner::reset);
	}

	private void sendFile(OpenFile file, long position, RequestExecution execution) {
		long count = Math.min(TURN, file.length() - position);
		this.region = new SharedRegion(file.channel(), file.start() + position, count);
		this.context.writeAndFlush(this.region).addListener((done) -> {
			if (!done.isSuccess()) {
				if (!this.closed && file.hasShrunk()) {
					execution.failed(new EOFException(OpenFile.SHRANK));
				}
				this.owner.failed(done.cause());
				return;
			}
			this.sent += count;
			this.region = null;
			if (position + count < file.length()) {
				afterOthers(() -> sendFile(file, position + count, execution));
			}
			else {
				Sockets.resetOnClose(this.context.channel(), false);
				this.owner.sent();
			}
		});
	}

	/**
	 * Netty runs plain tasks for up to a second before it reads again, but not scheduled
	 * ones.
	 */
	private void afterOthers(Runnable task) {
		this.sentAtYield = this.sent;
		this.context.executor().schedule(() -> {
			if (!this.closed) {
				task.run();
			}
		}, 0, TimeUnit.NANOSECONDS);
	}

	/** Writes what is queued, and then does the next thing. */
	private void then(Runnable next) {
		this.whenDrained = next;
		pump();
	}

	private void pump() {
		if (this.closed || this.inFlight > 0) {
			return;
		}
		long queued = 0;
		for (ByteBuffer part : this.queue) {
			queued += part.remaining();
		}
		if (queued > 0) {
			this.inFlight = (int) Math.min(queued, SLICE);
			this.context.writeAndFlush(slice(this.inFlight)).addListener(this);
		}
		else if (this.whenDrained != null) {
			Runnable next = this.whenDrained;
			this.whenDrained = null;
			this.queue.clear();
			next.run();
		}
	}

	private ByteBuf slice(int size) {
		ByteBuf slice = this.context.alloc().ioBuffer(size, size);
		while (slice.isWritable()) {
			ByteBuffer part = this.queue.element();
			int limit = part.limit();
			slice.writeBytes(part.limit(part.position() + Math.min(part.remaining(), slice.writableBytes())));
			if (!part.limit(limit).hasRemaining()) {
				this.queue.remove();
			}
		}
		return slice;
	}

	@Override
	public void operationComplete(ChannelFuture write) {
		if (!write.isSuccess()) {
			this.owner.failed(write.cause());
			return;
		}
		this.sent += this.inFlight;
		this.inFlight = 0;
		if (this.sent - this.sentAtYield < TURN) {
			pump();
		}
		else {
			afterOthers(this::pump);
		}
	}

	/** The bytes that the network has taken. */
	private long sent() {
		return this.sent + ((this.region != null) ? this.region.transferred() : 0);
	}

	/** How long to wait before asking {@link #hasStalled}. */
	long checkInterval() {
		return this.timeoutNanos / CHECKS_PER_TIMEOUT;
	}

	/** Whether the reply has made no progress for the whole timeout. */
	boolean hasStalled() {
		long now = System.nanoTime();
		if (Sockets.hasDeliveredWithin(this.context.channel(), now - this.lastProgress)
				|| sent() > this.sentAtLastCheck) {
			this.sentAtLastCheck = sent();
			this.lastProgress = now;
		}
		return now - this.lastProgress >= this.timeoutNanos;
	}

	/** Stops writing, and returns how many bytes the network took. */
	long close() {
		this.closed = true;
		this.queue.clear();
		return sent();
	}

	/** Hears how the writing ends. */
	interface Owner {

		void sent();

		/** The content failed, and all that came before has been written. */
		void reset();

		void failed(Throwable cause);

	}

	/** A part of a file that stays open for the next part. */
	private static final class SharedRegion extends DefaultFileRegion {

		SharedRegion(FileChannel file, long position, long count) {
			super(file, position, count);
		}

		@Override
		protected void deallocate() {
		}

	}

}
