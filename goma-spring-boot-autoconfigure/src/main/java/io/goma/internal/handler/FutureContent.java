package io.goma.internal.handler;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

import io.goma.Reply;
import io.goma.internal.content.Closeables;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Mono;

/**
 * Content that a future brings. Unlike a publisher, a future is at work whether or not
 * anyone waits for it, so its request closes this however it ends.
 */
@SuppressWarnings("try") // What it closes may throw anything.
final class FutureContent extends Mono<Reply> implements AutoCloseable {

	private final CompletableFuture<?> future;

	private final Mono<Reply> content;

	private volatile boolean subscribed;

	FutureContent(CompletionStage<?> stage, Function<Mono<?>, Mono<Reply>> toContent) {
		this.future = stage.toCompletableFuture();
		this.content = toContent.apply(Mono.fromFuture(this.future));
	}

	@Override
	public void subscribe(CoreSubscriber<? super Reply> subscriber) {
		this.subscribed = true;
		this.content.subscribe(subscriber);
	}

	/**
	 * A subscriber owns the value that it gets. With none, a stream that has come is
	 * closed here.
	 */
	@Override
	public void close() throws Exception {
		if (this.future.cancel(true) || this.future.isCompletedExceptionally() || this.subscribed) {
			return;
		}
		AutoCloseable unread = Closeables.of(this.future.getNow(null));
		if (unread != null) {
			unread.close();
		}
	}

}
