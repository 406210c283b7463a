package io.goma.sample;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

import org.junit.jupiter.api.BeforeAll;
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
	static Path install;

	private Path classLog;

	private List<String> command;

	@BeforeAll
	static void makeTheArchive() throws Exception {
		Programs.run("sh", "-ec",
				here(Manual.block("## A small machine", "sh")).replace("-jar app.jar", "-jar " + App.JAR)
					.replaceAll("(?m)^java ", App.JAVA + " "));
	}

	@BeforeEach
	void readTheUnit() throws Exception {
		this.classLog = install.resolve("classes.log");
		this.command = new ArrayList<>(List.of(App.JAVA, "-Xlog:class+load:file=" + this.classLog));
		this.command.addAll(List.of(here(Manual.block("## A small machine", "ini"))
			.replaceFirst("(?s).*ExecStart=/usr/bin/java (.*?)\n.*", "$1")
			.strip()
			.split(" +", -1)));

	}

	private static String here(String text) {
		return text.replace("/app.jar", "/goma-sample-app.jar")
			.replace("/opt/goma", install.toString())
			.replace("--goma.files.root=/var/gopher", "");
	}

	@Test
	void theAccessLogGetsAFileOfBareLines() throws Exception {
		try (App app = new App(this.command, List.of("--goma.access-log.file=" + install.resolve("access.log")))) {
			app.tester().get("/about.txt");
			await().untilAsserted(() -> assertThat(install.resolve("access.log")).content()
				.matches(
						"127.0.0.1:[0-9]+ 127.0.0.1 - - \\[.*] \"GET /about.txt HTTP/1.0\" 200 [0-9]+ \"-\" \"Gopher\"\n"));
			assertThat(app.log()).doesNotContain("about.txt");
		}
	}

	@Test
	void itStartsFromTheArchive() throws Exception {
		try (App app = new App(this.command, List.of())) {
			app.tester().get("").containsText("About this hole");
			assertThat(app.log()).doesNotContain("warning", "WARN");
		}
		List<String> loaded = Files.readAllLines(this.classLog);
		assertThat(loaded).filteredOn((line) -> line.contains(" io.goma.server.GopherServer "))
			.singleElement()
			.asString()
			.contains("shared objects file");

	}

	@Test
	void itHasRoomForAPhlogSearchAndGeminiOnEitherEngine() throws Exception {
		for (boolean loads : List.of(true, false)) {
			this.command.add(1, "-Dio.netty.handler.ssl.noOpenSsl=" + !loads);
			try (App app = new App(this.command,
					List.of("--goma.gemini.enabled=true", "--goma.server.ssl.self-signed=" + install.resolve("tls")))) {
				app.tester().gemini("/phlog").containsText("One post, three ways");
				await().atMost(Duration.ofSeconds(30))
					.untilAsserted(() -> app.tester().search("/find", "pantry").containsText("plain text first"));
				assertThat(app.log())
					.containsOnlyOnce(loads ? "uses BoringSSL" : "uses the JDK's engine: BoringSSL did not load");
			}
			this.command.remove(1);
		}
	}

}
