package io.goma.server;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.test.GopherTester;
import io.goma.testing.Observers;
import io.goma.testing.OnEachTransport;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import io.micrometer.observation.ObservationRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.unit.DataSize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** What a request takes counts for as long as it is held, and always comes back. */
@ExtendWith(OutputCaptureExtension.class)
@OnEachTransport
class RequestOwnershipTests {

	@RegisterExtension
	final Servers servers = new Servers();

	private final CountDownLatch release = new CountDownLatch(1);

	private final List<String> written = new CopyOnWriteArrayList<>();

	private final AtomicInteger entered = new AtomicInteger();

	/** Its writes wait for the test, and keep the first letter of their body. */
	private final ResourceModule store = new ResourceModule() {
		@Override
		public Set<Method> allowedMethods(GopherRequest request) {
			return Set.of(Method.GET, Method.PUT);
		}

		@Override
		public void acceptContent(GopherRequest request) throws InterruptedException {
			RequestOwnershipTests.this.entered.incrementAndGet();
			RequestOwnershipTests.this.release.await();
			RequestOwnershipTests.this.written.add(request.bodyAsString().substring(0, 1));
		}

		@Override
		public Content produceContent(GopherRequest request) {
			return Content.text("read");
		}
	};

	private static String put(String body) {
		return "/\t+\t1\r\n+" + body.length() + "\r\n" + body;
	}

	static void awaitIdle(GopherServer server) {
		await().untilAsserted(
				() -> assertThat(server.holdings()).allSatisfy((name, held) -> assertThat(held).as(name).isZero()));
	}

	@Test
	void aWriteWhoseClientLeftCountsUntilItsWorkerLetsGo() throws IOException {
		GopherServer server = this.servers.start(this.store,
				(builder) -> builder.maxBodySize(DataSize.ofKilobytes(64)).maxBufferedSize(DataSize.ofKilobytes(64)));
		Wire wire = Wire.to(server).send(put("a".repeat(60_000)));
		await().until(() -> this.entered.get() == 1);
		wire.reset();
		await().until(() -> server.openConnections() == 0);
		assertThat(server.holdings()).containsEntry("slots", 1L);
		assertThat(Wire.ask(server, put("b".repeat(60_000)))).startsWith("--1\r\n2 ");
		this.release.countDown();
		awaitIdle(server);
		assertThat(Wire.ask(server, put("c".repeat(60_000)))).contains("Done");
		assertThat(this.written).containsExactly("a", "c");
	}

	@Test
	void aWaitingWriteIsDroppedAndFreedWhenItsClientLeaves() throws IOException {
		GopherServer server = this.servers.start(this.store);
		try (Wire first = Wire.to(server).send(put("a"))) {
			await().until(() -> this.entered.get() == 1);
			Wire second = Wire.to(server).send(put("b".repeat(60_000)));
			await().until(() -> server.bytesReceived() > 60_000);
			second.reset();
			await().untilAsserted(
					() -> assertThat(server.holdings()).containsEntry("slots", 1L).containsEntry("buffered bytes", 0L));
			this.release.countDown();
			assertThat(first.readAll()).contains("Done");
		}
		awaitIdle(server);
		assertThat(this.written).containsExactly("a");
	}

	@Test
	void aWaitingWriteIsDroppedWhenItTimesOut() throws IOException {
		GopherServer patient = this.servers.start(this.store);
		GopherServer hasty = this.servers.start(this.store,
				(builder) -> builder.responseTimeout(Duration.ofMillis(200)));
		try (Wire first = Wire.to(patient).send(put("a"))) {
			await().until(() -> this.entered.get() == 1);
			assertThat(Wire.ask(hasty, put("b"))).contains("No answer in time");
			this.release.countDown();
			assertThat(first.readAll()).contains("Done");
		}
		assertThat(Wire.ask(hasty, put("c"))).contains("Done");
		assertThat(this.written).containsExactly("a", "c");
	}

	@Test
	void waitingWritesHoldNoThreadAndAreLimited() throws IOException {
		GopherServer server = this.servers.start(this.store, (builder) -> builder.maxThreads(4).maxQueued(20));
		List<Wire> writers = new ArrayList<>();
		for (int i = 0; i < 21; i++) {
			writers.add(Wire.to(server).send(put("a")));
		}
		await().until(() -> server.bytesReceived() == 21L * put("a").length());
		assertThat(Wire.ask(server, "/\r\n")).startsWith("read");
		assertThat(Wire.ask(server, put("b"))).startsWith("--1\r\n2 ");
		this.release.countDown();
		for (Wire writer : writers) {
			try (writer) {
				assertThat(writer.readAll()).contains("Done");
			}
		}
		assertThat(this.written).hasSize(21).containsOnly("a");
	}

	@Test
	void aRouteMayLetItsWritesRunSideBySide() throws IOException {
		GopherServer server = this.servers.start(
				DispatchTable.builder().route(Route.of("/", this.store).withConcurrentWrites(true)),
				UnaryOperator.identity());
		try (Wire one = Wire.to(server).send(put("a")); Wire other = Wire.to(server).send(put("b"))) {
			await().until(() -> this.entered.get() == 2);
			this.release.countDown();
			assertThat(one.readAll() + other.readAll()).containsSubsequence("Done", "Done");
		}
	}

	@Test
	void aWriteMayMakeAnotherInProcess() {
		AtomicReference<GopherServer> server = new AtomicReference<>();
		this.release.countDown();
		server.set(this.servers.start(this.store, (builder) -> builder.interceptor((request, chain) -> {
			if (request.bodyAsString().equals("outer")) {
				GopherTester.inProcess(server.get()).send(put("inner")).hasOutcome(Outcome.DONE);
			}
			return chain.proceed();
		})));
		GopherTester.connect(server.get()).send(put("outer")).hasOutcome(Outcome.DONE);
		assertThat(this.written).containsExactly("i", "o");
	}

	private GopherServer menuOfHungLinks(Duration timeout) {
		Menu.Builder menu = Menu.builder();
		IntStream.range(0, 20).forEach((i) -> menu.text("Hung", "/hung/" + i));
		return this.servers
			.start(DispatchTable.builder().module("/", (request) -> menu.build()).route("/hung/*", (request) -> {
				this.entered.incrementAndGet();
				try {
					this.release.await();
				}
				catch (InterruptedException swallowed) {
					this.written.add("interrupted");
				}
				return this.store;
			}), (builder) -> builder.maxThreads(8).responseTimeout(timeout));
	}

	@Test
	void askingAboutAMenusLinksStopsAtTheDeadline() throws IOException {
		GopherServer server = menuOfHungLinks(Duration.ofMillis(500));
		assertThat(Wire.ask(server, "\t$\r\n")).contains("No answer in time");
		awaitIdle(server);
		assertThat(this.entered).hasValue(1);
	}

	@Test
	void linksThatHangHoldTheirOwnShareAndNotTheMenus() throws IOException {
		GopherServer server = menuOfHungLinks(Duration.ofMinutes(1));
		List<Wire> stuck = new ArrayList<>();
		for (int i = 0; i < 6; i++) {
			stuck.add(Wire.to(server).send("\t$\r\n"));
		}
		await().until(() -> this.entered.get() == 6);
		assertThat(Wire.ask(server, "\t$\r\n")).contains("+INFO: 0Hung\t/hung/19");
		this.release.countDown();
		for (Wire wire : stuck) {
			wire.close();
		}
		awaitIdle(server);
	}

	@Test
	void aCallbackThatSwallowsTheInterruptIsTheLastToBeAsked() throws IOException {
		GopherServer server = menuOfHungLinks(Duration.ofMillis(300));
		assertThat(Wire.ask(server, "/hung" + put("a"))).contains("No answer in time");
		awaitIdle(server);
		assertThat(this.written).containsExactly("interrupted");
		assertThat(this.entered).hasValue(1);
	}

	@ParameterizedTest
	@ValueSource(strings = { "onStart", "onScopeOpened", "onScopeClosed", "onError", "onStop" })
	void anObserverOrListenerThatThrowsCostsNothing(String method, CapturedOutput output) throws IOException {
		ObservationRegistry registry = ObservationRegistry.create();
		registry.observationConfig().observationHandler(Observers.calling((name, context) -> {
			if (name.equals(method)) {
				throw new AssertionError("in " + name);
			}
		}));
		GopherServer server = this.servers.start((request) -> Content.text("n=" + Integer.parseInt(request.rest())),
				(builder) -> builder.observationRegistry(registry));
		server.onExchange((exchange) -> {
			throw new AssertionError("in a listener");
		});
		server.onExchange((exchange) -> this.written.add(exchange.outcome().name()));
		assertThat(Wire.ask(server, "/1\r\n")).startsWith("n=1");
		assertThat(Wire.ask(server, "/x\r\n")).startsWith("3Internal error");
		awaitIdle(server);
		assertThat(this.written).containsExactly("OK", "ERROR");
		assertThat(output).contains("in " + method, "in a listener");
	}

	@Test
	void closingAStreamFreesAWorkerThatIsStuckReadingIt() throws IOException {
		GopherServer server = this.servers.start((request) -> Content.stream(new InputStream() {
			private final Semaphore closed = new Semaphore(0);

			@Override
			public int read() {
				throw new UnsupportedOperationException();
			}

			@Override
			public int read(byte[] bytes, int offset, int length) {
				RequestOwnershipTests.this.entered.incrementAndGet();
				this.closed.acquireUninterruptibly();
				return -1;
			}

			@Override
			public void close() {
				this.closed.release();
			}
		}));
		Wire wire = Wire.to(server).send("/\r\n");
		await().until(() -> this.entered.get() == 1);
		wire.reset();
		awaitIdle(server);
	}

}
