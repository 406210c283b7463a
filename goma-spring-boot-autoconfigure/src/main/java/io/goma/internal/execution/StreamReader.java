package io.goma.internal.execution;

import java.nio.ByteBuffer;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

import io.goma.internal.protocol.ResponseBody;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;

/**
 * Reads a body in turns of 32 KB, each begun on a worker, and passes its chunks to the
 * event loop from whichever thread they come on.
 */
public final class StreamReader {

	private static final int TURN = 32 * 1024;

	/** What a chunk counts for beside its bytes, so that tiny ones also end a turn. */
	private static final int CHUNK_COST = 64;

	private final Chunks subscriber = new Chunks();

	private final ResponseBody body;

	private final Sink sink;

	private final Consumer<Throwable> failures;

	private final Executor loop;

	private final Executor worker;

	private boolean subscribed;

	StreamReader(ResponseBody body, Sink sink, Consumer<Throwable> failures, Executor loop, Executor worker) {
		this.body = body;
		this.sink = sink;
		this.failures = failures;
		this.loop = loop;
		this.worker = worker;
	}

	/** Asks for the first turn, or for the next once the last one has been sent. */
	public void readTurn() {
		Runnable ask = this.subscribed ? () -> this.subscriber.request(1)
				: () -> this.body.chunks().subscribe(this.subscriber);
		this.subscribed = true;
		this.worker.execute(() -> {
			try {
				ask.run();
			}
			catch (Throwable ex) {
				this.subscriber.hookOnError(ex);
			}
		});
	}

	void dispose() {
		this.subscriber.dispose();
	}

	/** Takes a stream on the event loop, until the request ends. */
	public interface Sink {

		void chunk(ByteBuffer bytes, boolean endsTurn);

		/**
		 * The stream has ended: whole, or in a failure that the client must be able to
		 * tell.
		 */
		void finished(boolean whole);

	}

	private final class Chunks extends BaseSubscriber<byte[]> {

		private long turn;

		@Override
		protected void hookOnSubscribe(Subscription subscription) {
			request(1);
		}

		@Override
		protected void hookOnNext(byte[] chunk) {
			// A source may fill the same array again as soon as it is asked for more.
			ByteBuffer bytes = ByteBuffer.wrap((chunk.length < TURN) ? chunk.clone() : chunk);
			this.turn += chunk.length + CHUNK_COST;
			boolean endsTurn = this.turn >= TURN;
			this.turn = endsTurn ? 0 : this.turn;
			StreamReader.this.loop.execute(() -> StreamReader.this.sink.chunk(bytes, endsTurn));
			if (!endsTurn) {
				request(1);
			}
		}

		@Override
		protected void hookOnComplete() {
			StreamReader.this.loop.execute(() -> StreamReader.this.sink.finished(true));
		}

		@Override
		protected void hookOnError(Throwable error) {
			StreamReader.this.loop.execute(() -> {
				StreamReader.this.failures.accept(error);
				StreamReader.this.sink.finished(false);
			});
		}

	}

}
