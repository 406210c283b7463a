package io.goma.server;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.scheduler.Schedulers;
import reactor.netty.resources.LoopResources;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.test.GopherTester;
import io.goma.testing.Servers;
import io.goma.testing.Wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class ThreadingTests {

	private static final ResourceModule WHERE = (request) -> Content
		.text(Schedulers.isInNonBlockingThread() ? "loop" : "worker");

	@RegisterExtension
	final Servers servers = new Servers();

	private final CountDownLatch release = new CountDownLatch(1);

	private final AtomicInteger hanging = new AtomicInteger();

	private final ResourceModule hang = (request) -> {
		this.hanging.incrementAndGet();
		try {
			this.release.await();
			return Content.text("released");
		}
		finally {
			this.hanging.decrementAndGet();
		}
	};

	private GopherTester where(UnaryOperator<GopherServerBuilder> settings) {
		ResourceFactory cache = new ResourceFactory() {

			@Override
			public ResourceModule init(GopherRequest request) {
				return WHERE;
			}

			@Override
			public ResourceModule initNonBlocking(GopherRequest request) {
				return (request.binding("hit", Integer.class) == 1) ? WHERE : null;
			}

		};
		return GopherTester.connect(this.servers.start(DispatchTable.builder()
			.module("/plain", WHERE)
			.route(Route.of("/quick", WHERE).withNonBlocking(true))
			.route("/cache/{hit}", cache), settings));
	}

	@Test
	void callbacksRunOnAWorkerUnlessTheRouteOrTheResourceSaysOtherwise() {
		GopherTester tester = where(UnaryOperator.identity());
		tester.get("/plain").hasText("worker");
		tester.get("/quick").hasText("loop");
		tester.get("/cache/1").hasText("loop");
		tester.get("/cache/0").hasText("worker");
		tester.get("/cache/x").hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void anInterceptorThatMayBlockMovesEverythingToAWorker() {
		GopherTester tester = where((builder) -> builder.interceptor((request, chain) -> chain.proceed()));
		tester.get("/quick").hasText("worker");
		tester.get("/cache/1").hasText("worker");
	}

	@Test
	void aResourceThatHangsFillsOnlyItsOwnLane() throws IOException {
		GopherServer server = this.servers.start(
				DispatchTable.builder().module("/hang", this.hang).module("/plain", WHERE),
				(builder) -> builder.maxThreads(4).maxQueued(2));
		List<Wire> stuck = new ArrayList<>();
		for (int i = 0; i < 5; i++) {
			stuck.add(Wire.to(server).send("/hang\r\n"));
		}
		await().until(() -> this.hanging.get() == 3 && server.bytesReceived() == 35);
		assertThat(Wire.ask(server, "/hang\t+\r\n")).startsWith("--1\r\n2 ");
		assertThat(Wire.ask(server, "/plain\r\n")).startsWith("worker");
		this.release.countDown();
		for (Wire wire : stuck) {
			try (wire) {
				assertThat(wire.readAll()).startsWith("released");
			}
		}
	}

	@Test
	void requestsThatArriveTogetherDoNotWaitForEachOther() throws Exception {
		CountDownLatch loopHeld = new CountDownLatch(1);
		ResourceModule holdLoop = (request) -> {
			loopHeld.await();
			return Content.text("");
		};
		LoopResources oneLoop = LoopResources.create("one", 1, true);
		List<Wire> clients = new ArrayList<>();
		try (GopherServer server = this.servers.start(
				DispatchTable.builder()
					.module("/hang", this.hang)
					.route(Route.of("/hold", holdLoop).withNonBlocking(true)),
				(builder) -> builder.tcpServerCustomizer((tcp) -> tcp.runOn(oneLoop)))) {
			for (int i = 0; i <= 20; i++) {
				clients.add(Wire.to(server));
			}
			await().until(() -> server.openConnections() == 21);
			clients.get(0).send("/hold\r\n");
			await().until(() -> server.bytesReceived() > 0);
			for (Wire client : clients.subList(1, 21)) {
				client.send("/hang\r\n");
			}
			loopHeld.countDown();
			await().until(() -> this.hanging.get() == 20);
			this.release.countDown();
			for (Wire client : clients) {
				client.close();
			}
		}
		finally {
			oneLoop.dispose();
		}
	}

	@Test
	void aCallbackThatOverrunsIsInterruptedAndTheClientIsToldToTryLater() throws IOException {
		GopherServer server = this.servers.start(this.hang,
				(builder) -> builder.responseTimeout(Duration.ofMillis(300)));
		assertThat(Wire.ask(server, "/\r\n")).startsWith("3No answer in time, try later");
		await().until(() -> this.hanging.get() == 0);
	}

	@Test
	void aClientThatLeavesDoesNotInterruptTheCallbackButTheDeadlineStillDoes() throws IOException {
		GopherServer server = this.servers.start(this.hang,
				(builder) -> builder.responseTimeout(Duration.ofSeconds(2)));
		List<Outcome> outcomes = new CopyOnWriteArrayList<>();
		server.onExchange((exchange) -> outcomes.add(exchange.outcome()));
		Wire wire = Wire.to(server).send("/\r\n");
		await().until(() -> this.hanging.get() == 1);
		wire.reset();
		await().until(() -> !outcomes.isEmpty());
		assertThat(this.hanging).hasValue(1);
		await().until(() -> this.hanging.get() == 0);
		assertThat(outcomes).containsExactly(Outcome.ABANDONED);
	}

	@Test
	void aResetAfterAHalfCloseDoesNotSpinTheEventLoop() throws Exception {
		GopherServer server = this.servers.start(this.hang, (builder) -> builder.name("spin"));
		Wire wire = Wire.to(server).send("/\r\n");
		wire.socket.shutdownOutput();
		await().until(() -> this.hanging.get() == 1);
		wire.reset();
		long before = cpuNanos("goma-spin");
		Thread.sleep(1000);
		assertThat(Duration.ofNanos(cpuNanos("goma-spin") - before)).isLessThan(Duration.ofMillis(300));
		this.release.countDown();
	}

	private static long cpuNanos(String threads) {
		ThreadMXBean jvm = ManagementFactory.getThreadMXBean();
		return Arrays.stream(jvm.dumpAllThreads(false, false))
			.filter((thread) -> thread.getThreadName().startsWith(threads))
			.mapToLong((thread) -> jvm.getThreadCpuTime(thread.getThreadId()))
			.sum();
	}

}
