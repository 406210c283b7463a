package io.goma.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

import io.goma.autoconfigure.GopherServers;
import io.goma.server.GopherServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** Feed readers on a gemlog that also has a tagged post in Markdown. */
class GemlogClientTests {

	@TempDir
	Path home;

	private ConfigurableApplicationContext context;

	@BeforeEach
	void serve() throws IOException {
		Path posts = Files.createDirectory(this.home.resolve("gemlog"));
		Files.writeString(posts.resolve("2020-01-05-tea.gmi"), "# Brewing oolong\n\nSteep it twice.\n");
		Files.writeString(posts.resolve("pots.md"),
				"Title: Clay pots\nDate: 2020-01-06\nTags: green tea\n\nRinse them.\n");
		this.context = SpringApplication.run(SampleApplication.class, "--goma.server.port=0",
				"--goma.phlog.root=" + posts, "--goma.servers.gemini.port=0", "--goma.servers.gemini.protocols=gemini",
				"--goma.servers.gemini.routes=default",
				"--goma.servers.gemini.ssl.self-signed=" + this.home.resolve("tls"));
	}

	@AfterEach
	void stop() {
		this.context.close();
	}

	@Test
	void sfeedAndNewsboatReadTheWholeFeedAndATags() throws Exception {
		GopherServer server = this.context.getBean(GopherServer.class);
		assertThat(Programs.feed(Programs.curl(server.urls().get(0) + "0/phlog/atom.xml"), "sfeed").lines()).hasSize(2)
			.anyMatch((line) -> line.contains("\tBrewing oolong\t" + server.urls().get(0) + "1/phlog/2020-01-05-tea\t")
					&& line.contains("Steep it twice."));
		assertThat(Programs.feed(Programs.curl(server.urls().get(0) + "0/phlog/tags/green%20tea/atom.xml"), "sfeed")
			.lines()).singleElement().asString().contains("\tClay pots\t");
		String phlog = "http://127.0.0.1:" + server.port() + "/phlog";
		Path urls = Files.writeString(this.home.resolve("urls"), phlog + "/tags/green%20tea/atom.xml\n");
		String[] newsboat = { "HOME=" + this.home, "no_proxy=*", Programs.find("newsboat"), "-u", urls.toString(), "-x",
				"reload", "print-unread" };
		assertThat(Programs.run("env", newsboat)).contains("1 unread");
		Files.writeString(urls, phlog + "/atom.xml\n");
		assertThat(Programs.run("env", newsboat)).contains("2 unread");
	}

	@ParameterizedTest
	@CsvSource({ "phlog/atom.xml, Brewing oolong", "phlog/tags/green%20tea/atom.xml, Clay pots" })
	void amforaFetchesASubscription(String feed, String title) throws Exception {
		Path kept = Files.createDirectories(this.home.resolve(".local/share/amfora")).resolve("subscriptions.json");
		Files.writeString(kept,
				"{\"feeds\": {\"" + this.context.getBean(GopherServers.class).get("gemini").urls().get(0) + feed
						+ "\": {}}, \"pages\": {}}");
		try (Terminal amfora = new Terminal(this.home, "amfora", "")) {
			await().untilAsserted(() -> assertThat(kept).content().contains(title));
			amfora.redrawsOn("F12").shows("New Tab");
			assertThat(amfora.type("C-a").shows(title).screen()).contains("2020");
		}
	}

}
