package io.goma.server;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;

import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

import io.goma.Content;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.testing.Certificates;
import io.goma.testing.OnEachTransport;
import io.goma.testing.Servers;
import io.goma.testing.TlsEngine;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import reactor.core.publisher.Mono;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
@ParameterizedClass
@EnumSource(TlsEngine.class)
@OnEachTransport
class TlsAndProxyTests {

	private static final ResourceModule PEER = (request) -> Menu.builder()
		.menu(request.remoteAddress().getAddress().getHostAddress() + (request.isSecure() ? " secure" : " plain"), "/")
		.build();

	private static final String V2 = "\r\n\r\n\0\r\nQUIT\n";

	@RegisterExtension
	final Servers servers = new Servers();

	@Parameter
	TlsEngine engine;

	private GopherServer tls(ResourceModule resource, UnaryOperator<GopherServerBuilder> settings) {
		return this.servers.start(resource, (builder) -> settings.apply(builder.tls(this.engine.server())));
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
		List<String> written = new CopyOnWriteArrayList<>();
		GopherServer server = tls(PEER, (builder) -> builder.interceptor((request, chain) -> {
			written.add(request.bodyAsString());
			return Reply.of(Outcome.DONE);
		}));
		Socket plain = Wire.to(server).socket;
		try (Wire wire = new Wire(Certificates.bundle(null, "server")
			.createSslContext()
			.getSocketFactory()
			.createSocket(plain, "localhost", 70, true))) {
			wire.send("/\t+\t1\r\n+-2\r\nhalf");
			(notifies ? wire.socket : plain).shutdownOutput();
			String reply = wire.readAll();
			if (!notifies) {
				assertThat(reply).contains("cut short");
				assertThat(written).isEmpty();
				return;
			}
			await().until(() -> written.equals(List.of("half")));
			// Netty's engine answers that alert by closing its own side.
			assertThat(reply.contains("Done")).isEqualTo(this.engine == TlsEngine.JDK);
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "TLSv1.2", "TLSv1.3" })
	void aCloseNotifyInThePacketOfTheRequestCostsNoReply(String protocol) throws Exception {
		GopherServer server = tls(PEER, UnaryOperator.identity());
		ByteArrayOutputStream held = new ByteArrayOutputStream();
		AtomicBoolean holding = new AtomicBoolean();
		try (Socket plain = new Socket(server.address().getAddress(), server.port()) {
			@Override
			public OutputStream getOutputStream() throws IOException {
				return new FilterOutputStream(super.getOutputStream()) {
					@Override
					public void write(byte[] bytes, int offset, int length) throws IOException {
						(holding.get() ? held : this.out).write(bytes, offset, length);
					}
				};
			}
		}) {
			SSLSocket secure = (SSLSocket) Certificates.bundle(null, "server")
				.createSslContext()
				.getSocketFactory()
				.createSocket(plain, "localhost", 70, false);
			secure.setEnabledProtocols(new String[] { protocol });
			secure.startHandshake();
			holding.set(true);
			Wire wire = new Wire(secure).send("/\r\n");
			secure.shutdownOutput();
			holding.set(false);
			plain.getOutputStream().write(held.toByteArray());
			assertThat(wire.readAll()).contains("secure");
		}
	}

	@Test
	void aClientThatKeepsSendingAfterItsRequestIsCutOff() throws IOException {
		GopherServer server = tls((request) -> Content.deferred(Mono.never()), UnaryOperator.identity());
		try (Wire wire = secure(server).send("/\r\n")) {
			assertThatIOException().isThrownBy(() -> {
				for (int megabytes = 0; megabytes < 64; megabytes++) {
					wire.socket.getOutputStream().write(new byte[1 << 20]);
				}
			});
		}
	}

	@Test
	void aServerNameThatIsNoHostsIsNeverAnErrorOfOurs(CapturedOutput output) throws IOException {
		GopherServer server = tls(PEER, UnaryOperator.identity());
		try (Wire wire = secure(server)) {
			SSLParameters parameters = new SSLParameters();
			parameters.setServerNames(List.of(new SNIServerName(0, "no_host.".getBytes(US_ASCII)) {
			}));
			((SSLSocket) wire.socket).setSSLParameters(parameters);
			assertThat(wire.send("/\r\n").readAll()).contains("secure");
		}
		catch (IOException refused) {
			assertThat(this.engine).isEqualTo(TlsEngine.JDK);
		}
		await().until(() -> server.openConnections() == 0);
		assertThat(output).doesNotContain("ERROR");
	}

}
