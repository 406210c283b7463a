package io.goma.autoconfigure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

import io.goma.testing.Certificates;
import io.goma.testing.TlsEngine;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class SiteKeyTests extends SitesFixture {

	private static X509Certificate shown(ApplicationContextRunner server, String host) {
		List<X509Certificate> shown = new ArrayList<>();
		server.run((context) -> shown.add(gemini(context, host, "/").certificate()));
		return shown.get(0);
	}

	private ApplicationContextRunner alone(String host, String... more) {
		return server(Stream
			.concat(Stream.of("goma.files.root=@/b", "goma.servers.gemini.advertised-host=" + host), Stream.of(more))
			.toArray(String[]::new));
	}

	@Test
	void aKeyStaysWithItsHostWhenSitesComeAndGo() {
		X509Certificate b = shown(alone("b.example"), "b.example");
		assertThat(shown(sites(), "b.example")).isEqualTo(b);
		X509Certificate a = shown(sites(), "a.example");
		assertThat(a).isNotEqualTo(b);
		assertThat(shown(alone("a.example"), "a.example")).isEqualTo(a);
		assertThat(shown(alone("c.example", "goma.sites.b.host=b.example", "goma.sites.b.files.root=@/b"), "c.example"))
			.isNotIn(a, b);
		assertThat(this.home.resolve("state/sites").toFile().list()).containsOnly("a.example.pem", "c.example.pem");
	}

	@Test
	void aBundleServesTheSitesThatItNamesAndEachOtherHostGetsAKey() throws Exception {
		ApplicationContextRunner bundled = sites("goma.servers.gemini.ssl.bundle=b").withBean(SslBundles.class,
				() -> new DefaultSslBundleRegistry("b", Certificates.bundle("a.example", null)));
		assertThat(shown(bundled, "a.example")).isEqualTo(certificateOf("a.example"));
		assertThat(shown(bundled, "b.example").toString()).contains("CN=b.example");
		assertThat(shown(
				alone("gem.example", "goma.server.advertised-host=www.example", "goma.server.ssl.self-signed=@/state"),
				"gem.example")
			.toString()).contains("CN=gem.example");
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "old.example" })
	void aKeyForNoneOfTheHostsGoesToTheFirstSiteOnce(String host) throws IOException {
		X509Certificate old = shown(alone(host), "a.example");
		assertThat(shown(sites(), "a.example")).isEqualTo(old);
		ApplicationContextRunner later = sites("goma.server.advertised-host=c.example", "goma.sites.c.host=c.example",
				"goma.sites.c.files.root=@/b");
		assertThat(shown(later, "a.example")).isEqualTo(old);
		assertThat(shown(later, "c.example")).isNotEqualTo(old);
		assertThat(PosixFilePermissions
			.toString(Files.getPosixFilePermissions(this.home.resolve("state/sites/a.example.pem"))))
			.isEqualTo("rw-------");
	}

	@Test
	void whatAKilledProcessHasLeftIsRemoved() throws IOException {
		write("state/.new123/store.p12", "");
		write("state/.newsletter", "");
		shown(alone("b.example"), "b.example");
		assertThat(this.home.resolve("state").toFile().list()).containsOnly("server.pem", ".newsletter");
	}

	@Test
	void eachSiteShowsItsOwnFilesButGeminiKeepsAPinnedKey(CapturedOutput output) throws Exception {
		X509Certificate pinned = shown(alone("b.example"), "b.example");
		certify("a", "a.example");
		certify("b", "b.example");
		sites("goma.sites.b.certificate=@/b.crt", "goma.sites.b.private-key=@/b.key",
				"goma.sites.a.certificate=@/a.crt", "goma.sites.a.private-key=@/a.key", "goma.sites.c.host=c.example",
				"goma.sites.c.files.root=@/b")
			.run((context) -> {
				assertThat(gemini(context, "a.example", "/").certificate()).isEqualTo(certificateOf("a.example"));
				assertThat(gemini(context, "b.example", "/").certificate()).isEqualTo(pinned);
				assertThat(overTls(listener(context, "default"), "b.example", null, "\r\n").certificate())
					.isEqualTo(certificateOf("b.example"));
				assertThatIOException()
					.isThrownBy(() -> overTls(listener(context, "default"), "c.example", null, "\r\n"));
			});
		assertThat(output).contains("Gemini keeps");
	}

	@Test
	void theWrongCertificateOrKeyStopsStartUp() throws Exception {
		certify("a", "a.example");
		certify("rsa", "RSA");
		sites("goma.sites.b.certificate=@/a.crt", "goma.sites.b.private-key=@/a.key")
			.run((context) -> assertThat(context).getFailure()
				.hasStackTraceContaining("is for a.example, and not for b.example"));
		sites("goma.sites.a.certificate=@/a.crt", "goma.sites.a.private-key=@/rsa.key")
			.run((context) -> assertThat(context).getFailure()
				.hasStackTraceContaining("its key is not its certificate's"));
	}

	@ParameterizedTest
	@EnumSource(TlsEngine.class)
	void aRenewalIsTakenUpWholeAndFailsNoRequest(TlsEngine engine, CapturedOutput output) throws Exception {
		certify("1", "old");
		certify("2", "new");
		for (String kind : List.of("crt", "key")) {
			Files.createSymbolicLink(this.home.resolve("live." + kind), Path.of("1." + kind));
		}
		server("goma.files.root=@/a", "goma.servers.gemini.enabled=false", engine.property(),
				"goma.server.ssl.certificate=@/live.crt", "goma.server.ssl.private-key=@/live.key")
			.run((context) -> {
				Callable<String> subject = () -> {
					Visit visit = overTls(listener(context, "default"), null, null, "/name.txt\r\n");
					assertThat(visit.reply()).isEqualTo("I am a");
					return visit.subject();
				};
				relink("crt");
				await().atMost(Duration.ofSeconds(30)).until(() -> {
					assertThat(subject.call()).isEqualTo("CN=old");
					return output.getAll().contains("is still shown");
				});
				relink("key");
				await().atMost(Duration.ofSeconds(30))
					.pollInterval(Duration.ofMillis(5))
					.until(subject, "CN=new"::equals);
			});
	}

	private void relink(String kind) throws IOException {
		Files.delete(this.home.resolve("live." + kind));
		Files.createSymbolicLink(this.home.resolve("live." + kind), Path.of("2." + kind));
	}

	@Test
	void aPortForBrowsersAloneLinksToTheGopherPortOrToNone() throws Exception {
		certify("a", "a.example");
		String[] https = { "goma.files.root=@/a", "goma.servers.gemini.enabled=false", "goma.servers.web.port=0",
				"goma.servers.web.protocols=http", "goma.servers.web.routes=default",
				"goma.servers.web.ssl.certificate=@/a.crt", "goma.servers.web.ssl.private-key=@/a.key" };
		String request = Wire.http("GET", "/", "", "Accept: text/html");
		server(https).run((context) -> {
			assertThat(listener(context, "web").urls()).singleElement().asString().startsWith("https://");
			assertThat(overTls(listener(context, "web"), null, null, request).reply())
				.contains("gopher://127.0.0.1:" + listener(context, "default").port() + "/");
		});
		server(https).withPropertyValues("goma.server.enabled=false")
			.run((context) -> assertThat(overTls(listener(context, "web"), null, null, request).reply())
				.contains("name.txt")
				.doesNotContain("gopher://"));
	}

}
