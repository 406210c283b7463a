package io.goma.internal.flow;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * Tells when a request's thread is running code for another request. A sink calls the
 * operators of all its subscribers on the thread that emits, before any signal reaches
 * goma, so only the stack can show it.
 */
public final class SharedSignals {

	private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

	/** Reactor's classes that hand one signal to many subscribers. */
	private static final Pattern FAN_OUT = Pattern.compile(
			"reactor\\.core\\.publisher\\.(?:Sink[A-Z]|\\w*Processor|(?:FluxPublish|FluxReplay|MonoCache\\w+)\\$).*");

	private static final AtomicLong waitsBegun = new AtomicLong();

	private static final AtomicLong waitsEnded = new AtomicLong();

	private SharedSignals() {
	}

	/** A publisher that counts as waiting for signals while it is subscribed to. */
	public static <T> Flux<T> listening(Publisher<T> publisher) {
		return Flux.defer(() -> {
			waitsBegun.incrementAndGet();
			return Flux.from(publisher).doFinally((signal) -> waitsEnded.incrementAndGet());
		});
	}

	/** Blocks for a value, and counts as waiting for signals meanwhile. */
	public static <T> @Nullable T await(Mono<T> later) {
		return listening(later).blockLast();
	}

	/**
	 * A context of this thread's request, which other requests' code sees as the second
	 * one. Every wait that overlaps the request counts, since an operator may still be
	 * running here after its own reply has ended.
	 */
	public static <T> Supplier<T> hidden(Supplier<T> own, Supplier<T> none) {
		long endedBefore = waitsEnded.get();
		return () -> (waitsBegun.get() > endedBefore && STACK.walk(SharedSignals::isPushed)) ? none.get() : own.get();
	}

	/**
	 * A signal is this thread's own if it comes of a subscription that is further down
	 * the stack.
	 */
	private static boolean isPushed(Stream<StackWalker.StackFrame> frames) {
		boolean signalled = false;
		boolean emitted = false;
		for (StackWalker.StackFrame frame : frames.takeWhile((each) -> each.getDeclaringClass() != FlowRun.class)
			.toList()) {
			Class<?> type = frame.getDeclaringClass();
			if (FAN_OUT.matcher(type.getName()).matches() || (signalled && type == CompletableFuture.class)) {
				return true;
			}
			if (FluxSink.class.isAssignableFrom(type) || MonoSink.class.isAssignableFrom(type)) {
				emitted |= frame.getMethodName().matches("next|success|complete|error");
			}
			else if (Subscriber.class.isAssignableFrom(type)
					&& frame.getMethodName().matches("onNext|onComplete|onError")) {
				signalled = true;
			}
			else if (frame.getMethodName().matches("subscribe|request")) {
				signalled = false;
				emitted &= !type.getSimpleName().endsWith("Create");
			}
		}
		return signalled || emitted;
	}

}
