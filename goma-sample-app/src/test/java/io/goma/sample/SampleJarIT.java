package io.goma.sample;

import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;

import io.goma.ItemType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** The packaged jar, started as an operator would. */
class SampleJarIT {

	@Test
	void withAotItServesItsHomeMenuFromInsideTheJarAndEndsOnSigterm() throws Exception {
		try (App app = App.jar(List.of("env", "JAVA_TOOL_OPTIONS=-Dspring.aot.enabled=true"), App.JAR)) {
			app.tester().get("").hasItem(ItemType.TEXT, "About this hole");
			app.tester().get("/library").hasItem(ItemType.TEXT, "gopher-by-hand.txt");
			app.tester().get("/quick/aot").hasText("Hello /quick/aot World!");
			app.tester().search("/guestbook/sign", "ahead of time").containsText("Thank you");
			app.tester().submit("/boards/TCP%2FIP/new", "ann", "AOT", "1", "It works").containsText("ann wrote");
			app.tester().submit("/boards/TCP%2FIP/new", "ann", "", "0").containsText("Title must not be blank");
			app.tester().submit("/boards/TCP%2FIP/1/delete", "admin", "rules").containsText("have been deleted");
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
	void port70WithoutThePrivilegeIsExplained(@TempDir Path install) throws Exception {
		Path firstFree = Path.of("/proc/sys/net/ipv4/ip_unprivileged_port_start");
		assumeTrue(Files.exists(firstFree) && Integer.parseInt(Files.readAllLines(firstFree).get(0)) > 70,
				"Anyone may bind port 70 here");
		try (App app = App.jar(Programs.unprivileged(), shareJar(install), "--goma.server.port=70")) {
			assertThat(app.exitCode()).isEqualTo(1);
			assertThat(app.log()).contains("APPLICATION FAILED TO START", "CAP_NET_BIND_SERVICE");
		}
	}

	private Path shareJar(Path install) throws Exception {
		Path jar = Files.copy(App.JAR, install.resolve("app.jar"));
		Programs.run("chmod", "-R", "a+rX", install.toString());
		return jar;
	}

	@Test
	void renewedPemFilesAreServedWithNoRestart(@TempDir Path pem) throws Exception {
		try (App app = App.jar(Programs.certificate(pem).toArray(String[]::new))) {
			Callable<String> fetch = () -> Programs.curl("--cacert", pem + "/cert.pem",
					"gophers://127.0.0.1:" + app.port() + "/0/quick/TLS");
			assertThat(fetch.call()).startsWith("Hello /quick/TLS World!");
			Programs.certificate(pem);
			await().atMost(Duration.ofSeconds(30))
				.untilAsserted(() -> assertThat(fetch.call()).startsWith("Hello /quick/TLS World!"));
		}
	}

	@Test
	void aKeepersSiteIsNotServedBesideTheDemonstration(@TempDir Path root) throws Exception {
		try (App app = App.jar("--goma.files.root=" + root)) {
			assertThat(app.exitCode()).isEqualTo(1);
			assertThat(app.log()).contains("goma.jar serve DIR").doesNotContain("started at");
		}
	}

}
