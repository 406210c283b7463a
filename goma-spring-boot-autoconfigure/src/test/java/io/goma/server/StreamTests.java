package io.goma.server;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import io.goma.Content;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.test.GopherTester;
import io.goma.testing.OnEachTransport;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

@OnEachTransport
class StreamTests {

	@RegisterExtension
	final Servers servers = new Servers();

	private final AtomicBoolean released = new AtomicBoolean();

	private final AtomicLong produced = new AtomicLong();

	private Content endlessPublisher() {
		return Content.stream(Flux.<byte[]>generate((sink) -> sink.next(new byte[1000]))
			.doOnNext((chunk) -> this.produced.addAndGet(chunk.length))
			.doOnCancel(() -> this.released.set(true)));
	}

	private Content endlessInput() {
		return Content.stream(new InputStream() {

			@Override
			public int read() {
				return 0;
			}

			@Override
			public int read(byte[] bytes, int offset, int length) {
				assertThat(Schedulers.isInNonBlockingThread()).isFalse();
				StreamTests.this.produced.addAndGet(length);
				return length;
			}

			@Override
			public void close() {
				StreamTests.this.released.set(true);
			}

		});
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void anEndlessStreamWaitsForItsReaderAndIsReleasedWhenThatLeaves(boolean publisher) throws IOException {
		GopherServer server = this.servers.start(DispatchTable.builder()
			.route(Route.of("/", (ResourceModule) (request) -> publisher ? endlessPublisher() : endlessInput())
				.withNonBlocking(true)), UnaryOperator.identity());
		try (Wire wire = Wire.to(server).send("/\r\n")) {
			assertThat(wire.read(100_000).length()).isEqualTo(100_000);
			AtomicLong last = new AtomicLong();
			await().pollInterval(Duration.ofMillis(300)).until(() -> last.getAndSet(this.produced.get()) == last.get());
			assertThat(this.produced).as("no more than the kernel's buffers hold").hasValueLessThan(32_000_000);
			assertThat(this.released).isFalse();
		}
		await().untilTrue(this.released);
	}

	@Test
	void aReaderThatStallsIsResetAfterTheWriteTimeout() throws IOException {
		GopherServer server = this.servers.start((request) -> endlessPublisher(),
				(builder) -> builder.writeTimeout(Duration.ofMillis(300)));
		try (Wire wire = Wire.to(server).send("/\r\n")) {
			await().untilTrue(this.released);
			assertThatExceptionOfType(SocketException.class).isThrownBy(wire::readAll);
		}
	}

	@Test
	void aSlowStreamThatMakesProgressOutlivesTheWriteTimeout() throws IOException {
		GopherServer server = this.servers.start(
				(request) -> Content
					.lines(Flux.just(".a", "b", "c", "d", "e", "f").delayElements(Duration.ofMillis(200))),
				(builder) -> builder.writeTimeout(Duration.ofMillis(800)));
		assertThat(Wire.ask(server, "/\r\n")).isEqualTo("..a\r\nb\r\nc\r\nd\r\ne\r\nf\r\n.\r\n");
	}

	@Test
	void eachLineGoesOutAsItComesAndAFailureResetsWithNoClosingDot() throws IOException {
		Sinks.Many<String> lines = Sinks.many().unicast().onBackpressureBuffer();
		try (Wire wire = Wire.to(this.servers.start((request) -> Content.lines(lines.asFlux()))).send("/\r\n")) {
			lines.tryEmitNext("one").orThrow();
			assertThat(wire.read(5)).isEqualTo("one\r\n");
			lines.tryEmitError(new IllegalStateException("broken")).orThrow();
			assertThatExceptionOfType(SocketException.class).isThrownBy(() -> wire.read(1));
		}
	}

	@ParameterizedTest
	@ValueSource(ints = { 10, 100_000 })
	void aSourceMayReuseItsArray(int size) throws IOException {
		byte[] buffer = new byte[size];
		GopherServer server = this.servers.start((request) -> Content.stream(Flux.range('a', 3).map((letter) -> {
			Arrays.fill(buffer, letter.byteValue());
			return buffer;
		})));
		assertThat(Wire.ask(server, "/\r\n")).isEqualTo("a".repeat(size) + "b".repeat(size) + "c".repeat(size));
	}

	@ParameterizedTest
	@ValueSource(strings = { "/\t!\r\n", "HEAD / HTTP/1.0\r\n\r\n", "/replaced\r\n" })
	void anInputThatIsNeverSentIsStillClosed(String request) throws IOException {
		Wire.ask(this.servers.start((each) -> endlessInput(),
				(builder) -> builder.http(true).interceptor((each, chain) -> {
					Reply reply = chain.proceed();
					return each.rest().isEmpty() ? reply : Reply.of(Outcome.GONE);
				})), request);
		await().untilTrue(this.released);
		assertThat(this.produced).hasValue(0);
	}

	@ParameterizedTest
	@CsvSource({ "'/\t+', '.'", "'/\t$', '.'", "'GET / HTTP/1.0\r\n', '</body></html>'" })
	void aLongMenuIsRenderedInPartsWithNothingLost(String request, String end) throws IOException {
		Menu.Builder menu = Menu.builder();
		IntStream.range(0, 1001).forEach((i) -> menu.text("item" + i + ".", "/x"));
		String reply = Wire.ask(this.servers.start(DispatchTable.builder().module("/", (each) -> menu.build()),
				(builder) -> builder.http(true)), request + "\r\n");
		assertThat(Pattern.compile("item([0-9]+)\\.")
			.matcher(reply)
			.results()
			.map((item) -> Integer.valueOf(item.group(1)))).isEqualTo(IntStream.range(0, 1001).boxed().toList());
		assertThat(reply.stripTrailing()).endsWith("\n" + end).doesNotContain("Content-Length");
	}

	@Test
	void deferredContentMayComeLateBeEmptyOrFail() {
		Map<String, Mono<Content>> results = Map.of("late",
				Mono.just(Content.deferred(Mono.just(Content.text("late")))).delayElement(Duration.ofMillis(50)),
				"empty", Mono.empty(), "fail", Mono.error(new IllegalStateException()));
		GopherServer server = this.servers.start((request) -> Content.deferred(results.get(request.rest())));
		for (GopherTester tester : List.of(GopherTester.connect(server), GopherTester.inProcess(server))) {
			tester.get("late").hasText("late");
			tester.get("empty").hasOutcome(Outcome.NOT_FOUND);
			tester.get("fail").hasOutcome(Outcome.ERROR);
		}
	}

	@Test
	void deferredContentThatNeverComesIsCancelled() throws IOException {
		GopherServer server = this.servers.start(
				(request) -> Content.deferred(Mono.<Content>never().doOnCancel(() -> this.released.set(true))),
				(builder) -> builder.responseTimeout(Duration.ofMillis(300)));
		assertThat(Wire.ask(server, "/\r\n")).startsWith("3No answer in time");
		await().untilTrue(this.released);
	}

	@ParameterizedTest
	@CsvSource({ "true, true", "true, false", "false, true", "false, false" })
	void aReaderTooSlowToEmptyTheKernelsBufferIsNotReset(boolean epoll, boolean file, @TempDir Path directory)
			throws Exception {
		byte[] bytes = new byte[20_000_000];
		Content content = file ? Content.file(Files.write(directory.resolve("file"), bytes)) : Content.binary(bytes);
		GopherServer server = this.servers.start((request) -> content,
				(builder) -> builder.writeTimeout(Duration.ofSeconds(1))
					.tcpServerCustomizer((tcp) -> tcp.runOn(tcp.configuration().loopResources(), epoll)));
		Socket socket = new Socket();
		socket.setReceiveBufferSize(16 * 1024);
		socket.connect(server.address());
		try (Wire wire = new Wire(socket).send("/\r\n")) {
			for (int i = 0; i < 80; i++) {
				wire.read(10_000);
				Thread.sleep(25);
			}
			assertThat(wire.readAll().length()).isEqualTo(bytes.length - 800_000);
		}
	}

}
