package io.goma.sample;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Follows the manual's recipe for a small machine, with the sample as the application.
 */
class SmallMachineIT {

	@TempDir
	Path install;

	@TempDir
	Path root;

	private Path classLog;

	private List<String> command;

	@BeforeEach
	void followTheRecipe() throws Exception {
		Programs.run("sh", "-ec",
				here(Manual.block("## A small machine", "sh")).replace("-jar app.jar", "-jar " + App.JAR)
					.replaceAll("(?m)^java ", App.JAVA + " "));
		this.classLog = this.install.resolve("classes.log");
		this.command = new ArrayList<>(List.of(App.JAVA, "-Xlog:class+load:file=" + this.classLog));
		this.command.addAll(List.of(here(Manual.block("## A small machine", "ini"))
			.replaceFirst("(?s).*ExecStart=/usr/bin/java (.*?)\n.*", "$1")
			.split(" +", -1)));
		Files.writeString(this.root.resolve("note.txt"), "A gopher digs");
	}

	private String here(String text) {
		return text.replace("/app.jar", "/goma-sample-app.jar")
			.replace("/opt/goma", this.install.toString())
			.replace("/var/gopher", this.root.toString());
	}

	@Test
	void theAccessLogGetsAFileOfBareLines() throws Exception {
		try (App app = new App(this.command, Manual.accessLogIn(this.install))) {
			app.tester().get("/note.txt");
			await().untilAsserted(() -> assertThat(this.install.resolve("access.log")).content()
				.matches("127.0.0.1 - - \\[.*] \"GET /note.txt HTTP/1.0\" 200 13 \"-\" \"Gopher\"\n"));
			assertThat(app.log()).doesNotContain("note.txt");
		}
	}

	@Test
	void itStartsFromTheArchiveAndLoadsNothingThatAHoleDoesNotUse() throws Exception {
		try (App app = new App(this.command, List.of())) {
			app.tester().get("/note.txt").containsText("A gopher digs");
			assertThat(app.log()).doesNotContain("warning", "WARN");
		}
		List<String> loaded = Files.readAllLines(this.classLog);
		assertThat(loaded).filteredOn((line) -> line.contains(" io.goma.server.GopherServer "))
			.singleElement()
			.asString()
			.contains("shared objects file");
		assertThat(loaded.stream()
			.filter((line) -> line.matches(
					".* (org.(hibernate|h2|postgresql|apache.lucene|commonmark|tomlj)|com.zaxxer|tools.jackson|io.netty.internal.tcnative|io.goma.(sample.demo|internal.phlog))\\..*")))
			.isEmpty();
	}

	@Test
	void itHasRoomForAPhlogSearchAndGeminiOnEitherEngine(@TempDir Path posts) throws Exception {
		Files.writeString(posts.resolve("2020-01-01-first.md"), "# First\n\nA burrow\n");
		for (boolean loads : List.of(true, false)) {
			this.command.add(1, "-Dio.netty.handler.ssl.noOpenSsl=" + !loads);
			try (App app = new App(this.command, List.of("--goma.phlog.root=" + posts, "--goma.search.enabled=true",
					"--goma.gemini.enabled=true", "--goma.server.ssl.self-signed=" + this.install.resolve("tls")))) {
				app.tester().gemini("/phlog").containsText("First");
				await().atMost(Duration.ofSeconds(30))
					.untilAsserted(() -> app.tester().search("/search", "digs").containsText("note.txt"));
				assertThat(app.log())
					.containsOnlyOnce(loads ? "uses BoringSSL" : "uses the JDK's engine: BoringSSL did not load");
			}
			this.command.remove(1);
		}
	}

}
