package io.goma.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import io.goma.Content;
import io.goma.Menu;
import io.goma.ResourceModule;
import io.goma.test.GopherTester;
import io.goma.testing.OnEachTransport;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import io.netty.util.NetUtil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.netty.resources.LoopResources;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

@OnEachTransport
class RequestAndReplyTests {

	private static final byte[] LARGE = "0123456789abcdef".repeat(500_000).getBytes(UTF_8);

	@RegisterExtension
	final Servers servers = new Servers();

	private GopherServer echo() {
		return this.servers.start((request) -> Content.text(request.rest() + "|" + request.search().orElse("-")),
				(builder) -> builder.readTimeout(Duration.ofMillis(700)));
	}

	@ParameterizedTest
	@ValueSource(
			strings = { "/feed\r\n", "feed\r\n", "/feed/\r\n", "/feed\n", "/feed\t\r\n", "/feed\r\nextra bytes\r\n" })
	void realClientsWaysOfAskingReachTheSameResource(String request) throws IOException {
		assertThat(Wire.ask(echo(), request)).isEqualTo("feed|-\r\n.\r\n");
	}

	@Test
	void theLineEndMayComeInAPacketOfItsOwn() throws IOException {
		GopherServer server = echo();
		try (Wire wire = Wire.to(server).send("/feed")) {
			await().pollInterval(Duration.ofMillis(5)).until(() -> server.bytesReceived() == 5);
			assertThat(wire.send("\r\n").readAll()).startsWith("feed|-");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "/\r\n", "/" })
	void aClientThatShutsItsWriteSideGetsTheWholeOfASlowReply(String request) throws IOException {
		GopherServer server = this.servers.start((each) -> {
			Thread.sleep(200);
			return Content.binary(LARGE);
		});
		assertThat(Wire.askAndShut(server, request).length()).isEqualTo(LARGE.length);
	}

	@ParameterizedTest
	@ValueSource(strings = { "bytes", "file", "stream" })
	void aClientThatShutsItsWriteSideMayReadSlowly(String kind, @TempDir Path directory) throws Exception {
		Map<String, Content> contents = Map.of("bytes", Content.binary(LARGE), "file",
				Content.file(Files.write(directory.resolve("file"), LARGE)), "stream",
				Content.stream(Flux.just(LARGE)));
		GopherServer server = this.servers.start((request) -> {
			Thread.sleep(100);
			return contents.get(kind);
		});
		try (Wire wire = Wire.to(server).send("/\r\n")) {
			wire.socket.shutdownOutput();
			// Long enough for the server to fill the socket's buffers and have to wait.
			Thread.sleep(400);
			assertThat(wire.readAll().length()).isEqualTo(LARGE.length);
		}
	}

	@Test
	void largeBodiesThatArriveTogetherAndEndInAFinAreReadWhole() throws Exception {
		Set<String> read = ConcurrentHashMap.newKeySet();
		GopherServer server = this.servers.start((request) -> Content.text(""),
				(builder) -> builder.http(true).interceptor((request, chain) -> {
					read.add(request.bodyAsString());
					return chain.proceed();
				}));
		List<String> bodies = IntStream.range(0, 16)
			.mapToObj((client) -> IntStream.range(0, 50_000)
				.mapToObj((n) -> client + ":" + n)
				.collect(Collectors.joining(" ")))
			.toList();
		ExecutorService clients = Executors.newCachedThreadPool();
		try {
			for (Future<String> reply : clients.invokeAll(bodies.stream()
				.<Callable<String>>map((body) -> () -> Wire.askAndShut(server, Wire.http("PUT", "/", body)))
				.toList())) {
				assertThat(reply.get()).startsWith("HTTP/1.1 405 ");
			}
		}
		finally {
			clients.shutdown();
		}
		assertThat(bodies.stream().filter(read::contains).count()).isEqualTo(bodies.size());
	}

	@Test
	void bytesThatComeAfterTheReplyWasWrittenDoNotResetIt() throws Exception {
		GopherServer server = this.servers.start((request) -> Content.binary(Arrays.copyOf(LARGE, 200_000)));
		try (Wire wire = Wire.to(server).send("/\r\n")) {
			await().until(() -> server.bytesSent() == 200_000);
			wire.send("late");
			Thread.sleep(100);
			assertThat(wire.send("later").readAll().length()).isEqualTo(200_000);
		}
	}

	@Test
	void anOverlongRequestIsToldTheLimitAndClosedCleanly() throws IOException {
		assertThat(Wire.ask(echo(), "x".repeat(1_000_000)))
			.isEqualTo("3Request too large: the limit is 8192 bytes\t\tinvalid\t1\r\n.\r\n");
	}

	@Test
	void theReadTimeoutCoversTheWholeRequestHoweverItTrickles() throws Exception {
		try (Wire wire = Wire.to(echo())) {
			for (int i = 0; i < 50 && wire.socket.getInputStream().available() == 0; i++) {
				wire.send("x");
				Thread.sleep(100);
			}
			assertThat(wire.socket.getInputStream().available()).isPositive();
			assertThat(wire.readAll()).startsWith("3Request timed out: it must arrive within 700 ms");
		}
	}

	@Test
	void aTlsHelloWithTlsOffIsClosedWithNoReply() throws IOException {
		assertThat(Wire.ask(echo(), "\026")).isEmpty();
	}

	@Test
	void textIsFramedUnlessThatIsTurnedOff() throws IOException {
		ResourceModule text = (request) -> Content.text(".a\n.\r\nb\rc");
		assertThat(Wire.ask(this.servers.start(text), "\r\n")).isEqualTo("..a\r\n..\r\nb\r\nc\r\n.\r\n");
		assertThat(Wire.ask(this.servers.start(text, (builder) -> builder.frameText(false)), "\r\n"))
			.isEqualTo(".a\n.\r\nb\rc");
	}

	@Test
	void aFileIsSentAsItIsAndAMissingOneIsNotFound(@TempDir Path directory) throws IOException {
		Files.write(directory.resolve("large"), LARGE);
		Files.createFile(directory.resolve("empty"));
		GopherServer server = this.servers.start((request) -> Content.file(directory.resolve(request.rest())));
		assertThat(Wire.ask(server, "/large\r\n").getBytes(UTF_8)).isEqualTo(LARGE);
		assertThat(Wire.ask(server, "/large\t+\r\n")).startsWith("+8000000\r\n0123").hasSize(8_000_010);
		assertThat(Wire.ask(server, "/empty\r\n")).isEmpty();
		assertThat(Wire.ask(server, "/none\r\n")).startsWith("3Resource not found");
	}

	@Test
	void linksNameTheAddressThatTheClientReachedAndNotTheOneThatWasBound() throws IOException {
		InetAddress all = InetAddress.getByAddress(new byte[4]);
		// The server is told to bind every address, and the test narrows that to
		// loopback.
		GopherServer server = this.servers.start((request) -> Menu.builder().menu("Up", "/").build(),
				(builder) -> builder.address(all).tcpServerCustomizer((tcp) -> tcp.host("127.0.0.1").port(0)));
		GopherTester.connect(server).get("/").containsText("1Up\t/\t127.0.0.1\t" + server.port());
		assertThat(server.urls().get(0)).isEqualTo("gopher://127.0.0.1:" + server.port() + "/");
	}

	@Test
	void servesIpv6() throws IOException {
		InetAddress loopback = NetUtil.LOCALHOST6;
		assumeTrue(NetworkInterface.getByInetAddress(loopback) != null, "This machine has no IPv6 loopback");
		GopherServer server = this.servers.start((request) -> Menu.builder().menu("Up", "/").build(),
				(builder) -> builder.address(loopback));
		assertThat(Wire.ask(server, "\r\n")).startsWith("1Up\t/\t::1\t");
		assertThat(server.urls().get(0)).startsWith("gopher://[::1]:");
	}

	@Test
	void theJdksTransportKeepsTheSameRules() throws IOException {
		LoopResources loops = LoopResources.create("nio", 1, true);
		try (GopherServer server = this.servers.start((request) -> Content.binary(LARGE),
				(builder) -> builder.tcpServerCustomizer((tcp) -> tcp.runOn(loops, false)))) {
			assertThat(Wire.ask(server, "/\r\nextra").length()).isEqualTo(LARGE.length);
			assertThat(Wire.askAndShut(server, "/").length()).isEqualTo(LARGE.length);
		}
		finally {
			loops.dispose();
		}
	}

}
