package io.goma.autoconfigure;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

import io.goma.GopherResource;
import io.goma.internal.tls.TlsSession;
import io.goma.server.GopherServer;
import io.goma.testing.Applications;
import io.goma.testing.Certificates;
import io.goma.testing.WebApplications;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.function.ThrowingFunction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class SeveralSitesTests extends SitesFixture {

	@Test
	void geminiAndHttpChooseByNameAndPlainGopherGetsTheFirst() {
		sites().run((context) -> {
			for (String host : List.of("a.example", "b.example", "www.b.example")) {
				String site = host.contains("b.") ? "b" : "a";
				assertThat(gemini(context, host, "/name.txt")).returns("CN=" + site + ".example", Visit::subject)
					.satisfies((visit) -> assertThat(visit.reply()).endsWith("I am " + site));
				assertThat(http(context, host.toUpperCase(Locale.ROOT) + ".:80", "/name.txt")).contains("I am " + site);
			}
			assertThat(gemini(context, "c.example", "/name.txt").reply()).startsWith("53 ");
			assertThat(http(context, "c.example", "/name.txt")).contains("I am a");
			assertThat(http(context, "a.example", "http://b.example/name.txt")).contains("I am b");
			assertThat(http(context, "b.example", "/only-a.txt")).startsWith("HTTP/1.1 404");
			assertThat(Wire.ask(listener(context, "default"), "\r\n")).contains("only-a.txt\ta.example\t")
				.doesNotContain("only-b");
			assertThat(listener(context, "default").urls()).map((url) -> url.replaceFirst(":[0-9]+/", ""))
				.containsExactly("gopher://a.example", "http://a.example", "http://b.example");
		});
	}

	@Test
	void theAdvertisedHostChoosesTheFirstAndTheApplicationsRoutesAreItsAlone() {
		sites("goma.server.advertised-host=b.example").withUserConfiguration(Hello.class).run((context) -> {
			Applications.tester(context).get("/name.txt").hasText("I am b");
			assertThat(http(context, "b.example", "/hello")).contains("Hello there");
			assertThat(http(context, "a.example", "/hello")).startsWith("HTTP/1.1 404");
		});
	}

	@Test
	void noFileHitOrLinkOfOneShowsInAnother() throws IOException {
		write("a/sub/gophertag", "Tag of a");
		write("a/inner/secret.txt", "burrow of c");
		Path current = Files.createSymbolicLink(this.home.resolve("a/current"), Path.of("inner"));
		write("b/sub/x.txt", "x");
		write("posts/2020-01-01-p.md", "# Post\n\nburrow of b");
		sites("goma.search.enabled=true", "goma.sites.b.phlog.root=@/posts", "goma.sites.c.host=c.example",
				"goma.sites.c.files.root=@/a/current", "goma.sites.c.search.selector=/find")
			.run((context) -> {
				await().untilAsserted(() -> {
					assertThat(http(context, "a.example", "/search?q=burrow")).contains("only-a.txt")
						.doesNotContain("only-b", "secret.txt", "/phlog", "not complete");
					assertThat(http(context, "b.example", "/search?q=burrow"))
						.contains("only-b.txt", "/phlog/2020-01-01-p")
						.doesNotContain("only-a", "not complete");
				});
				assertThat(http(context, "a.example", "/inner/secret.txt")).startsWith("HTTP/1.1 404");
				assertThat(http(context, "c.example", "/secret.txt")).contains("burrow of c");
				assertThat(http(context, "c.example", "/robots.txt")).endsWith("\nDisallow: /find\r\n")
					.doesNotContain("/search");
				Files.delete(current);
				Files.createSymbolicLink(current, Path.of("sub"));
				await().until(() -> http(context, "c.example", "/secret.txt").startsWith("HTTP/1.1 404"));
				assertThat(http(context, "a.example", "/current/")).startsWith("HTTP/1.1 404");
				assertThat(http(context, "a.example", "/phlog")).startsWith("HTTP/1.1 404");
				assertThat(http(context, "a.example", "/sub/")).contains("gopher://a.example:");
				assertThat(http(context, "b.example", "/sub/x.txt")).doesNotContain("Tag of a", "a.example",
						"gopher://");
				assertThat(gemini(context, "b.example", "/phlog/atom.xml").reply())
					.contains("gemini://b.example:1965/phlog")
					.doesNotContain("a.example");
			});
	}

	@Test
	void aSiteMayHaveAGopherPortOrAddressOfItsOwn() {
		sites("goma.sites.b.port=0").run((context) -> {
			int port = listener(context, "sites.b").port();
			assertThat(Wire.ask(listener(context, "sites.b"), "\r\n")).contains("only-b.txt\tb.example\t" + port);
			assertThat(http(context, "b.example", "/")).contains("gopher://b.example:" + port + "/");
		});
		sites("goma.sites.b.address=127.0.0.2").run((context) -> assertThat(listener(context, "sites.b")).satisfies(
				(own) -> assertThat(own.address().getHostString()).isEqualTo("127.0.0.2"),
				(own) -> assertThat(Wire.ask(own, "/name.txt\r\n")).isEqualTo("I am b")));
		// A proxy's header stands in for a listener that has every address.
		sites("goma.sites.b.address=192.0.2.2", "goma.server.proxy-protocol=true").run((context) -> {
			String request = "PROXY TCP4 192.0.2.9 192.0.2.%d 1024 70\r\n/name.txt\r\n";
			assertThat(Wire.ask(listener(context, "default"), request.formatted(2))).isEqualTo("I am b");
			assertThat(Wire.ask(listener(context, "default"), request.formatted(1))).isEqualTo("I am a");
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "ann", "Ed25519" })
	void onlyTheNameInTlsReachesItsMembers(String member) throws Exception {
		for (String site : List.of("a", "b")) {
			write(site + "/club/.members", TlsSession.visitor(certificateOf(member)).fingerprint());
			write(site + "/club/x.txt", "TOPSECRET");
		}
		sites().run((context) -> {
			GopherServer gemini = listener(context, "gemini");
			assertThat(overTls(gemini, "www.b.example", member, "gemini://b.example/club/x.txt\r\n").reply())
				.endsWith("TOPSECRET");
			assertThat(overTls(gemini, "a.example", member, "gemini://b.example/name.txt\r\n").reply())
				.startsWith("53 ");
			for (String name : Arrays.asList("c.example", null)) {
				assertThat(overTls(gemini, name, member, "gemini://b.example/club/x.txt\r\n").reply())
					.startsWith("50 ");
			}
		});
		sites("goma.server.ssl.bundle=b", "goma.server.ssl.client-auth=want")
			.withBean(SslBundles.class, () -> new DefaultSslBundleRegistry("b", Certificates.bundle("server", member)))
			.run((context) -> {
				GopherServer both = listener(context, "default");
				String request = "GET /club/x.txt HTTP/1.1\r\nHost: %s\r\n\r\n";
				assertThat(overTls(both, "b.example", member, request.formatted("b.example")).reply())
					.endsWith("TOPSECRET");
				for (String host : List.of("a.example", "c.example")) {
					assertThat(overTls(both, "b.example", member, request.formatted(host)).reply())
						.startsWith("HTTP/1.1 403");
				}
				assertThat(overTls(both, "b.example", null, "/name.txt\r\n").reply()).isEqualTo("I am b");
			});
	}

	@Test
	void anAreaThatIsMadeLaterTakesEveryKindOfKey() {
		sites().run((context) -> {
			write("b/club/.members", TlsSession.visitor(certificateOf("Ed25519")).fingerprint());
			await().untilAsserted(() -> assertThat(
					overTls(listener(context, "gemini"), "b.example", "Ed25519", "gemini://b.example/club/\r\n")
						.reply())
				.startsWith("20 "));
		});
	}

	@Test
	void aSiteHasTheServersSettingsButNotItsNeighboursScripts() throws IOException {
		for (String site : List.of("a", "b")) {
			write(site + "/run.cgi", "#!/bin/sh\necho ran").toFile().setExecutable(true);
		}
		server("goma.files.root=@/a", "goma.server.advertised-host=a.example", "goma.files.scripts=true",
				"goma.files.language=de", "goma.sites[b.example].host=b.example",
				"goma.sites[b.example].files.root=@/b", "goma.sites.c.host=c.example", "goma.sites.c.files.root=@/b",
				"goma.sites.c.files.language=fr", "goma.sites.c.files.types.log=0", "goma.sites.c.hots=x",
				"goma.sites.c.files.scripts=true")
			.run((context) -> {
				assertThat(UnknownProperties.in(context.getEnvironment()))
					.containsEntry("goma.sites.c.hots", "goma.sites.c.host")
					.doesNotContainKeys("goma.sites.c.files.types.log", "goma.sites.b-example.host",
							"goma.sites.b.example.host");
				assertThat(gemini(context, "b.example", "/").reply()).startsWith("20 text/gemini; lang=de");
				assertThat(gemini(context, "c.example", "/").reply()).startsWith("20 text/gemini; lang=fr");
				assertThat(Stream.of("a", "b", "c")
					.map(ThrowingFunction.of((site) -> http(context, site + ".example", "/run.cgi").substring(9, 12))))
					.containsExactly("200", "404", "200");
				assertThat(context.getBean(GopherSites.class).all().get(1).check().run())
					.map((finding) -> finding.property().orElseThrow())
					.containsExactly("goma.sites[b.example].files.scripts=true");
			});
	}

	@Test
	void springMvcChoosesByNameToo() throws IOException {
		try (ConfigurableApplicationContext context = WebApplications.with()
			.properties("goma.server.advertised-host=a.example", "goma.files.root=" + this.home + "/a",
					"goma.sites.b.host=b.example", "goma.sites.b.files.root=" + this.home + "/b")
			.run()) {
			for (String site : List.of("a", "b", "c")) {
				try (Wire wire = new Wire(
						new Socket(InetAddress.getLoopbackAddress(), WebApplications.port(context)))) {
					String page = wire.send("GET / HTTP/1.1\r\nHost: " + site + ".example\r\nAccept: text/html\r\n\r\n")
						.readAll();
					assertThat(page).contains(site.equals("b") ? "only-b.txt" : "gopher://a.example:")
						.doesNotContain(site.equals("b") ? "a.example" : "only-b");
				}
			}
		}
	}

	@Test
	void aSiteThatIsOnlyAPhlogHasAHome() throws IOException {
		write("posts/2020-01-01-p.md", "# Post");
		sites("goma.sites.c.host=c.example", "goma.sites.c.phlog.root=@/posts")
			.run((context) -> assertThat(gemini(context, "c.example", "/").reply()).contains("=> /phlog"));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					goma.sites.c.files.root=@/a | goma.sites.c has no host | goma.sites.c.host
					goma.sites.c.host=c.example | c.example has nothing to serve | goma.sites.c.files.root
					goma.sites.b.host=A.example. | Two sites have a.example | one site
					goma.sites.b.aliases=a.example | Two sites have a.example | one site
					goma.sites.b.host=gemini://b.example | is not a host's name | the name alone
					goma.sites.b.host=b.example:70 | is not a host's name | the name alone
					goma.sites.b.files.root=@/none | does not exist | goma.sites.b.files.root
					goma.sites.b.port=70000 | no port 70000 | goma.sites.b.port
					goma.files.root=@/a | has no name | advertised-host
					goma.server.advertised-host=c.example | c.example has nothing to serve | one of the sites
					goma.sites.b.phlog.root=@/a goma.sites.b.phlog.selector=/ | Two parts of the site b.example | phlog.selector
					goma.http.enabled=false goma.servers.gemini.enabled=false | No client can reach the site b.example | goma.sites.b.port
					goma.sites.b.certificate=@/none | There is no file | fullchain.pem
					goma.sites.b.certificate=@/a/name.txt | cannot be used | fullchain.pem
					goma.sites.b.private-key=@/a/name.txt | has no certificate | certificate
					""")
	void aMistakeStopsStartUpWithItsCure(String properties, String problem, String cure) {
		sites(properties.split(" ", -1)).run((context) -> assertThat(context).getFailure()
			.satisfies((failure) -> assertThat(new ConfigurationFailureAnalyzer().analyze(failure)).satisfies(
					(analysis) -> assertThat(analysis.getDescription()).contains(problem).hasLineCount(1),
					(analysis) -> assertThat(analysis.getAction()).contains(cure).hasLineCount(1))));
		assertThat(this.home.resolve("state")).doesNotExist();
	}

	static class Hello {

		@GopherResource("/hello")
		String hello() {
			return "Hello there";
		}

	}

}
