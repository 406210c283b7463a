package io.goma.server;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

import io.goma.Content;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.testing.Observers;
import io.micrometer.observation.ObservationRegistry;
import org.slf4j.MDC;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * An application whose every piece throws or hangs now and then, and which keeps the
 * books on what that leaves behind. Selectors are {@code /ROUTE/ID/CONTENT}, where an id
 * is a number and a {@code z}, so that a part of one is no other.
 */
final class FaultyApplication {

	static final List<String> ROUTES = List.of("one", "two", "quick", "set");

	static final List<String> CONTENTS = List.of("text", "menu", "file", "input", "lines", "deferred", "missing");

	final Queue<String> violations = new ConcurrentLinkedQueue<>();

	final Map<String, String> committed = new ConcurrentHashMap<>();

	final Set<String> begun = ConcurrentHashMap.newKeySet();

	final AtomicInteger openStreams = new AtomicInteger();

	final AtomicInteger openObservations = new AtomicInteger();

	final Map<String, Integer> reports = new ConcurrentHashMap<>();

	final Set<Outcome> outcomes = ConcurrentHashMap.newKeySet();

	volatile boolean faulty = true;

	private static final ThreadLocal<StringBuilder> transaction = new ThreadLocal<>();

	private final AtomicLong draws = new AtomicLong();

	private final long seed;

	private final Path file;

	FaultyApplication(long seed, Path file) {
		this.seed = seed;
		this.file = file;
	}

	DispatchTable.Builder routes() {
		Resource one = new Resource();
		return DispatchTable.builder()
			.module("/one/{id}/*", one)
			.module("/two/{id}/*", new Resource())
			.route(Route.of("/quick/{id}/*", new Resource()).withNonBlocking(true))
			.route(Route.of("/set/{id}/*", one).withMethod(Method.PUT));
	}

	GopherServerBuilder configure(GopherServerBuilder builder) {
		ObservationRegistry registry = ObservationRegistry.create();
		registry.observationConfig().observationHandler(Observers.calling((method, context) -> {
			if (method.equals("onStop")) {
				this.openObservations.decrementAndGet();
			}
			misbehave("observer", this.draws.incrementAndGet());
			if (method.equals("onStart")) {
				this.openObservations.incrementAndGet();
			}
		}));
		return builder.observationRegistry(registry).interceptor(new Transactions()).errorRenderer((refusal) -> {
			misbehave("renderer", this.draws.incrementAndGet());
			return Menu.builder().error(refusal.message()).build();
		});
	}

	void listenTo(GopherServer server) {
		server.onExchange((exchange) -> misbehave("listener", this.draws.incrementAndGet()));
		server.onExchange((exchange) -> {
			this.outcomes.add(exchange.outcome());
			if (exchange.request().selector().matches("/\\w+/[0-9]+z.*")) {
				this.reports.merge(exchange.request().selector().split("/", -1)[2], 1, Integer::sum);
			}
		});
	}

	/**
	 * Hangs past the response timeout on a worker, and for a moment on the event loop.
	 */
	private void misbehave(String point, Object request) {
		int draw = this.faulty ? new SplittableRandom(Objects.hash(this.seed, point, request)).nextInt(250) : -1;
		switch (draw) {
			case 0 -> throw new IllegalStateException(point);
			case 1 -> throw new AssertionError(point);
			case 2 -> throw new StackOverflowError(point);
			case 3 -> throw new ResourceNotFoundException(point);
			case 4, 5 -> {
				try {
					Thread.sleep(Schedulers.isInNonBlockingThread() ? 10 : 400);
				}
				catch (InterruptedException ex) {
					if (draw == 4) {
						throw new IllegalStateException(ex);
					}
				}
			}
			default -> {
			}
		}
	}

	private void check(boolean holds, String violation) {
		if (!holds) {
			this.violations.add(violation);
		}
	}

	private InputStream input(String id) {
		this.openStreams.incrementAndGet();
		return new ByteArrayInputStream(new byte[150_000]) {
			@Override
			public synchronized int read(byte[] bytes, int offset, int length) {
				misbehave("read " + this.pos, id);
				return super.read(bytes, offset, length);
			}

			@Override
			public void close() {
				FaultyApplication.this.openStreams.decrementAndGet();
				misbehave("close", id);
			}
		};
	}

	/** Commits a write only if nothing inside it threw. */
	private final class Transactions implements GopherInterceptor {

		@Override
		public Reply intercept(GopherRequest request, Chain chain) throws Exception {
			String id = request.bindings().getOrDefault("id", "link");
			check(MDC.get("id") == null, id + " found the logging context of " + MDC.get("id"));
			MDC.put("id", id);
			FaultyApplication.this.begun.add(id);
			transaction.set(new StringBuilder());
			misbehave("before", id);
			Reply reply = chain.proceed();
			misbehave("after", id);
			if (!transaction.get().isEmpty()) {
				check(FaultyApplication.this.committed.put(id, transaction.get().toString()) == null,
						id + " was written twice");
			}
			return reply;
		}

		@Override
		public boolean nonBlocking() {
			return true;
		}

	}

	private final class Resource implements ResourceModule {

		private final AtomicInteger writers = new AtomicInteger();

		@Override
		public Set<Method> allowedMethods(GopherRequest request) {
			misbehave("allowedMethods", request.selector());
			return Set.of(Method.GET, Method.PUT);
		}

		@Override
		public boolean resourceExists(GopherRequest request) {
			misbehave("resourceExists", request.selector());
			return !request.rest().equals("missing");
		}

		@Override
		public void acceptContent(GopherRequest request) {
			check(this.writers.incrementAndGet() == 1, "two writes ran at once");
			try {
				String body = request.bodyAsString();
				transaction.get().append(body, 0, body.length() / 2);
				misbehave("acceptContent", request.selector());
				transaction.get().append(body, body.length() / 2, body.length());
			}
			finally {
				this.writers.decrementAndGet();
			}
		}

		@Override
		public Content produceContent(GopherRequest request) {
			String id = request.binding("id");
			misbehave("produceContent", id);
			return switch (request.rest()) {
				case "menu" -> {
					Menu.Builder menu = Menu.builder().text("One", "/one/link/" + id).text("Two", "/two/link/" + id);
					IntStream.range(0, 300).forEach((line) -> menu.info("A long menu is rendered in parts"));
					yield menu.build();
				}
				case "file" -> Content.file(FaultyApplication.this.file);
				case "input" -> Content.stream(input(id));
				case "lines" -> Content.lines(Flux.range(0, 4)
					.map((line) -> "x".repeat(20_000))
					.delaySubscription(Duration.ofMillis(1))
					.doOnComplete(() -> misbehaveAsPublisher(id))
					.doFirst(FaultyApplication.this.openStreams::incrementAndGet)
					.doFinally((signal) -> FaultyApplication.this.openStreams.decrementAndGet()));
				case "deferred" ->
					Content.deferred(Mono.delay(Duration.ofMillis((id.hashCode() % 7 == 0) ? 400 : 2)).map((tick) -> {
						misbehaveAsPublisher(id);
						return Content.stream(input(id));
					}));
				default -> Content.text("text");
			};
		}

		/** Reactor itself swallows a JVM error on its own threads. */
		private void misbehaveAsPublisher(String id) {
			try {
				misbehave("publisher", id);
			}
			catch (StackOverflowError ex) {
				throw new IllegalStateException(ex);
			}
		}

		@Override
		public void finishRequest(GopherRequest request) {
			misbehave("finishRequest", request.selector());
		}

	}

}
