package io.goma.autoconfigure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.SearchText;
import io.goma.Visitor;
import io.goma.internal.tls.SelfSignedCertificate;
import io.goma.server.GopherServer;
import io.goma.testing.Certificates;
import io.goma.testing.TlsEngine;
import io.goma.testing.Wire;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

@ExtendWith(OutputCaptureExtension.class)
@ParameterizedClass
@EnumSource(TlsEngine.class)
class SelfSignedTests {

	@Parameter
	TlsEngine engine;

	@TempDir
	Path directory;

	private ApplicationContextRunner runner(String... properties) {
		return new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(GomaAutoConfiguration.class))
			.withPropertyValues(this.engine.property())
			.withUserConfiguration(Who.class)
			.withPropertyValues("goma.server.port=0", "goma.server.advertised-port=1965",
					"goma.server.advertised-host=hole.example", "goma.gemini.enabled=true")
			.withPropertyValues(properties);
	}

	private ApplicationContextRunner selfSigned(String... properties) {
		return runner("goma.server.ssl.self-signed=" + this.directory.resolve("tls")).withPropertyValues(properties);
	}

	/** Returns the reply, after the server's certificate. */
	private static List<Object> visit(ApplicationContext context, String visitor, String path) throws Exception {
		SSLContext tls = SSLContext.getInstance("TLS");
		tls.init(Certificates.bundle(visitor, null).getManagers().getKeyManagers(),
				InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
		try (Wire wire = new Wire(
				tls.getSocketFactory().createSocket("127.0.0.1", context.getBean(GopherServer.class).port()))) {
			String reply = wire.send("gemini://hole.example" + path + "\r\n").readAll();
			return List.of(((SSLSocket) wire.socket).getSession().getPeerCertificates()[0], reply);
		}
	}

	private static String fingerprint(String name) throws Exception {
		return HexFormat.of()
			.formatHex(MessageDigest.getInstance("SHA-256")
				.digest(Certificates.bundle(name, null).getStores().getKeyStore().getCertificate(name).getEncoded()));
	}

	@Test
	void aCertificateIsMadeOnceForItsOwnerAloneAndNeverReplaced(CapturedOutput output) throws IOException {
		List<Object> seen = new ArrayList<>();
		selfSigned().run((context) -> seen.add(visit(context, null, "/").get(0)));
		selfSigned("goma.server.advertised-host=other.example")
			.run((context) -> seen.add(visit(context, null, "/").get(0)));
		X509Certificate certificate = (X509Certificate) seen.get(0);
		assertThat(seen).containsExactly(certificate, certificate);
		assertThat(certificate.toString()).contains("secp256r1", "DNSName: hole.example");
		assertThat(output).contains("and this is other.example");
		Path file = this.directory.resolve("tls/server.pem");
		assertThat(this.directory.resolve("tls").toFile().list()).containsExactly("server.pem");
		assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file))).isEqualTo("rw-------");
		String pem = Files.readString(file);
		assertThat(pem).matches(
				"-----BEGIN PRIVATE KEY-----\n[^-]+-----END PRIVATE KEY-----\n-----BEGIN CERTIFICATE-----\n[^-]+-----END CERTIFICATE-----\n");
		for (String damaged : List.of("", pem.substring(0, 100), pem.substring(pem.indexOf("-----BEGIN CERT")))) {
			Files.writeString(file, damaged);
			selfSigned().run((context) -> assertThat(context).getFailure()
				.hasStackTraceContaining("server.pem cannot be made or read")
				.hasMessageNotContaining("read: java."));
			assertThat(file).hasContent(damaged);
		}
	}

	@Test
	void aVisitorsCertificateGivesAFingerprintAndNoCredentialsAndBrowsersAreNotAsked() {
		selfSigned().run((context) -> {
			assertThat(visit(context, "visitor", "/"))
				.contains("20 text/plain\r\n" + fingerprint("visitor") + " false");
			assertThat(visit(context, null, "/")).contains("20 text/plain\r\nnone false");
			assertThat(visit(context, "visitor", "/locked")).contains("61 No\r\n");
			assertThat(visit(context, null, "/locked")).contains("60 No\r\n");
		});
		selfSigned("goma.http.enabled=true")
			.run((context) -> assertThat(visit(context, "visitor", "/")).contains("20 text/plain\r\nnone false"));
	}

	@Test
	void besideATrustStoreOnlyATrustedCertificateGivesCredentials() {
		runner("goma.server.ssl.bundle=b", "goma.server.ssl.client-auth=want")
			.withBean(SslBundles.class,
					() -> new DefaultSslBundleRegistry("b", Certificates.bundle("server", "friend")))
			.run((context) -> {
				assertThat(visit(context, "friend", "/"))
					.contains("20 text/plain\r\n" + fingerprint("friend") + " true");
				assertThat(visit(context, "visitor", "/"))
					.contains("20 text/plain\r\n" + fingerprint("visitor") + " false");
			});
	}

	@Test
	void settingsThatCannotWorkAreNamed() {
		Map.of(runner("goma.server.protocols=gopher,gemini"), "Gemini needs TLS", runner("goma.server.protocols=titan"),
				"must be some of", selfSigned("goma.server.ssl.bundle=b"), "not both")
			.forEach((runner, message) -> runner
				.run((context) -> assertThat(context).getFailure().hasStackTraceContaining(message)));
	}

	static class Who {

		@GopherResource("/")
		String who(GopherRequest request) {
			return request.visitor().map(Visitor::fingerprint).orElse("none") + " " + request.credentials().isPresent();
		}

		@GopherResource(value = "/sign", method = Method.POST)
		String sign(GopherRequest request, @SearchText String text) {
			return text + " by " + who(request);
		}

		@GopherResource("/locked")
		String locked() {
			throw new RefusalException(Outcome.UNAUTHORIZED, "No");
		}

	}

	@Test
	void aVisitorsCertificateOver32KbEndsTheHandshake() {
		selfSigned().run((context) -> assertThatIOException().isThrownBy(() -> visit(context, "40 KB", "/")));
	}

	@ParameterizedTest
	@ValueSource(strings = { "RSA", "P-384", "Ed25519" })
	void theKeyOfAnEarlierServerIsServed(String kind) throws Exception {
		KeyStore store = Certificates.bundle(kind, null).getStores().getKeyStore();
		Files.writeString(Files.createDirectory(this.directory.resolve("tls")).resolve("server.pem"),
				SelfSignedCertificate.pem("PRIVATE KEY",
						store.getKey(kind, Certificates.PASSWORD.toCharArray()).getEncoded())
						+ SelfSignedCertificate.pem("CERTIFICATE", store.getCertificate(kind).getEncoded()));
		selfSigned().run((context) -> assertThat(visit(context, null, "/")).containsExactly(store.getCertificate(kind),
				"20 text/plain\r\nnone false"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "expired", "early" })
	void aVisitorsCertificateThatIsOutOfDateGets62(String name) {
		selfSigned().run((context) -> assertThat(visit(context, name, "/"))
			.contains("62 Your certificate has expired, or is not valid yet\r\n"));
	}

	@Test
	void aDialogAndItsReceiptBelongToTheCertificateThatBeganThem() {
		selfSigned().run((context) -> {
			for (String owner : Arrays.asList(null, "visitor")) {
				List<String> others = Arrays.asList("friend", (owner == null) ? "visitor" : null);
				String prompt = visit(context, owner, "/sign").get(1).toString().substring(3).strip();
				assertThat(visit(context, owner, prompt)).contains("10 Text\r\n");
				for (String other : others) {
					assertThat(visit(context, other, prompt + "?theirs"))
						.contains("52 This form has been sent already, or has expired (What you typed: theirs)\r\n");
				}
				String receipt = visit(context, owner, prompt + "?mine").get(1).toString().substring(3).strip();
				for (String other : others) {
					assertThat(visit(context, other, receipt)).contains("30 /sign\r\n");
				}
				assertThat(visit(context, owner, receipt).get(1)).asString()
					.contains("mine by " + ((owner != null) ? fingerprint(owner) : "none"));
			}
		});
	}

}
