package io.goma.autoconfigure;

import java.io.IOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSessionContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

import io.goma.Content;
import io.goma.Credentials;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ResourceModule;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.tls.SslEngines;
import io.goma.server.GopherServer;
import io.goma.testing.Certificates;
import io.goma.testing.TlsEngine;
import io.goma.testing.Wire;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.ssl.SslOptions;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

@ExtendWith(OutputCaptureExtension.class)
@ParameterizedClass
@EnumSource(TlsEngine.class)
class SslBundleTests {

	private final DefaultSslBundleRegistry bundles = new DefaultSslBundleRegistry("hole",
			Certificates.bundle("server", "client"));

	private final TlsEngine engine;

	private final ApplicationContextRunner runner;

	SslBundleTests(TlsEngine engine) {
		this.engine = engine;
		this.runner = new ApplicationContextRunner().withPropertyValues(engine.property())
			.withConfiguration(AutoConfigurations.of(GomaAutoConfiguration.class))
			.withUserConfiguration(Members.class)
			.withBean(SslBundles.class, () -> this.bundles)
			.withPropertyValues("goma.server.port=0", "goma.server.ssl.bundle=hole");
	}

	private static String ask(ApplicationContext context, String presents, String trusts) throws IOException {
		try (Wire wire = Certificates.connect(context.getBean(GopherServer.class),
				Certificates.bundle(presents, trusts))) {
			return wire.send("/\r\n").readAll();
		}
	}

	@Test
	void aNewCertificateIsUsedWithNoRestart() {
		this.runner.run((context) -> {
			assertThat(ask(context, null, "server")).startsWith("3Unauthorized");
			assertThatIOException().isThrownBy(() -> ask(context, null, "renewed"));
			this.bundles.updateBundle("hole", Certificates.bundle("renewed", null));
			assertThat(ask(context, null, "renewed")).startsWith("3Unauthorized");
		});
	}

	@Test
	void aTrustedClientCertificateReachesIsAuthorized() {
		this.runner.withPropertyValues("goma.server.ssl.client-auth=want").run((context) -> {
			assertThat(ask(context, "client", "server")).startsWith("Hello CN=client");
			assertThat(ask(context, null, "server")).startsWith("3Unauthorized");
			assertThat(ask(context, "renewed", "server")).startsWith("3Unauthorized");
		});
	}

	@Test
	void whereACertificateIsNeededThereIsNoWayInWithoutOne() {
		this.runner.withPropertyValues("goma.server.ssl.client-auth=need").run((context) -> {
			assertThat(ask(context, "client", "server")).startsWith("Hello CN=client");
			assertThatIOException().isThrownBy(() -> ask(context, null, "server"));
			assertThat(Wire.ask(context.getBean(GopherServer.class), "/\r\n"))
				.startsWith("3This server answers over TLS only");
		});
	}

	@Test
	void aBundleThatCannotDoTheJobStopsStartUp() {
		this.bundles.registerBundle("trustless", Certificates.bundle("server", null));
		this.runner.withPropertyValues("goma.server.ssl.bundle=trustless", "goma.server.ssl.client-auth=want")
			.run((context) -> assertThat(context).getFailure().hasMessageContaining("needs a trust store"));
		this.runner.withPropertyValues("goma.server.ssl.bundle=typo")
			.run((context) -> assertThat(context).getFailure().hasMessageContaining("'typo' cannot be found"));
	}

	@GopherResource("/")
	static class Members implements ResourceModule {

		@Override
		public boolean isAuthorized(GopherRequest request) {
			return request.credentials().flatMap(Credentials::certificate).isPresent();
		}

		@Override
		public Content produceContent(GopherRequest request) {
			return Content.text("Hello " + request.credentials().orElseThrow().user());
		}

	}

	@ParameterizedTest
	@CsvSource({ "TLS_NO_SUCH_CIPHER, TLSv1.3", "TLS_AES_128_GCM_SHA256, TLSv9", "TLS_AES_128_GCM_SHA256, TLSv1.2" })
	void optionsThatNoHandshakeCanUseStopStartUpAndAreNotReloaded(String cipher, String protocol) {
		SslBundle good = Certificates.bundle("server", null);
		SslBundle bad = SslBundle.of(good.getStores(), good.getKey(),
				SslOptions.of(new String[] { cipher }, new String[] { protocol }));
		this.runner.run((context) -> {
			assertThatIllegalStateException().isThrownBy(() -> this.bundles.updateBundle("hole", bad));
			assertThat(ask(context, null, "server")).startsWith("3Unauthorized");
		});
		this.runner.run((context) -> assertThat(context).getFailure()
			.hasMessageContaining("SSL bundle 'hole' has ciphers or protocols"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "server", "RSA", "P-384", "P-521", "Ed25519" })
	void everyKindOfKeyIsServedAndOneLineNamesTheEngine(String key, CapturedOutput output) {
		this.bundles.updateBundle("hole", Certificates.bundle(key, null));
		this.runner.run((context) -> assertThat(ask(context, null, key)).startsWith("3Unauthorized"));
		assertThat(output.getAll().lines().filter((line) -> line.contains("TLS with 'hole'"))).singleElement()
			.asString()
			.contains((this.engine == TlsEngine.BORINGSSL && !key.equals("Ed25519")) ? "uses BoringSSL"
					: "uses the JDK's engine: ");
	}

	@ParameterizedTest
	@ValueSource(strings = { "RSA", "P-384", "P-521", "Ed25519" })
	void everyKindOfKeyInTheTrustStoreLetsItsClientIn(String key) {
		this.bundles.updateBundle("hole", Certificates.bundle("server", key));
		this.runner.withPropertyValues("goma.server.ssl.client-auth=need")
			.run((context) -> assertThat(ask(context, key, "server")).startsWith("Hello CN=" + key));
	}

	@ParameterizedTest
	@CsvSource({ ", TLSv1.2, TLSv1.2", ", TLSv1.3, TLSv1.3",
			"TLS_CHACHA20_POLY1305_SHA256, TLSv1.3, TLS_CHACHA20_POLY1305_SHA256" })
	void aBundlesCiphersAndProtocolsHold(String cipher, String protocol, String expected) {
		SslBundle plain = Certificates.bundle("server", null);
		this.bundles.updateBundle("hole", SslBundle.of(plain.getStores(), plain.getKey(),
				SslOptions.of((cipher != null) ? new String[] { cipher } : null, new String[] { protocol })));
		this.runner.run((context) -> {
			try (Wire wire = Certificates.connect(context.getBean(GopherServer.class),
					Certificates.bundle(null, "server"))) {
				SSLSession session = ((SSLSocket) wire.socket).getSession();
				assertThat(List.of(session.getProtocol(), session.getCipherSuite())).contains(protocol, expected);
			}
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "TLSv1.2", "TLSv1.3" })
	void aResumedSessionKeepsItsClientCertificate(String protocol) {
		SSLSocketFactory client = Certificates.bundle("client", "server").createSslContext().getSocketFactory();
		this.runner.withPropertyValues("goma.server.ssl.client-auth=want").run((context) -> {
			Set<Long> sessionsBegun = new HashSet<>();
			for (int visit = 0; visit < 3; visit++) {
				SSLSocket socket = (SSLSocket) client.createSocket("127.0.0.1",
						context.getBean(GopherServer.class).port());
				socket.setEnabledProtocols(new String[] { protocol });
				try (Wire wire = new Wire(socket)) {
					assertThat(wire.send("/\r\n").readAll()).startsWith("Hello CN=client");
					sessionsBegun.add(socket.getSession().getCreationTime());
				}
				Thread.sleep(5);
			}
			assertThat(sessionsBegun).hasSize(1);
		});
	}

	@Test
	void aConnectionOutlivesTheCertificateThatItBeganWith() {
		this.runner.run((context) -> {
			try (Wire wire = Certificates.connect(context.getBean(GopherServer.class),
					Certificates.bundle(null, "server"))) {
				((SSLSocket) wire.socket).startHandshake();
				this.bundles.updateBundle("hole", Certificates.bundle("renewed", null));
				assertThat(wire.send("/\r\n").readAll()).startsWith("3Unauthorized");
			}
		});
	}

	@ParameterizedTest
	@CsvSource({ "expired, want", "expired, need", "early, want" })
	void aTrustedCertificateThatIsOutOfDateIsRefused(String name, String clientAuth) {
		this.bundles.updateBundle("hole", Certificates.bundle("server", name));
		this.runner.withPropertyValues("goma.server.ssl.client-auth=" + clientAuth)
			.run((context) -> assertThat(ask(context, name, "server")).startsWith("3Your certificate has expired"));
	}

	/**
	 * BoringSSL as a client takes no tickets unless told to, so each session stays with
	 * the server.
	 */
	@Test
	void theServerKeepsNoMoreThan512Sessions() throws Exception {
		SslContext client = SslContextBuilder.forClient()
			.sslProvider(SslProvider.OPENSSL)
			.protocols("TLSv1.2")
			.trustManager(InsecureTrustManagerFactory.INSTANCE)
			.build();
		try (SslEngines engines = new SslEngines(
				"hole", () -> Certificates.bundle("server", null), new ServerProperties.Ssl(null, false,
						ServerProperties.ClientAuth.NONE, null, null, null, this.engine == TlsEngine.BORINGSSL),
				false, () -> false)) {
			SSLSessionContext sessions = null;
			for (int i = 0; i < 600; i++) {
				SslHandler server = new SslHandler(engines.get());
				EmbeddedChannel here = new EmbeddedChannel(server);
				EmbeddedChannel there = new EmbeddedChannel(client.newHandler(ByteBufAllocator.DEFAULT));
				while (!there.outboundMessages().isEmpty()) {
					here.writeInbound(there.<Object>readOutbound());
					while (!here.outboundMessages().isEmpty()) {
						there.writeInbound(here.<Object>readOutbound());
					}
				}
				assertThat(server.handshakeFuture().isSuccess()).isTrue();
				sessions = server.engine().getSession().getSessionContext();
				here.finishAndReleaseAll();
				there.finishAndReleaseAll();
			}
			assertThat(Collections.list(sessions.getIds())).hasSizeBetween(256, 512);
		}
	}

}
