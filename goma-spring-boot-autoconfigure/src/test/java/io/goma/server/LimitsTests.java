package io.goma.server;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

import io.goma.Content;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.testing.OnEachTransport;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.util.unit.DataSize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

@OnEachTransport
class LimitsTests {

	private static final ResourceModule PEER = (request) -> Content
		.text(request.remoteAddress().getAddress().getHostAddress());

	@RegisterExtension
	final Servers servers = new Servers();

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void pastAConnectionLimitEachProtocolIsToldToTryLater(boolean perAddress) throws IOException {
		GopherServer server = this.servers.start(PEER,
				(builder) -> perAddress ? builder.http(true).limitLoopback(true).maxConnectionsPerAddress(1)
						: builder.http(true).maxConnections(1));
		try (Wire first = Wire.to(server)) {
			await().until(() -> server.openConnections() == 1);
			assertThat(Wire.ask(server, "/\r\n")).startsWith("3Too many connections, try later");
			assertThat(Wire.ask(server, "/\t+\r\n")).startsWith("--1\r\n2 ");
			assertThat(Wire.ask(server, Wire.http("GET", "/", "")))
				.startsWith(perAddress ? "HTTP/1.1 429" : "HTTP/1.1 503")
				.contains("Retry-After");
			assertThat(Wire.ask(server, "")).startsWith("3Too many connections");
			assertThat(first.send("/\r\n").readAll()).startsWith("127.0.0.1");
		}
		await().until(() -> server.openConnections() == 0);
		assertThat(Wire.ask(server, "/\r\n")).startsWith("127.0.0.1");
	}

	@Test
	void loopbackIsExemptFromLimitsPerAddress() throws IOException {
		GopherServer server = this.servers.start(PEER,
				(builder) -> builder.maxRequestsPerSecond(1).maxConnectionsPerAddress(1));
		for (int i = 0; i < 5; i++) {
			assertThat(Wire.ask(server, "/\r\n")).startsWith("127.0.0.1");
		}
	}

	@Test
	void theRateIsCountedForTheClientBehindAProxy() throws IOException {
		GopherServer server = this.servers.start(PEER,
				(builder) -> builder.proxyProtocol(true).maxRequestsPerSecond(1));
		List<String> replies = new ArrayList<>();
		for (int i = 1; i <= 5; i++) {
			replies.add(Wire.ask(server, "PROXY TCP6 2001:db8::" + i + " 2001:db8:1::1 1 70\r\n/\r\n"));
		}
		assertThat(replies).anyMatch((reply) -> reply.startsWith("3Too many requests, try later"))
			.first()
			.asString()
			.startsWith("2001:db8:");
		assertThat(Wire.ask(server, "PROXY TCP6 2001:db8:0:1::1 2001:db8:1::1 1 70\r\n/\r\n"))
			.startsWith("2001:db8:0:1:");
	}

	@Test
	void unfinishedBodiesShareOneBudgetAndNeverBlockReaders() throws IOException {
		GopherServer server = this.servers.start(PEER,
				(builder) -> builder.maxBodySize(DataSize.ofKilobytes(64)).maxBufferedSize(DataSize.ofKilobytes(64)));
		String upload = "/\t+\t1\r\n+-2\r\n" + "x".repeat(60_000);
		try (Wire first = Wire.to(server).send(upload)) {
			await().until(() -> server.bytesReceived() == upload.length());
			assertThat(Wire.ask(server, upload)).startsWith("--1\r\n2 ");
			assertThat(Wire.ask(server, "/\r\n")).startsWith("127.0.0.1");
			first.reset();
		}
		await().until(() -> server.openConnections() == 0);
		assertThat(Wire.askAndShut(server, upload)).contains("Method not allowed");
	}

	@Test
	void aClientThatNeverClosesIsClosed() throws IOException {
		GopherServer server = this.servers.start(PEER);
		try (Wire wire = Wire.to(server).send("/\r\n")) {
			assertThat(wire.readAll()).startsWith("127.0.0.1");
			await().until(() -> server.openConnections() == 0);
		}
	}

	@Test
	void settingsThatCannotWorkAreRefusedByName() {
		Supplier<GopherServerBuilder> builder = () -> GopherServer.builder(DispatchTable.builder().build());
		assertThatIllegalArgumentException().isThrownBy(() -> builder.get().port(70_000))
			.withMessageContaining("'port'");
		assertThatIllegalArgumentException().isThrownBy(() -> builder.get().maxConnections(0))
			.withMessageContaining("'maxConnections'");
		assertThatIllegalArgumentException().isThrownBy(() -> builder.get().readTimeout(Duration.ZERO))
			.withMessageContaining("'readTimeout'");
		assertThatIllegalArgumentException().isThrownBy(() -> builder.get().advertisedHost("a\tb"))
			.withMessageContaining("'advertisedHost'");
		assertThatIllegalArgumentException().isThrownBy(() -> builder.get().trustedProxies(List.of("proxy.example")))
			.withMessageContaining("not an IP address");
		assertThatIllegalStateException().isThrownBy(() -> builder.get().tlsRequired(true).build())
			.withMessageContaining("TLS is required");
	}

}
