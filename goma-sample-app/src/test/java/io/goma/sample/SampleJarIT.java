package io.goma.sample;

import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.test.GopherTester;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The packaged jar, started as an operator would. */
class SampleJarIT {

	@TempDir
	Path root;

	@Test
	void withAotItServesItsHomeMenuFromInsideTheJarAndEndsOnSigterm() throws Exception {
		try (App app = App.jar(List.of("env", "JAVA_TOOL_OPTIONS=-Dspring.aot.enabled=true"), App.JAR)) {
			app.tester().get("").hasItem(ItemType.TEXT, "About this hole");
			app.tester().get("/library").hasItem(ItemType.TEXT, "gopher-by-hand.txt");
			app.tester().get("/quick/aot").hasText("Hello /quick/aot World!");
			app.tester().search("/guestbook/sign", "ahead of time").containsText("Thank you");
			app.tester().submit("/boards/TCP%2FIP/new", "ann", "AOT", "1", "It works").containsText("ann wrote");
			app.tester().submit("/boards/TCP%2FIP/new", "ann", "", "0").containsText("Title must not be blank");
			app.tester().submit("/boards/TCP%2FIP/1/delete", "admin", "rules").containsText("Start a topic");
			app.tester().get("/boards/TCP%2FIP/1").hasItem(ItemType.ERROR, "No such board, page or topic");
			app.tester().get("/../application.properties").hasItem(ItemType.ERROR, "Resource not found");
			try (Socket countdown = new Socket(InetAddress.getLoopbackAddress(), app.port())) {
				countdown.getOutputStream().write("/countdown\r\n".getBytes(UTF_8));
				assertThat(countdown.getInputStream().read()).isEqualTo('1');
				app.process.destroy();
				assertThat(countdown.getInputStream()).asString(UTF_8).endsWith("Lift-off!\r\n.\r\n");
			}
			assertThat(app.exitCode()).isEqualTo(143);
			assertThat(app.log()).contains("Starting AOT-processed").doesNotContain(" WARN ", " ERROR ");
		}
	}

	@Test
	void withARootItServesOnlyThatEvenUnderTheCLocaleAndWithoutPrivileges(@TempDir Path install) throws Exception {
		Files.createDirectory(Path.of(URI.create(this.root.toUri() + "%C3%A9t%C3%A9")));
		Files.writeString(Path.of(URI.create(this.root.toUri() + "%C3%A9t%C3%A9/caf%C3%A9.txt")), "utf-8");
		Files.writeString(Path.of(URI.create(this.root.toUri() + "%C3%A9t%C3%A9/caf%E9.txt")), "latin-1");
		Path closed = Files.writeString(this.root.resolve("closed.txt"), "closed");
		Path jar = shareJar(install);
		Files.setPosixFilePermissions(closed, Set.of());
		try (App app = App.jar(Programs.unprivileged(), jar, "--goma.files.root=" + this.root)) {
			GopherTester tester = app.tester();
			assertThat(tester.get("").menu()).extracting(MenuItem::selector).containsExactly("/%C3%A9t%C3%A9");
			assertThat(tester.get("/été").menu()).allMatch((item) -> item.label().equals("café.txt"))
				.map((item) -> tester.get(item.selector()).text())
				.containsExactlyInAnyOrder("utf-8", "latin-1");
			tester.get("/closed.txt").hasItem(ItemType.ERROR, "Forbidden");
			tester.get("/hello/you").hasItem(ItemType.ERROR, "Resource not found");
			tester.get("/boards").hasItem(ItemType.ERROR, "Resource not found");
			assertThat(app.log()).doesNotContain("Hikari");
		}
	}

	@Test
	void aDirectoryThatCannotBeEnteredIsAnErrorAndAFinding(@TempDir Path install) throws Exception {
		Files.writeString(Files.createDirectory(this.root.resolve("shut")).resolve("a.txt"), "a");
		Path jar = shareJar(install);
		Programs.run("chmod", "444", this.root + "/shut");
		try (App app = App.jar(Programs.unprivileged(), jar, "--goma.files.root=" + this.root);
				App check = App.jar(Programs.unprivileged(), jar, "--goma.files.root=" + this.root,
						"--goma.files.check=true")) {
			app.tester().get("/shut").hasItem(ItemType.ERROR, "Forbidden");
			assertThat(check.exitCode()).isEqualTo(1);
			assertThat(check.log()).contains("shut: left out: it cannot be read or entered. Run chmod");
		}
	}

	@Test
	void port70WithoutThePrivilegeIsExplained(@TempDir Path install) throws Exception {
		Path firstFree = Path.of("/proc/sys/net/ipv4/ip_unprivileged_port_start");
		assumeTrue(Files.exists(firstFree) && Integer.parseInt(Files.readAllLines(firstFree).get(0)) > 70,
				"Anyone may bind port 70 here");
		try (App app = App.jar(Programs.unprivileged(), shareJar(install), "--goma.files.root=" + this.root,
				"--goma.server.port=70")) {
			assertThat(app.exitCode()).isEqualTo(1);
			assertThat(app.log()).contains("APPLICATION FAILED TO START", "CAP_NET_BIND_SERVICE");
		}
	}

	private Path shareJar(Path install) throws Exception {
		Path jar = Files.copy(App.JAR, install.resolve("app.jar"));
		Programs.run("chmod", "-R", "a+rX", install.toString(), this.root.toString());
		return jar;
	}

	@Test
	void theLinkCheckPrintsItsFindingsAndSetsTheExitCode() throws Exception {
		Files.writeString(this.root.resolve("gophermap"), "0Note\tnote.txt\n=date\n");
		try (App app = App.jar("--goma.files.root=" + this.root, "--goma.files.check=true")) {
			assertThat(app.exitCode()).isEqualTo(1);
			assertThat(app.log().lines()).contains("gophermap:1: broken link: /note.txt")
				.endsWith("The properties that this hole needs:", "goma.files.scripts=true")
				.noneMatch((line) -> line.contains("started at"));
		}
		Files.createFile(this.root.resolve("note.txt"));
		try (App app = App.jar("--goma.files.root=" + this.root, "--goma.files.check=true",
				"--goma.files.scripts=true")) {
			assertThat(app.exitCode()).isZero();
		}
	}

	@Test
	void aMissingRootStopsStartUp() throws Exception {
		try (App app = App.jar("--goma.files.root=" + this.root.resolve("none"))) {
			assertThat(app.exitCode()).isEqualTo(1);
			assertThat(app.log()).contains("none' does not exist", "Set goma.files.root");
		}
	}

	@Test
	void renewedPemFilesAreServedWithNoRestart(@TempDir Path pem) throws Exception {
		Files.writeString(this.root.resolve("a"), "secure");
		try (App app = App
			.jar(Stream.concat(Programs.certificate(pem).stream(), Stream.of("--goma.files.root=" + this.root))
				.toArray(String[]::new))) {
			Callable<String> fetch = () -> Programs.curl("--cacert", pem + "/cert.pem",
					"gophers://127.0.0.1:" + app.port() + "/0/a");
			assertThat(fetch.call()).isEqualTo("secure");
			Programs.certificate(pem);
			await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> assertThat(fetch.call()).isEqualTo("secure"));
		}
	}

	@Test
	void helpStartsNothing() throws Exception {
		try (App app = App.jar("--help")) {
			assertThat(app.exitCode()).isZero();
			assertThat(app.log()).startsWith("Usage: ").contains("goma.jar serve DIR").doesNotContain("started at");
		}
	}

	@Test
	void whatItIgnoresGetsAWarningThatPointsToGomaServe() throws Exception {
		try (App app = App.jar("hole", "--port=70", "--goma.files.rot=hole", "--sample.env.password=other")) {
			app.tester().get("").hasItem(ItemType.TEXT, "About this hole");
			await().untilAsserted(() -> assertThat(app.log().lines().filter((line) -> line.contains("use goma serve")))
				.map((line) -> line.replaceFirst(".* WARN .* ignores (\\S+)\\. .*", "$1"))
				.containsExactly("hole", "--port", "goma.files.rot"));
		}
	}

}
