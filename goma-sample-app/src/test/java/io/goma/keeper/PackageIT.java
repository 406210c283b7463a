package io.goma.keeper;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

import io.goma.sample.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.OptionSpec;

import static org.assertj.core.api.Assertions.assertThat;

/** The files of the package, unpacked and not installed. .ci/package installs it. */
class PackageIT extends KeeperFixture {

	private Path usr;

	@BeforeEach
	void unpack() throws Exception {
		Programs.run("dpkg-deb", "-x", "target/goma.deb", this.home + "/unpacked");
		this.usr = this.home.resolve("unpacked/usr");
	}

	private List<String> launcher(String... variables) {
		return Stream.of(List.of("env"), List.of(variables), List.of(this.usr + "/bin/goma"))
			.flatMap(List::stream)
			.toList();
	}

	/** Serves the hole, and says where the JVM found the server's class. */
	private String serve(String... variables) throws Exception {
		Files.deleteIfExists(this.home.resolve("classes.log"));
		try (Run goma = run(Stream
			.concat(Stream.of("env", "JAVA_OPTS=-Xlog:class+load:file=classes.log"), launcher(variables).stream())
			.toList(), "serve", "hole", "--port", "0")) {
			goma.tester("gopher").get("/note.txt").hasText("A gopher digs");
			assertThat(goma.out()).startsWith("Serving at");
			assertThat(goma.err()).isEmpty();
		}
		return Files.readString(this.home.resolve("classes.log"))
			.replaceFirst("(?s).* io.goma.server.GopherServer source: (.*?)\n.*", "$1");
	}

	private Path archive() {
		assertThat(this.home.resolve(".cache/goma").toFile().list()).containsOnly("classes.jsa", "classes.jsa.for");
		return this.home.resolve(".cache/goma/classes.jsa");
	}

	@Test
	void theLauncherMakesAnArchiveOnceAndAgainForANewJarOrADamagedArchive() throws Exception {
		run(launcher(), "serve", "--help").exitsWith(0);
		assertThat(this.home.resolve(".cache")).doesNotExist();
		assertThat(serve()).startsWith("shared objects file");
		FileTime made = Files.getLastModifiedTime(archive());
		assertThat(serve()).startsWith("shared objects file");
		assertThat(Files.getLastModifiedTime(archive())).isEqualTo(made);
		Files.setLastModifiedTime(this.usr.resolve("share/goma/goma.jar"), FileTime.from(Instant.now()));
		assertThat(serve()).startsWith("shared objects file");
		assertThat(Files.getLastModifiedTime(archive())).isGreaterThan(made);
		Programs.run("truncate", "-s", "100000", archive().toString());
		run(launcher(), "--version").exitsWith(0);
		assertThat(serve()).startsWith("shared objects file");
	}

	@Test
	void theLauncherWorksWhereNoArchiveCanBeMade() throws Exception {
		assertThat(serve("XDG_CACHE_HOME=" + this.home + "/hole/note.txt")).endsWith("goma.jar");
		write("jdk/bin/java", "#!/bin/sh\ncase \"$*\" in *AtExit*) echo >>'%s/tries'; exit 1;; esac\nexec '%s' \"$@\"\n"
			.formatted(this.home, Run.JAVA)).toFile().setExecutable(true);
		for (int start = 0; start < 2; start++) {
			assertThat(serve("JAVA_HOME=" + this.home + "/jdk")).endsWith("goma.jar");
		}
		assertThat(this.home.resolve("tries")).hasSize(1);
		run(launcher("JAVA_HOME=/nonexistent"), "--version").fails(1, "no java in /nonexistent/bin", "JAVA_HOME");
	}

	@Test
	void theLauncherTakesAnyNameInTheCLocale() throws Exception {
		assertThat(run(List.of("sh", "-c",
				"d=$(printf 'caf\\303\\251 *'); mv hole \"$d\"; LC_ALL=C \"$0\" check \"$d\" && mv \"$d\" hole",
				this.usr + "/bin/goma"))
			.exitsWith(0)
			.out()).startsWith("No broken links");
	}

	@Test
	void theManPageAndTheCompletionHaveEveryOption() throws Exception {
		List<String> options = Goma.commandLine()
			.getSubcommands()
			.get("serve")
			.getCommandSpec()
			.options()
			.stream()
			.map(OptionSpec::longestName)
			.toList();
		assertThat(Programs.run("man", "--warnings", "-E", "ascii", "-l", this.usr + "/share/man/man1/goma.1.gz"))
			.contains(options)
			.doesNotContain("warning", "[[");
		assertThat(Programs.run("bash", "-c",
				"compopt() { :; }; . \"$0\"; COMP_LINE='goma serve --'; COMP_WORDS=($COMP_LINE); COMP_CWORD=2; _complete_goma; printf '%s\\n' \"${COMPREPLY[@]}\"",
				this.usr + "/share/bash-completion/completions/goma")
			.lines()).containsExactlyInAnyOrderElementsOf(options);
	}

	@Test
	void eachSettingThatTheConfigurationSuggestsIsOne() throws Exception {
		write("hole/phlog/2020-01-01-a.md", "A post");
		Programs.run("openssl", "req", "-x509", "-nodes", "-subj", "/CN=gopher.example.org", "-keyout",
				this.home + "/privkey.pem", "-out", this.home + "/fullchain.pem");
		write("goma.conf",
				Files.readString(this.usr.resolveSibling("etc/goma/application.properties"))
					.replace("#goma.", "goma.")
					.replaceAll("/var/gopher|/srv/other", "hole")
					.replaceAll("/etc/letsencrypt/live/gopher.example.org/|/var/log/goma/", ""));
		goma("check --config goma.conf").exitsWith(0);
	}

}
