package io.goma.internal.flow;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

import org.reactivestreams.Subscriber;

/**
 * Keeps a request's login and locale from callbacks that may be another visitor's. A
 * sink, a cache or a future runs the callbacks of all its readers on the thread that
 * feeds it, and nothing shows whose they are. So the rule is that no subscriber's signal
 * and no stage of a future sees them.
 */
public final class RequestOnly {

	private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

	private static final Set<String> SIGNALS = Set.of("onNext", "onError", "onComplete");

	private RequestOnly() {
	}

	/**
	 * A context that the request's own code gets from the first supplier, and any
	 * callback from the second.
	 */
	public static <T> Supplier<T> of(Supplier<T> own, Supplier<T> none) {
		return () -> STACK.walk(RequestOnly::isInCallback) ? none.get() : own.get();
	}

	private static boolean isInCallback(Stream<StackWalker.StackFrame> frames) {
		return frames.takeWhile((frame) -> frame.getDeclaringClass() != FlowRun.class)
			.anyMatch((frame) -> frame.getDeclaringClass() == CompletableFuture.class
					|| (Subscriber.class.isAssignableFrom(frame.getDeclaringClass())
							&& SIGNALS.contains(frame.getMethodName())));
	}

}
