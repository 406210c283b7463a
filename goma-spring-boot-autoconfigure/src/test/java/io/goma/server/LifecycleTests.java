package io.goma.server;

import java.io.IOException;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

import io.goma.Content;
import io.goma.ResourceModule;
import io.goma.testing.OnEachTransport;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.publisher.Flux;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
@OnEachTransport
class LifecycleTests {

	private static final ResourceModule HELLO = (request) -> Content.text("hello");

	@RegisterExtension
	final Servers servers = new Servers();

	private static List<Thread> threads(String server) {
		return Thread.getAllStackTraces()
			.keySet()
			.stream()
			.filter((thread) -> thread.getName().startsWith("goma-" + server))
			.toList();
	}

	@Test
	void aServerKeepsTheJvmAliveUntilItStopsAndCanStartAgain(CapturedOutput output) throws IOException {
		GopherServer server = this.servers.start(HELLO, (builder) -> builder.name("again"));
		assertThat(output).containsOnlyOnce("started at " + server.urls().get(0));
		assertThat(Wire.ask(server, "/\r\n")).startsWith("hello");
		assertThat(threads("again")).anyMatch((thread) -> !thread.isDaemon());
		server.stop();
		await().until(() -> threads("again").isEmpty());
		assertThat(Wire.ask(server.start(), "/\r\n")).startsWith("hello");
	}

	/**
	 * The kernel keeps a closed connection for a minute, on the side that closed first.
	 */
	@Test
	void aPortThatHasJustServedCanBeTakenAgainAtOnce() throws IOException {
		GopherServer first = this.servers.start(HELLO);
		int port = first.port();
		assertThat(Wire.ask(first, "/\r\n")).startsWith("hello");
		await().until(() -> first.openConnections() == 0);
		first.stop();
		assertThat(Wire.ask(this.servers.start(HELLO, (builder) -> builder.port(port)), "/\r\n")).startsWith("hello");
	}

	@Test
	void stoppingFinishesRepliesAndTurnsAwaySilentConnections() throws Exception {
		CountDownLatch release = new CountDownLatch(1);
		GopherServer server = this.servers.start((request) -> {
			release.await();
			return Content.text("finished");
		}, (builder) -> builder.shutdownTimeout(Duration.ofMinutes(5)).readTimeout(Duration.ofMinutes(5)));
		try (Wire busy = Wire.to(server).send("/\r\n"); Wire silent = Wire.to(server)) {
			await().until(() -> server.openConnections() == 2 && server.bytesReceived() == 3);
			CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::stop);
			assertThat(silent.readAll()).startsWith("3Busy, try later");
			assertThat(stopped).isNotDone();
			release.countDown();
			assertThat(busy.readAll()).startsWith("finished");
			stopped.get(10, TimeUnit.SECONDS);
		}
	}

	@Test
	void whatOutlastsTheShutdownTimeoutIsResetAndReleased() throws IOException {
		AtomicBoolean cancelled = new AtomicBoolean();
		GopherServer server = this.servers.start((request) -> Content
			.lines(Flux.just("a").concatWith(Flux.never()).doOnCancel(() -> cancelled.set(true))));
		try (Wire wire = Wire.to(server).send("/\r\n")) {
			wire.read(3);
			server.stop();
			assertThat(cancelled).isTrue();
			assertThatExceptionOfType(SocketException.class).isThrownBy(wire::readAll);
		}
	}

	@Test
	void duringTheShutdownDelayTheServerServesButIsNotReady() throws Exception {
		GopherServer server = this.servers.start(HELLO, (builder) -> builder.shutdownDelay(Duration.ofSeconds(2)));
		assertThat(Wire.ask(server, "/_ready\r\n")).startsWith("ready");
		CompletableFuture<Void> stopped = CompletableFuture.runAsync(server::stop);
		await().until(() -> Wire.ask(server, "/_ready\r\n").startsWith("3"));
		assertThat(Wire.ask(server, "/\r\n")).startsWith("hello");
		stopped.get();
	}

	@Test
	void aPortInUseIsNamedAndLeavesNoThreads() {
		int port = this.servers.start(HELLO).port();
		assertThatExceptionOfType(GopherBindException.class)
			.isThrownBy(() -> this.servers.start(HELLO, (builder) -> builder.name("second").port(port)))
			.withMessageContaining(":" + port)
			.withMessageContaining("in use");
		await().until(() -> threads("second").isEmpty());
	}

	@Test
	void theAccessLogIsCombinedFormatWithNoSecretsAndNoForgedLines(CapturedOutput output) throws IOException {
		GopherServer server = this.servers.start(HELLO,
				(builder) -> builder.http(true).proxyProtocol(true).accessLog(true).maskAddresses(true));
		Wire.ask(server, "PROXY TCP4 192.0.2.77 192.0.2.2 1 70\r\n/a \"b\033\thunter2\r\n");
		Wire.ask(server, "PROXY TCP6 2001:db8:1:2::3 ::1 1 70\r\n"
				+ Wire.http("PUT", "/c?q=hunter2", "hunter2", "User-Agent: x\"y", "Referer: http://hole/?q=hunter2"));
		server.stop();
		assertThat(output).containsPattern(
				"io.goma.access.* 192.0.2.0 - - \\[\\d\\d/\\w{3}/\\d{4}(:\\d\\d){3} [+-]\\d{4}] \"GET /a%20%22b%1B HTTP/1.0\" 200 10 \"-\" \"Gopher\"")
			.containsPattern("2001:db8:1:: - - .* \"PUT /c HTTP/1.1\" 405 \\d+ \"http://hole/\" \"x\\\\\"y\"")
			.doesNotContain("hunter2");
	}

	@Test
	void theAccessLogIsOffByDefault(CapturedOutput output) throws IOException {
		Wire.ask(this.servers.start(HELLO), "/unlogged\r\n");
		assertThat(output).doesNotContain("unlogged");
	}

}
