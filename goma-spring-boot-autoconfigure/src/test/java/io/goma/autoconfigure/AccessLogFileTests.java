package io.goma.autoconfigure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class AccessLogFileTests extends SitesFixture {

	@Test
	void itNamesTheHostSurvivesRotationAndIsNeverSent(CapturedOutput output) {
		Path log = this.home.resolve("a/access.log");
		sites("goma.access-log.file=@/a/access.log").run((context) -> {
			assertThat(log).doesNotExist();
			gemini(context, "www.b.example", "/name.txt");
			await().untilAsserted(() -> assertThat(log).content()
				.matches(
						"b.example:1965 127.0.0.1 - - \\[.*] \"GET /name.txt HTTP/1.0\" 200 [0-9]+ \"-\" \"Gemini\"\n"));
			assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(log))).endsWith("---");
			Path old = Files.move(log, log.resolveSibling("access.log.1"));
			Files.setPosixFilePermissions(old, PosixFilePermissions.fromString("rw-r--r--"));
			assertThat(http(context, "c.example", "/access.log.1")).startsWith("HTTP/1.1 404");
			await().untilAsserted(
					() -> assertThat(log).content().startsWith("a.example:").contains("\" 404 ").hasLineCount(1));
			assertThat(old).content().hasLineCount(1);
		});
		assertThat(output).doesNotContain("\"GET ");
	}

	@Test
	void aFileThatCannotBeWrittenStopsStartUpOrIsWarnedOfOnce(CapturedOutput output) throws IOException {
		ApplicationContextRunner server = sites("goma.servers.gemini.enabled=false",
				"goma.access-log.file=@/logs/access.log");
		server
			.run((context) -> assertThat(context).getFailure().hasStackTraceContaining("access.log cannot be written"));
		Path logs = Files.createDirectory(this.home.resolve("logs"));
		server.run((context) -> {
			Files.delete(logs);
			for (int i = 0; i < 3; i++) {
				GopherTester.inProcess(listener(context, "default")).get("/name.txt").hasText("I am a");
			}
			Files.createDirectory(logs);
			GopherTester.inProcess(listener(context, "default")).get("/name.txt");
			assertThat(logs.resolve("access.log")).content().hasLineCount(1);
		});
		assertThat(output).containsOnlyOnce("loses its lines");
	}

}
