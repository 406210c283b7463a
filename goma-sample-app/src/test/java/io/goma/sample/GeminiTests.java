package io.goma.sample;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.autoconfigure.GopherServers;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class GeminiTests {

	@TempDir
	Path home;

	@Test
	void amforaOpensTheSampleSearchesAndSignsTheGuestbook() throws Exception {
		Path settings = Files.writeString(this.home.resolve("amfora.toml"), "[a-general]\nauto_redirect = true\n");
		try (ConfigurableApplicationContext context = SpringApplication.run(SampleApplication.class,
				"--goma.server.port=0", "--goma.servers.gemini.port=0", "--goma.servers.gemini.protocols=gemini",
				"--goma.servers.gemini.routes=default",
				"--goma.servers.gemini.ssl.self-signed=" + this.home.resolve("tls"))) {
			Files.copy(settings, Files.createDirectories(this.home.resolve(".config/amfora")).resolve("config.toml"));
			GopherTester gopher = GopherTester.connect(context.getBean(GopherServer.class));
			await().untilAsserted(() -> gopher.search("/find", "pantry").containsText("[pantry]"));
			try (Terminal amfora = new Terminal(this.home, "amfora",
					context.getBean(GopherServers.class).get("gemini").urls().get(0))) {
				// amfora now and then leaves a page that it has loaded blank until the
				// next key.
				amfora.redrawsOn("F12");
				open(amfora.shows("the GOpher MAchine"), "Search the hole").shows("Type your search")
					.type("pantry", "Enter", "Enter");
				open(amfora.shows("Search: pantry"), "2026-11-02 plain text first").shows("the pantry").type("b");
				amfora.shows("Search: pantry").type("b");
				open(amfora, "Sign the guestbook").shows("Cancel")
					.type("from amfora + me", "Enter", "Enter")
					.shows("Thank you for signing.");
				amfora.type("R").shows("Thank you for signing.");
			}
			assertThat(gopher.get("/guestbook").text()).containsOnlyOnce("from amfora + me");
		}
	}

	private static Terminal open(Terminal amfora, String label) throws Exception {
		Matcher link = Pattern.compile("\\[([0-9]+)] +" + label).matcher(amfora.shows(label).screen());
		assertThat(link.find()).isTrue();
		return amfora.type("Space", link.group(1), "Enter");
	}

}
