package io.goma.keeper;

import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.sample.Programs;
import io.goma.sample.Terminal;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class ServeIT extends KeeperFixture {

	@Test
	void aHoleIsServedOnLoopbackAndItsUrlsAreAllThatIsPrinted() throws Exception {
		write("application.properties", "goma.files.scripts=true\ngoma.http.enabled=false\n");
		write("hole/page.gmi", "# Exact");
		Run goma = goma("serve hole --port 0");
		assertThat(Programs.run("lynx", "-dump", goma.url("gopher"))).contains("Welcome", "A note");
		assertThat(Programs.curl(goma.url("http") + "note.txt")).isEqualTo("A gopher digs");
		goma.tester("gopher").get("/page.gmi").hasItem(ItemType.INFO, "Exact");
		goma.tester("gopher").get("/env").hasItem(ItemType.ERROR, "Resource not found");
		assertThat(goma.out().replaceAll(":[0-9]+/", ":N/").lines()).containsExactly("Serving at",
				"  gopher://127.0.0.1:N/", "  http://127.0.0.1:N/",
				"Only this machine can connect. To let others in, set --address or goma.server.address.");
		assertThat(goma.err()).isEmpty();
		assertThat(this.home.resolve(".local")).doesNotExist();
	}

	@Test
	void aCapsuleHasMenusInGopherAndOpensNoGeminiPortUnasked() throws Exception {
		write("capsule/index.gmi", "# Home\n=> about.gmi About me");
		write("capsule/about.gmi", "I dig");
		Run goma = goma("serve capsule --port 0");
		goma.tester("gopher").get("/").hasItem(ItemType.MENU, "About me");
		assertThat(goma.out()).contains("Add --gemini").doesNotContain("gemini://");
	}

	@Test
	void geminiGetsACertificateThatIsKeptInTheStateDirectory() throws Exception {
		write("capsule/index.gmi", "# My capsule");
		Run first = goma("serve capsule --port 0 --gemini --gemini-port 0");
		try (Terminal amfora = new Terminal(this.home, "amfora", first.url("gemini"))) {
			amfora.redrawsOn("F12").shows("My capsule");
		}
		assertThat(Programs.feed(first.url("gemini").replace("127.0.0.1", "localhost") + "\r\n", "openssl", "s_client",
				"-quiet", "-noservername", "-connect", URI.create(first.url("gemini")).getAuthority()))
			.contains("# My capsule");
		Path state = this.home.resolve(".local/state/goma");
		assertThat(first.out()).contains(state.resolve("server.pem") + ". Keep it").doesNotContain("Add --gemini");
		String certificate = Files.readString(state.resolve("server.pem"));
		Run second = run(Stream
			.concat(Stream.of("env", "HOME=/nonexistent", "XDG_STATE_HOME=" + state.getParent()),
					Run.java(Run.JAR).stream())
			.toList(), "serve", "capsule", "--port=0", "--gemini-port=0");
		String shown = Programs.run("openssl", "s_client", "-connect", URI.create(second.url("gemini")).getAuthority());
		assertThat(shown).contains(certificate.substring(certificate.indexOf("-----BEGIN CERT")));
	}

	@Test
	void theGeminiListenerHasTheNamesOfTheFirst() throws Exception {
		write("goma.conf",
				"goma.servers.gemini.port=0\ngoma.server.host-aliases[0]=www.hole.example\ngoma.servers.gemini.ssl.self-signed=other\n");
		Run goma = goma("serve hole --port 0 --host hole.example --state hole/.keys --config goma.conf");
		assertThat(goma.url("gemini")).startsWith("gemini://hole.example:");
		assertThat(Programs.run("openssl", "x509", "-noout", "-text", "-in", this.home + "/hole/.keys/server.pem"))
			.contains("DNS:hole.example, DNS:www.hole.example");
		goma.tester("gopher").get("/.keys/server.pem").hasItem(ItemType.ERROR, "Resource not found");
	}

	@Test
	void aBlogIsServedAloneAndSearched() throws Exception {
		write("posts/2020-01-01-a.md", "+++\ntitle = 'In TOML'\n+++\nA burrow[^1]\n\n[^1]: A note\n");
		write("posts/2020-01-02-b.html", "---\ntitle: In HTML\n---\n<p>A <b>warren</b></p>");
		Run goma = goma("serve --phlog posts --search --port 0");
		GopherTester tester = goma.tester("gopher");
		assertThat(tester.get("/").menu()).extracting(MenuItem::selector).containsExactly("/phlog", "/search");
		await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
			tester.search("/search", "burrow").containsText("In TOML");
			tester.search("/search", "warren").containsText("In HTML");
		});
		assertThat(goma.out().lines()).hasSize(6).contains("The phlog is at /phlog.", "The search is at /search.");
		assertThat(goma.err()).isEmpty();
	}

	@Test
	void anOptionWinsOverAPropertyAndBothOverTheFile() throws Exception {
		write("${odd} hole/gophermap", "=echo ran\n");
		write("goma.yml", "goma:\n  files.root: hole\n  caps: {description: file, location: file}\n");
		Run goma = run(Run.java(Run.JAR), "serve", "${odd} hole", "--scripts", "--goma.files.scripts=false", "--port",
				"0", "--goma.caps.location=line", "--goma.access-log.enabled=true", "--logging.level.io.goma=info",
				"--config", "goma.yml");
		goma.tester("gopher").get("/").hasItem(ItemType.INFO, "ran");
		goma.tester("gopher").get("/caps.txt").containsText("Description=file").containsText("String=line");
		await().untilAsserted(
				() -> assertThat(goma.out()).contains("Gopher server started", "\"GET /caps.txt HTTP/1.0\" 200"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "UTF-8", "UTF-16LE" })
	void theFileIsReadAsAnEditorSavesIt(String charset) throws Exception {
		Files.writeString(this.home.resolve("goma.conf"), "\uFEFF"
				+ "goma.files.root = hole \r\n\r\n# Mine\r\nname=Café\r\ngoma.caps.description=${name} \\\r\n  ouvert\t",
				Charset.forName(charset));
		goma("serve --port 0 --config goma.conf").tester("gopher")
			.get("/caps.txt")
			.containsText("Description=Café ouvert\r\n");
	}

	@Test
	void aFileInAnOldCharsetIsRefused() throws Exception {
		Files.writeString(this.home.resolve("goma.conf"), "goma.caps.description=Café\n",
				Charset.forName("windows-1252"));
		goma("serve hole --config goma.conf").fails(1, "goma.conf is not text in UTF-8", "Save it as UTF-8");
	}

	@Test
	void aHoleLoadsNoLibraryThatItDoesNotUse() throws Exception {
		Path log = this.home.resolve("classes.log");
		run(Run.java(Run.JAR, "-Xlog:class+load:file=" + log), "serve", "hole", "--port", "0").tester("gopher")
			.get("/note.txt")
			.containsText("A gopher digs");
		assertThat(Files.readAllLines(log)).anyMatch((line) -> line.contains(" io.goma.server.GopherServer "))
			.noneMatch((line) -> line
				.matches(".* (org.(apache.lucene|commonmark|jsoup|tomlj)|io.netty.internal.tcnative)\\..*"));
	}

	@Test
	void aUserWithNoPrivilegesUnderTheCLocaleServesAnyNameAndIsToldWhatIsClosed() throws Exception {
		String site = Files.createDirectory(this.home.resolve("site")).toUri().toString();
		Files.createDirectory(Path.of(URI.create(site + "%C3%A9t%C3%A9")));
		Files.writeString(Path.of(URI.create(site + "%C3%A9t%C3%A9/caf%C3%A9.txt")), "utf-8");
		Files.writeString(Path.of(URI.create(site + "%C3%A9t%C3%A9/caf%E9.txt")), "latin-1");
		Path closed = write("site/closed.txt", "closed");
		Path shut = write("site/shut/a.txt", "a").getParent();
		List<String> goma = Stream
			.concat(Programs.unprivileged().stream(),
					Run.java(Files.copy(Run.JAR, this.home.resolve("goma.jar"))).stream())
			.toList();
		Programs.run("chmod", "-R", "a+rX", this.home.toString());
		Programs.run("chmod", "0", closed.toString());
		Programs.run("chmod", "444", shut.toString());
		// Everyone may read it but its owner, who is the server's user.
		Path owners = write("site/owners.txt", "closed");
		Programs.run("chmod", "044", owners.toString());
		if (Programs.unprivileged().contains("--reuid=65534")) {
			Programs.run("chown", "65534", owners.toString());
		}
		GopherTester tester = run(goma, "serve", this.home + "/site", "--port", "0", "--goma.files.charset=ISO-8859-1")
			.tester("gopher");
		assertThat(tester.get("").menu()).extracting(MenuItem::selector)
			.contains("/%C3%A9t%C3%A9")
			.doesNotContain("/closed.txt");
		assertThat(tester.get("/été").menu()).allMatch((item) -> item.label().equals("café.txt"))
			.map((item) -> tester.get(item.selector()).text())
			.containsExactlyInAnyOrder("utf-8", "latin-1");
		Stream.of("/closed.txt", "/shut", "/owners.txt")
			.forEach((selector) -> tester.get(selector).hasItem(ItemType.ERROR, "Resource not found"));
		assertThat(run(goma, "check", this.home + "/site").exitsWith(1).out()).contains("shut: withheld: its mode",
				"owners.txt: withheld: the server cannot read");
	}

	@Test
	void anOperatorsExclusionsHold() throws Exception {
		goma("serve hole --spring.autoconfigure.exclude=io.goma.autoconfigure.GomaAutoConfiguration").fails(1,
				"Every listener is turned off", "goma.server.enabled");
	}

	@Test
	void helpAndTheVersionStartNoSpring() throws Exception {
		List<String> java = Run.java(Run.JAR, "-Xlog:class+load:file=classes.log");
		assertThat(run(java, "--help").exitsWith(0).out()).contains("Usage: goma", "serve", "check");
		assertThat(this.home.resolve("classes.log")).content()
			.contains("picocli")
			.doesNotContain("SpringApplication", "ApplicationContext ");
		assertThat(goma("--version").exitsWith(0).out()).matches("goma [0-9.]+\\R");
	}

	@Test
	void theJarIsSmallAndHasNoDemonstration() throws Exception {
		assertThat(Files.size(Run.JAR)).isLessThanOrEqualTo(32_000_000);
		try (ZipFile jar = new ZipFile(Run.JAR.toFile())) {
			assertThat(jar.stream().map(ZipEntry::getName)).filteredOn((name) -> name.matches(
					"(io/goma/sample|gopher|phlog|org/(h2|postgresql|hibernate|springframework/(security|jdbc|data)))/.*|application.properties|schema.sql"))
				.isEmpty();
		}
	}

	@Test
	void aBlogsRepositoryNeedsNoOption() throws Exception {
		write("blog/_config.yml", "title: Tea notes\n");
		write("blog/_posts/2020-01-01-a.md", "---\ntitle: On tea\n---\nText");
		write("blog/_drafts/b.md", "Hush");
		assertThat(Programs.run("lynx", "-dump", goma("serve blog --port 0").url("gopher")))
			.contains("Tea notes", "2020-01-01 On tea")
			.doesNotContain("_config", "_drafts");
		assertThat(goma("check blog").exitsWith(0).out()).contains("_drafts: withheld");
	}

	@Test
	void itsOwnKeyAndConfigurationAreNotSentFromWithinTheSite() throws Exception {
		write("site/goma.conf", "goma.caps.location=Hush\n");
		write("site/a.txt", "Open");
		Run goma = goma("serve site --port 0 --gemini-port 0 --state site/keys --config site/goma.conf");
		GopherTester tester = goma.tester("gopher");
		assertThat(this.home.resolve("site/keys/server.pem")).exists();
		assertThat(tester.get("/").menu()).extracting(MenuItem::label).containsExactly("a.txt");
		Stream.of("/goma.conf", "/keys/server.pem")
			.forEach((selector) -> tester.get(selector).hasItem(ItemType.ERROR, "Resource not found"));
	}

}
