package io.goma.keeper;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.sample.Programs;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class CheckIT extends KeeperFixture {

	@Test
	void itPrintsWhatTheManualShowsAndItsPropertiesMendTheSite() throws Exception {
		write("hole/gophermap", "Welcome\n0First\tfirst.txt\n0Second\tsecond.txt\n");
		write("hole/about.txt~", "");
		write("hole/cgi-bin/hello", "#!/bin/sh\necho hello\n").toFile().setExecutable(true);
		Matcher example = Pattern.compile("(?s)\\$ goma check /var/gopher\n(.*?)```")
			.matcher(Files.readString(Path.of("../docs/checking.md")));
		assertThat(example.find()).isTrue();
		String report = goma("check hole").exitsWith(1).out();
		assertThat(report).isEqualTo(example.group(1));
		write("hole/first.txt", "");
		write("hole/second.txt", "");
		write("goma.conf", report.substring(report.indexOf("\ngoma.")));
		assertThat(goma("check hole --config goma.conf").exitsWith(0).out()).endsWith(
				"No broken links, and nothing that a visitor would miss. 1 file or folder is withheld, which is no fault.\n");
	}

	@Test
	void itKnowsWhatServeWouldAnswerAndOpensNoPort() throws Exception {
		write("capsule/index.gmi", "=> /phlog/2020-01-01-a\n=> /search");
		write("posts/2020-01-01-a.md", "[Home](/)");
		try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			goma("check capsule --phlog posts --search --port %d --gemini".formatted(taken.getLocalPort()))
				.exitsWith(0);
		}
		assertThat(this.home.resolve(".local")).doesNotExist();
		assertThat(goma("check capsule --phlog posts").exitsWith(1).out()).contains("broken link: /search",
				"1 finding, with 1 cure.");
	}

	@Test
	void onlyATerminalSeesProgressAndOnlyForALargeSite() throws Exception {
		List<String> terminal = List.of(Programs.find("script"), "-qec",
				String.join(" ", Run.java(Run.JAR)) + " check hole", "/dev/null");
		assertThat(run(terminal).exitsWith(0).out()).startsWith("No broken links");
		for (int i = 0; i < 450; i++) {
			write("hole/" + i + ".txt", "");
		}
		assertThat(run(terminal).exitsWith(0).out())
			.matches("\rChecking: 200 files so far\rChecking: 400 files so far\r +\rNo broken links.*\\R");
		Run piped = goma("check hole").exitsWith(0);
		assertThat(piped.out() + piped.err()).doesNotContain("Checking");
	}

}
