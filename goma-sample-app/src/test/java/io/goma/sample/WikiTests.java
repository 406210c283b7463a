package io.goma.sample;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;

import io.goma.ItemType;
import io.goma.autoconfigure.GopherServers;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** The sample's wiki, with real clients. */
class WikiTests {

	@TempDir
	static Path home;

	private static ConfigurableApplicationContext context;

	private static GopherTester tester;

	private static String site;

	private static String capsule;

	@BeforeAll
	static void start() {
		context = SpringApplication.run(SampleApplication.class, "--goma.server.port=0", "--goma.servers.gemini.port=0",
				"--goma.servers.gemini.protocols=gemini", "--goma.servers.gemini.routes=default",
				"--goma.servers.gemini.ssl.self-signed=" + home.resolve("tls"));
		tester = GopherTester.connect(context.getBean(GopherServer.class));
		site = "http://127.0.0.1:" + context.getBean(GopherServer.class).port();
		capsule = "127.0.0.1:" + context.getBean(GopherServers.class).get("gemini").port();
	}

	@AfterAll
	static void stop() {
		context.close();
	}

	private static String lastPicture(String page) {
		return tester.get("/wiki/" + page)
			.menu()
			.stream()
			.filter((item) -> item.type().equals(ItemType.IMAGE))
			.reduce((one, later) -> later)
			.orElseThrow()
			.selector();
	}

	@Test
	void chromiumEditsLosesARaceAndKeepsItsText() throws Exception {
		try (Chromium browser = new Chromium()) {
			browser.open(site + "/wiki/Tea/edit")
				.type("body", "Green\nor black")
				.click("button")
				.shows("Edit this page")
				.shows("or black");
			assertThat(browser.open(site + "/wiki/Tea/edit").evaluate("document.forms[0].body.value"))
				.isEqualTo("Green\nor black");
			Programs.curl("-F", "version=1", "-F", "body=By curl", site + "/wiki/Tea/edit");
			browser.type("body", "Too late").click("button").shows("Someone else has changed this page");
			assertThat(browser.evaluate("document.forms[0].body.value")).isEqualTo("Too late");
		}
		tester.get("/wiki/Tea").containsText("By curl");
	}

	@Test
	void chromiumUploadsAPictureWhoseScriptDoesNotRun() throws Exception {
		Path svg = Files.writeString(home.resolve("cat.svg"),
				"<svg xmlns='http://www.w3.org/2000/svg'><script>window.ran = true</script></svg>");
		try (Chromium browser = new Chromium()) {
			browser.open(site + "/wiki/Cat/picture")
				.choose("file", svg)
				.type("caption", "Kätzchen <b>")
				.click("button")
				.shows("Edit this page")
				.shows("Kätzchen <b>");
			assertThat(browser.open(site + lastPicture("Cat"))
				.evaluate("[document.documentElement.tagName, window.ran, origin]")).isEqualTo("svg,,null");
			assertThat(browser.open(svg.toUri().toString()).evaluate("window.ran")).isEqualTo("true");
			browser.open(site + "/wiki/Cat/picture")
				.choose("file", Files.write(home.resolve("large.png"), new byte[10 << 20]))
				.click("button")
				.shows("That is too large");
		}
	}

	@Test
	void curlUploadsAFormOrTheFileAlone() throws Exception {
		byte[] picture = new byte[1_500_000];
		new Random(1).nextBytes(picture);
		Path file = Files.write(home.resolve("noise.png"), picture);
		Programs.curl("-F", "file=@" + file, site + "/wiki/Noise/picture");
		assertThat(tester.get(lastPicture("Noise")).bytes()).isEqualTo(picture);
		Programs.curl("--data-binary", "@" + file, "-H", "Content-Type: image/png",
				site + "/wiki/Noise/picture?caption=Alone");
		assertThat(tester.get(lastPicture("Noise")).bytes()).isEqualTo(picture);
		assertThat(Programs.curl("-F", "file=@" + file + ";type=text/html", site + "/wiki/Noise/picture"))
			.contains("not a picture");
		tester.get("/wiki/Noise").hasItem(ItemType.IMAGE, "noise.png").hasItem(ItemType.IMAGE, "Alone");
	}

	@Test
	void theUmnClientEditsAndIsToldOfAConflictAndOfFiles() throws Exception {
		tester.submit("/wiki/Umn/edit", Map.of("body", "Before"));
		try (Terminal gopher = new Terminal(home, "gopher", site.replace("http:", "gopher:") + "/1/wiki/Umn")) {
			gopher.shows("Press RETURN")
				.type("Enter")
				.shows("Edit this page")
				.type("/", "Edit", "Enter", "Enter")
				.shows("> Before")
				.type("From Minnesota", "C-x");
			await().untilAsserted(() -> tester.get("/wiki/Umn").containsText("From Minnesota"));
			gopher.shows("Go to").type("u").shows("Edit this page").type("Enter").shows("Text");
			tester.submit("/wiki/Umn/edit", Map.of("body", "In between"));
			gopher.type("Too late", "C-x").shows("Someone else has changed").shows("Too late");
		}
		tester.get("/wiki/Umn").containsText("In between");
	}

	/** Lagrange is in no registry, so openssl sends what its source says that it does. */
	@Test
	void aTitanClientWithAnAccountEditsAndSignsTheFeed() throws Exception {
		Programs.certificate(Files.createDirectory(home.resolve("ann")));
		String step = gemini("/wiki/accounts/new").substring(3).strip();
		assertThat(gemini(step)).startsWith("10 Name");
		assertThat(gemini(gemini(step + "?Ann").substring(3).strip())).contains("signed Ann");
		tester.submit("/wiki/Titan/edit", Map.of("body", "Old\ntext"));
		String link = gemini(gemini("/wiki/Titan/edit").substring(3).strip()).replaceFirst("(?s).*=> (titan:\\S+).*",
				"$1");
		assertThat(openssl(link + "\r\n")).isEqualTo("20 text/gemini\r\nOld\ntext");
		String text = "=> Tea A link\n" + "More than a URL can hold.\n".repeat(100);
		assertThat(openssl(link.replace(";edit", ";mime=text/plain;size=" + text.length() + "\r\n" + text)))
			.isEqualTo("30 gemini://" + capsule + "/wiki/Titan\r\n");
		assertThat(gemini("/wiki/Titan")).contains("=> /wiki/Tea A link");
		assertThat(gemini("/wiki/changes/atom.xml")).containsSubsequence("gemini://" + capsule + "/wiki/Titan",
				"<name>Ann</name>", "<name>A guest</name>");
		assertThat(Programs.feed(Programs.curl(site + "/wiki/changes/atom.xml"), "sfeed"))
			.contains(site + "/wiki/Titan", "Ann");
	}

	private static String gemini(String path) throws Exception {
		return openssl("gemini://" + capsule + path + "\r\n");
	}

	private static String openssl(String request) throws Exception {
		return Programs.feed(request, "sh", "-c", "'" + Programs.find("openssl") + "' s_client -quiet -connect "
				+ capsule + " -cert " + home + "/ann/cert.pem -key " + home + "/ann/key.pem 2>/dev/null");
	}

}
