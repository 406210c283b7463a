package io.goma.sample;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

import javax.net.ssl.SSLSocketFactory;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ClassPathResource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * Opens what releases stored. The files and the expected values came from those releases,
 * and must never be made again.
 */
class StoredFormatTests {

	@TempDir
	Path directory;

	private static ConfigurableApplicationContext run(String option) {
		return SpringApplication.run(SampleApplication.class, "--goma.server.port=0", option);
	}

	private ConfigurableApplicationContext openDatabase(String resource) throws IOException {
		try (InputStream stored = new GZIPInputStream(new ClassPathResource(resource).getInputStream())) {
			Files.copy(stored, this.directory.resolve("stored.mv.db"));
		}
		return run("--spring.datasource.url=jdbc:h2:" + this.directory.resolve("stored"));
	}

	private static GopherTester tester(ConfigurableApplicationContext context) {
		return GopherTester.inProcess(context.getBean(GopherServer.class));
	}

	@Test
	void aGuestbookOfTheFirstReleaseOpensWholeAndTakesMore() throws IOException {
		try (ConfigurableApplicationContext context = openDatabase("guestbook-format-1.mv.db.gz")) {
			assertThat(tester(context).search("/guestbook/sign", "Third").text()).containsSubsequence("iThird\t",
					"i2026-12-20", "iSecond: café ☕\t", "iFirst\t");
			tester(context).dialog("/boards/Gopher/new", "ann", "Hello", "there").containsText("ann wrote");
		}
	}

	@Test
	void aBoardAndItsGuestbookOpenWholeAndTakeMore() throws IOException {
		try (ConfigurableApplicationContext context = openDatabase("board-format-1.mv.db.gz")) {
			GopherTester tester = tester(context);
			tester.get("/guestbook").containsText("Signed under 0.2.0: café");
			tester.get("/boards/TCP~~2FIP/3").containsText("Seventy");
			assertThat(tester.dialog("/boards/Caf%C3%A9/1/reply", "cy", "Later").text()).containsSubsequence("Crème ☕",
					"ann wrote on 2026-12-21", "First line", "Second 100%", "bob wrote", "A reply", "cy wrote",
					"Later");
		}
	}

	@Test
	void aWikiOpensWholeAndTakesMore() throws IOException {
		try (ConfigurableApplicationContext context = openDatabase("wiki-format-1.mv.db.gz")) {
			GopherTester tester = tester(context);
			tester.get("/wiki/Caf%C3%A9").containsText("Crème ☕").hasItem(ItemType.IMAGE, "A dot");
			assertThat(tester.get("/wiki/pictures/1").bytes()).containsExactly(0x47, 0x49, 0x46, 0x00, 0xFF);
			tester.submit("/wiki/Caf%C3%A9/edit", Map.of("body", "Later"));
			assertThat(tester.get("/wiki/changes/atom.xml").text().lines())
				.filteredOn((line) -> line.startsWith("<author>"))
				.map((line) -> line.replaceAll("<.*?>", ""))
				.containsExactlyInAnyOrder("Changes to the wiki", "A guest", "Ann", "A guest");
			tester.withCertificate("other").search("/wiki/accounts/new", "Ann").hasOutcome(Outcome.CONFLICT);
		}
	}

	/** The key in this file was made for the test, and guards nothing. */
	@Test
	void aSelfSignedCertificateIsServedAndLeftAsItIs() throws Exception {
		byte[] stored = new ClassPathResource("server-format-1.pem").getContentAsByteArray();
		Path file = Files.write(this.directory.resolve("server.pem"), stored);
		SSLSocketFactory pinned = SslBundle
			.of(new PemSslStoreBundle(null, PemSslStoreDetails.forCertificate("classpath:server-format-1.pem")))
			.createSslContext()
			.getSocketFactory();
		try (ConfigurableApplicationContext context = run("--goma.server.ssl.self-signed=" + this.directory);
				Socket socket = pinned.createSocket("127.0.0.1", context.getBean(GopherServer.class).port())) {
			socket.getOutputStream().write("/greet/you\r\n".getBytes(UTF_8));
			assertThat(socket.getInputStream()).asString(UTF_8).contains("you");
		}
		assertThat(file).hasBinaryContent(stored);
	}

	@Test
	void aPhlogKeepsItsSelectorsAndFeedIds() throws IOException {
		write("2020-01-05-plain.txt", "A plain post.\n");
		write("2020-02-06-jekyll.markdown", "---\ntitle: Jekyll\nstatus: finished\n---\nText\n");
		write("deep/er/hugo.md", "+++\ntitle = \"Hugo\"\ndate = 2020-03-07\ndraft = false\n+++\nText\n");
		write("trip/index.md", "---\ntitle: Bundle\ndate: 2020-04-08\n---\nText\n");
		write("2020-05-09-pelican.md", "Title: Pelican\nDate: 2020-05-09\nStatus: published\n\nText\n");
		write("2020-06-10-cr%C3%A8me%20100%25.md", "Text\n");
		write("2021-03-04-map/gophermap", "A map\n");
		try (ConfigurableApplicationContext context = run("--goma.phlog.root=" + this.directory)) {
			GopherTester tester = tester(context);
			assertThat(tester.get("/phlog").menu()).extracting(MenuItem::selector)
				.containsSequence("/phlog/2021-03-04-map", "/phlog/2020-06-10-cr%C3%A8me 100%25",
						"/phlog/2020-05-09-pelican", "/phlog/trip", "/phlog/deep/er/hugo", "/phlog/2020-02-06-jekyll",
						"/phlog/2020-01-05-plain.txt");
			for (String request : List.of("/phlog/atom.xml\r\n", "GET /phlog/atom.xml HTTP/1.0\r\n\r\n")) {
				assertThat(Pattern.compile("<id>urn:uuid:(.*)</id>")
					.matcher(tester.send(request).text())
					.results()
					.map((id) -> id.group(1))).containsExactly("0f1c436c-d855-3462-a79b-542434e9656a",
							"5dfbcf6d-46e3-3421-b68b-53d0fb97cdef", "e49f0dde-e0d9-36c4-ae68-f09491a8b5a1",
							"d9eca1d3-9ae8-3848-b5e6-614469c7050f", "b2cb1691-6c4e-31e4-8954-abf5a61d541d",
							"c9f0621f-2953-3a5c-bb50-b93481ae0c1b", "2a03dee6-180a-3b26-a017-57caa9bc9d5f",
							"37a936f7-9675-3ab7-96a8-6d5f3da60162");
			}
		}
	}

	/** The name is given as in a URI, which says its exact bytes. */
	private void write(String name, String text) throws IOException {
		Path file = Path.of(URI.create(this.directory.toUri() + name));
		Files.createDirectories(file.getParent());
		Files.writeString(file, text);
	}

}
