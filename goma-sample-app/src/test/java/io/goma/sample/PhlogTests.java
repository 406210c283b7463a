package io.goma.sample;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class PhlogTests {

	@TempDir
	Path home;

	private static ConfigurableApplicationContext run(String... options) {
		return SpringApplication.run(SampleApplication.class,
				Stream.concat(Stream.of("--goma.server.port=0"), Stream.of(options)).toArray(String[]::new));
	}

	@Test
	void theDemonstrationHasAPhlogThatFeedReadersReadAndASearchBesideTheGlossary() throws Exception {
		try (ConfigurableApplicationContext context = run()) {
			GopherServer server = context.getBean(GopherServer.class);
			GopherTester tester = GopherTester.connect(server);
			await().untilAsserted(
					() -> tester.search("/find", "pantry").hasItem(ItemType.TEXT, "2026-11-02 plain text first"));
			tester.search("/search", "phlog").containsText("Phlog: a journal");
			assertThat(Programs.run("lynx", "-dump", server.urls().get(0) + "1/phlog/2026-12-01-one-post-three-ways"))
				.contains("links[1] become", "0/phlog/2026-11-02-plain-text-first.txt");
			assertThat(Programs.feed(Programs.curl(server.urls().get(0) + "0/phlog/atom.xml"), "sfeed").lines())
				.hasSize(3)
				.anyMatch((
						line) -> line.contains("\tOne post, three ways\t" + server.urls().get(0) + "1/phlog/2026-12-01")
								&& line.contains("<table>"));
			Path urls = Files.writeString(this.home.resolve("urls"),
					"http://127.0.0.1:" + server.port() + "/phlog/atom.xml\n");
			assertThat(Programs.run("env", "HOME=" + this.home, "no_proxy=*", Programs.find("newsboat"), "-u",
					urls.toString(), "-x", "reload", "print-unread"))
				.contains("3 unread");
		}
	}

}
