package io.goma.keeper;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.stream.Stream;

import io.goma.sample.Programs;
import io.goma.sample.Terminal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class SitesIT extends KeeperFixture {

	private static final String SITES = " --site z.example=hole --site b.example=~/capsule";

	@BeforeEach
	void addACapsule() throws IOException {
		write("capsule/index.gmi", "# The capsule\n=> lost.gmi");
	}

	private static String browse(String url, String host, String... options) throws Exception {
		int port = URI.create(url).getPort();
		return Programs.curl(Stream
			.concat(Stream.of("--resolve", host + ":" + port + ":127.0.0.1",
					URI.create(url).getScheme() + "://" + host + ":" + port + "/"), Stream.of(options))
			.toArray(String[]::new));
	}

	@Test
	void eachSiteIsServedUnderItsNameAndTheFirstInGopher() throws Exception {
		Run goma = goma(
				"serve --port 0 --gemini-port 0 --https-port 0 --search --access-log access.log --goma.sites[b.example].aliases=localhost"
						+ SITES);
		goma.tester("gopher").get("/note.txt").hasText("A gopher digs");
		assertThat(browse(goma.url("https"), "b.example", "--cacert",
				this.home + "/.local/state/goma/sites/b.example.pem"))
			.contains("The capsule");
		try (Terminal amfora = new Terminal(this.home, "amfora",
				goma.url("gemini").replace("z.example", "localhost"))) {
			amfora.redrawsOn("F12").shows("The capsule");
		}
		await().untilAsserted(
				() -> assertThat(this.home.resolve("access.log")).content().contains("z.example:", "b.example:"));
	}

	@Test
	void aCertificateServesBrowsersAndGeminiAndNoneIsMade() throws Exception {
		Programs.certificate(this.home);
		Run goma = goma(
				"serve hole --port 0 --https-port 0 --gemini-port 0 --state state --cert cert.pem --key key.pem");
		assertThat(Programs.curl("--cacert", this.home + "/cert.pem", "-H", "Accept: text/html", goma.url("https")))
			.contains("Welcome", goma.url("gopher"));
		assertThat(Programs.run("openssl", "s_client", "-connect", URI.create(goma.url("gemini")).getAuthority()))
			.contains(Files.readString(this.home.resolve("cert.pem")));
		assertThat(this.home.resolve("state")).doesNotExist();
	}

	@Test
	void aBundleServesHttpsAndGoesWithAStateDirectory() throws Exception {
		Run goma = goma(
				"serve hole --port 0 --https-port 0 --gemini-port 0 --state state --goma.servers.gemini.ssl.bundle=hole "
						+ String.join(" ", Programs.certificate(this.home)));
		assertThat(Programs.curl("--cacert", this.home + "/cert.pem", goma.url("https"))).contains("Welcome");
	}

	@Test
	void theCheckAndTheExportTakeTheSameSites() throws Exception {
		assertThat(goma("check --gemini" + SITES).exitsWith(1).out()).containsSubsequence("The site z.example:",
				"No broken links", "The site b.example:", "broken link: /lost.gmi");
		assertThat(goma("export --to-gemini out" + SITES).exitsWith(0).out())
			.contains("b.example/index.gmi: broken link");
		assertThat(this.home.resolve("out/z.example/note.txt")).hasContent("A gopher digs");
		assertThat(this.home.resolve("out/b.example").toFile().list()).containsExactly("index.gmi");
		assertThat(this.home.resolve(".local")).doesNotExist();
	}

	@Test
	void aUsersFaultsAreGroupedAndDoNotFailTheCheck() throws Exception {
		write("home/ann/public_gemini/index.gmi", "=> lost.gmi");
		assertThat(goma("check hole --goma.files.users=home/*/public_gemini").exitsWith(0).out())
			.containsSubsequence("For the user ann:", "broken link", "For the keeper:", "No broken links");
	}

}
