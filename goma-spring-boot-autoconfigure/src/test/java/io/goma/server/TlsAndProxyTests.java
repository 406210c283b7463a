package io.goma.server;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

import io.goma.Content;
import io.goma.Menu;
import io.goma.ResourceModule;
import io.goma.testing.Certificates;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class TlsAndProxyTests {

	private static final ResourceModule PEER = (request) -> Menu.builder()
		.menu(request.remoteAddress().getAddress().getHostAddress() + (request.isSecure() ? " secure" : " plain"), "/")
		.build();

	private static final String V2 = "\r\n\r\n\0\r\nQUIT\n";

	@RegisterExtension
	final Servers servers = new Servers();

	private GopherServer tls(ResourceModule resource, UnaryOperator<GopherServerBuilder> settings) {
		SSLContext context = Certificates.bundle("server", null).createSslContext();
		return this.servers.start(resource, (builder) -> settings.apply(builder.tls(context::createSSLEngine)));
	}

	private static Wire secure(GopherServer server) throws IOException {
		return Certificates.connect(server, Certificates.bundle(null, "server"));
	}

	@Test
	void tlsAndPlainGopherShareAPortEvenForARequestOfOneByte() throws IOException {
		GopherServer server = tls(PEER, UnaryOperator.identity());
		assertThat(Wire.ask(server, "\n")).startsWith("1127.0.0.1 plain");
		try (Wire wire = secure(server)) {
			assertThat(wire.send("\n").readAll()).startsWith("1127.0.0.1 secure");
		}
	}

	@Test
	void aFileArrivesWholeOverTlsAfterAHalfClose(@TempDir Path directory) throws IOException {
		byte[] bytes = new byte[3_000_001];
		new Random(1).nextBytes(bytes);
		Path file = Files.write(directory.resolve("file"), bytes);
		try (Wire wire = secure(tls((request) -> Content.file(file), UnaryOperator.identity()))) {
			wire.send("/\r\n").socket.shutdownOutput();
			assertThat(wire.socket.getInputStream().readAllBytes()).isEqualTo(bytes);
		}
	}

	@Test
	void aHandshakeCountsAsTheConnectionsOneRequest() throws IOException {
		GopherServer server = tls(PEER, (builder) -> builder.limitLoopback(true).maxRequestsPerSecond(1));
		try (Wire wire = secure(server)) {
			assertThat(wire.send("/\r\n").readAll()).contains("secure");
		}
		assertThatIOException().isThrownBy(() -> {
			for (int i = 0; i < 20; i++) {
				try (Wire wire = secure(server)) {
					((SSLSocket) wire.socket).startHandshake();
				}
			}
		});
	}

	@Test
	void whereTlsIsRequiredAPlainClientIsToldSo() throws IOException {
		GopherServer server = tls(PEER, (builder) -> builder.tlsRequired(true));
		assertThat(Wire.ask(server, "/\r\n")).startsWith("3This server answers over TLS only");
		try (Wire wire = secure(server)) {
			assertThat(wire.send("/\r\n").readAll()).contains("secure");
		}
	}

	@Test
	void brokenAndStalledHandshakesAreClosedWithNoStackTrace(CapturedOutput output) throws IOException {
		GopherServer server = tls(PEER, (builder) -> builder.readTimeout(Duration.ofMillis(300)));
		assertThat(Wire.ask(server, "\026\3\1")).doesNotContain("invalid");
		assertThat(Wire.ask(server, "\026junk that is no handshake")).doesNotContain("invalid");
		assertThat(Wire.askAndShut(server, "\026\3\1\0\50\1")).doesNotContain("invalid");
		Wire.to(server).send("\026\3\1\0\50\1").reset();
		await().until(() -> server.acceptedConnections() == 4 && server.openConnections() == 0);
		assertThat(output).doesNotContain("\tat ", "WARN", "ERROR");
	}

	@Test
	void aProxyHeaderGivesTheClientAndTheAddressItReached() throws IOException {
		GopherServer server = this.servers.start(PEER, (builder) -> builder.proxyProtocol(true));
		assertThat(Wire.ask(server, "PROXY TCP4 192.0.2.1 192.0.2.2 5000 70\r\n\n"))
			.startsWith("1192.0.2.1 plain\t/\t192.0.2.2\t70\r\n");
		assertThat(Wire.ask(server, V2 + "\41\21\0\14" + "\300\0\2\1" + "\300\0\2\2" + "\1\1\0\106" + "\n"))
			.startsWith("1192.0.2.1 plain\t/\t192.0.2.2\t70\r\n");
		assertThat(Wire.ask(server, V2 + "\40\0\0\0" + "\n")).startsWith("1127.0.0.1 plain");
	}

	@Test
	void tlsFollowsAProxyHeader() throws IOException {
		GopherServer server = tls(PEER, (builder) -> builder.proxyProtocol(true));
		Socket plain = Wire.to(server).send("PROXY TCP4 192.0.2.1 192.0.2.2 5000 70\r\n").socket;
		try (Wire wire = new Wire(Certificates.bundle(null, "server")
			.createSslContext()
			.getSocketFactory()
			.createSocket(plain, "localhost", 70, true))) {
			assertThat(wire.send("/\r\n").readAll()).startsWith("1192.0.2.1 secure");
		}
	}

	@Test
	void aProxyHeaderIsRequiredFromListedProxiesAndBelievedFromNobodyElse(CapturedOutput output) throws IOException {
		String request = "PROXY TCP4 192.0.2.1 192.0.2.2 5000 70\r\n/\r\n";
		assertThat(Wire.ask(this.servers.start(PEER), request)).startsWith("1127.0.0.1 plain");
		GopherServer listed = this.servers.start(PEER, (builder) -> builder.proxyProtocol(true));
		assertThat(Wire.ask(listed, "/a selector with no header\r\n")).isEmpty();
		assertThat(Wire.askAndShut(listed, "/\r\n")).isEmpty();
		assertThat(Wire.ask(this.servers.start(PEER,
				(builder) -> builder.proxyProtocol(true).trustedProxies(List.of("192.0.2.0/24"))), ""))
			.isEmpty();
		assertThat(output).doesNotContain("\tat ");
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void theRateHoldsForHandshakesPastAConnectionLimit(boolean perAddress) throws IOException {
		GopherServer server = tls(PEER,
				(builder) -> (perAddress ? builder.maxConnectionsPerAddress(1) : builder.maxConnections(1))
					.limitLoopback(true)
					.maxRequestsPerSecond(1));
		try (Wire holder = Wire.to(server)) {
			await().until(() -> server.openConnections() == 1);
			assertThatIOException().isThrownBy(() -> {
				for (int i = 0; i < 20; i++) {
					try (Wire wire = secure(server)) {
						((SSLSocket) wire.socket).startHandshake();
					}
				}
			});
			assertThat(holder.socket.isConnected()).isTrue();
		}
	}

	@Test
	void tls12WorksButCannotRenegotiate(CapturedOutput output) throws IOException {
		GopherServer server = tls(PEER, UnaryOperator.identity());
		try (Wire once = secure(server); Wire twice = secure(server)) {
			for (Wire wire : List.of(once, twice)) {
				((SSLSocket) wire.socket).setEnabledProtocols(new String[] { "TLSv1.2" });
				((SSLSocket) wire.socket).startHandshake();
			}
			assertThat(once.send("/\r\n").readAll()).contains("secure");
			assertThatIOException().isThrownBy(() -> {
				((SSLSocket) twice.socket).startHandshake();
				twice.send("/\r\n").readAll();
			});
		}
		assertThat(output).doesNotContain("\tat ");
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void aBlockThatEndsAtCloseIsWholeOnlyAfterCloseNotify(boolean notifies) throws IOException {
		GopherServer server = tls(PEER, UnaryOperator.identity());
		Socket plain = Wire.to(server).socket;
		try (Wire wire = new Wire(Certificates.bundle(null, "server")
			.createSslContext()
			.getSocketFactory()
			.createSocket(plain, "localhost", 70, true))) {
			wire.send("/\t+\t1\r\n+-2\r\nhalf");
			(notifies ? wire.socket : plain).shutdownOutput();
			assertThat(wire.readAll()).contains(notifies ? "Method not allowed" : "cut short");
		}
	}

}
