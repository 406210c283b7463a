package io.goma.internal.transport;

import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.DefaultFileRegion;
import io.netty.channel.FileRegion;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;

import io.goma.internal.protocol.ResponseBody;
import io.goma.internal.protocol.Response;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Sends one response no faster than the client reads: one slice is in flight at a time,
 * and a stream is asked for more only once that much of it has gone. Runs on the event
 * loop, but for the {@link Source}.
 */
@SuppressWarnings("FutureReturnValueIgnored")
final class Transfer implements ChannelFutureListener {

	private static final int SLICE = 32 * 1024;

	/**
	 * How much one reply may send before the loop's other connections have their turn.
	 */
	private static final int TURN = 1024 * 1024;

	private final Connection connection;

	private final Job job;

	private final Response response;

	private final boolean zeroCopy;

	private final Queue<ByteBuffer> queue = new ArrayDeque<>(2);

	private @Nullable Runnable whenDrained;

	private @Nullable FileRegion region;

	private @Nullable Source source;

	private int inFlight;

	private long sent;

	private long sentAtYield;

	private boolean closed;

	Transfer(Connection connection, Job job, Response response, boolean zeroCopy) {
		this.connection = connection;
		this.job = job;
		this.response = response;
		this.zeroCopy = zeroCopy;
	}

	void start() {
		if (!this.response.head().isEmpty()) {
			this.queue.add(ByteBuffer.wrap(this.response.head().getBytes(ISO_8859_1)));
		}
		ResponseBody body = this.response.body();
		if (body instanceof ResponseBody.Bytes bytes) {
			this.queue.add(bytes.bytes());
			then(this.connection::sent);
		}
		else if (body instanceof ResponseBody.File file && this.zeroCopy) {
			then(() -> sendFile(file, 0));
		}
		else {
			Sockets.cork(this.connection.context().channel(), false);
			Source source = new Source();
			this.source = source;
			then(() -> source.onWorker(() -> body.chunks().subscribe(source)));
		}
	}

	private void sendFile(ResponseBody.File file, long position) {
		if (this.closed) {
			return;
		}
		long count = Math.min(TURN, file.length() - position);
		this.region = new SharedRegion(file.channel(), position, count);
		this.connection.context().writeAndFlush(this.region).addListener((done) -> {
			if (!done.isSuccess()) {
				this.connection.failed(done.cause());
				return;
			}
			this.sent += count;
			this.region = null;
			if (position + count < file.length()) {
				afterOthers(() -> sendFile(file, position + count));
			}
			else {
				this.connection.sent();
			}
		});
	}

	/**
	 * Netty runs plain tasks for up to a second before it reads again, but not scheduled
	 * ones.
	 */
	private void afterOthers(Runnable task) {
		this.sentAtYield = this.sent;
		this.connection.context().executor().schedule(task, 0, TimeUnit.NANOSECONDS);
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
			this.connection.context().writeAndFlush(slice(this.inFlight)).addListener(this);
		}
		else if (this.whenDrained != null) {
			Runnable next = this.whenDrained;
			this.whenDrained = null;
			this.queue.clear();
			next.run();
		}
	}

	private ByteBuf slice(int size) {
		ByteBuf slice = this.connection.context().alloc().ioBuffer(size, size);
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
			this.connection.failed(write.cause());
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
	long sent() {
		return this.sent + ((this.region != null) ? this.region.transferred() : 0);
	}

	/** Lets go of the content, sent or not. */
	void close() {
		this.closed = true;
		this.queue.clear();
		Source source = this.source;
		if (source != null) {
			this.job.cleanUp(() -> {
				source.dispose();
				this.response.body().close();
			});
		}
		else {
			this.response.body().close();
		}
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

	/** Takes a stream's chunks, on whichever thread they come. */
	private final class Source extends BaseSubscriber<byte[]> {

		/**
		 * What a chunk counts for beside its bytes, so that tiny ones also end a turn.
		 */
		private static final int CHUNK_COST = 64;

		private long turn;

		@Override
		protected void hookOnSubscribe(Subscription subscription) {
			request(1);
		}

		@Override
		protected void hookOnNext(byte[] chunk) {
			// A source may fill the same array again as soon as it is asked for more.
			ByteBuffer bytes = ByteBuffer.wrap((chunk.length < SLICE) ? chunk.clone() : chunk);
			this.turn += chunk.length + CHUNK_COST;
			boolean pause = this.turn >= SLICE;
			this.turn = pause ? 0 : this.turn;
			onLoop(() -> {
				Transfer.this.queue.add(bytes);
				if (pause) {
					then(() -> afterOthers(() -> onWorker(() -> request(1))));
				}
				else {
					pump();
				}
			});
			if (!pause) {
				request(1);
			}
		}

		@Override
		protected void hookOnComplete() {
			onLoop(() -> then(Transfer.this.connection::sent));
		}

		@Override
		protected void hookOnError(Throwable error) {
			onLoop(() -> {
				Transfer.this.job.failed(error);
				then(Transfer.this.connection::reset);
			});
		}

		private void onLoop(Runnable task) {
			Transfer.this.job.onLoop(() -> {
				if (!Transfer.this.closed) {
					task.run();
				}
			}, this::dispose);
		}

		void onWorker(Runnable task) {
			Transfer.this.job.execute(() -> {
				try {
					task.run();
				}
				catch (Throwable ex) {
					hookOnError(ex);
				}
			});
		}

	}

}
