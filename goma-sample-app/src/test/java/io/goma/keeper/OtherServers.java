package io.goma.keeper;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.sample.Programs;

import org.springframework.util.function.ThrowingFunction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Debian's Gophernicus, molly-brown and nginx, each with a folder to serve, and a
 * crawler.
 */
final class OtherServers implements AutoCloseable {

	private static final Pattern GOPHER_LINK = Pattern.compile("(?m)^[^i3][^\t]*\t(/[^\t]*)\tlocalhost\t");

	private static final Pattern GEMINI_LINK = Pattern.compile("(?m)^=>\\s*(?![a-z]+:)([^\\s#]+)");

	private static final Pattern WEB_LINK = Pattern
		.compile("(?:(?:href|src)=\"?|url\\()(?![a-z]+:|[\"#])([^\"\\s>#)]+)");

	final int webPort;

	private final Path top;

	private final Process molly;

	private final Process nginx;

	/** The folders are {@code gopher}, {@code gemini} and {@code html}. */
	OtherServers(Path top) throws Exception {
		this.top = top;
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			this.webPort = free.getLocalPort();
		}
		Programs.certificate(top);
		Programs.run("chmod", "600", top + "/key.pem");
		Files.writeString(top.resolve("molly.conf"), """
				Hostname = "localhost"
				CertPath = "%1$s/cert.pem"
				KeyPath = "%1$s/key.pem"
				DocBase = "%1$s/gemini"
				AccessLog = "/dev/null"
				ErrorLog = "-"
				""".formatted(top));
		Files.writeString(top.resolve("nginx.conf"),
				"""
						daemon off; master_process off; pid nginx.pid;
						events {}
						http {
						    access_log off;
						    client_body_temp_path tmp; proxy_temp_path tmp; fastcgi_temp_path tmp; uwsgi_temp_path tmp; scgi_temp_path tmp;
						    server { listen 127.0.0.1:%d; root %s/html; }
						}
						"""
					.formatted(this.webPort, top));
		List<String> programs = Stream.of("molly-brown", "nginx").map(Programs::find).toList();
		// molly-brown listens on every address, and so gets a network that has only
		// loopback.
		this.molly = start("unshare", "--net", "--map-root-user", "sh", "-c", "ip link set lo up && exec \"$@\"", "sh",
				programs.get(0), "-c", top + "/molly.conf");
		this.nginx = start(programs.get(1), "-e", "stderr", "-p", top.toString(), "-c", top + "/nginx.conf");
	}

	private Process start(String... command) throws IOException {
		return new ProcessBuilder(command).redirectErrorStream(true)
			.redirectOutput(ProcessBuilder.Redirect.appendTo(new File("target/other-servers.log")))
			.start();
	}

	String gopher(String selector) throws Exception {
		String reply = Programs.feed(selector + "\r\n", "gophernicus", "-h", "localhost", "-r", this.top + "/gopher",
				"-nr", "-ns", "-nm", "-nv", "-nu");
		assertThat(reply).as(selector).doesNotContain("Error: ");
		return reply;
	}

	String gemini(String path) throws Exception {
		String reply = Programs.feed("gemini://localhost" + path + "\r\n", "nsenter", "-t",
				String.valueOf(this.molly.pid()), "--user", "--net", "--preserve-credentials", "sh", "-c",
				"openssl s_client -quiet -connect 127.0.0.1:1965 2>/dev/null");
		assertThat(reply).as(path).startsWith("20 ");
		return reply;
	}

	String web(String path) throws Exception {
		return Programs.curl("--fail", "http://127.0.0.1:" + this.webPort + path);
	}

	/**
	 * For each server, all that its links lead to. Each link must open, and stay below
	 * the base.
	 */
	List<String> crawl(String base) throws Exception {
		await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> assertThat(gemini(base) + web(base)).isNotEmpty());
		return List.of(crawl(base, this::gopher, GOPHER_LINK), crawl(base, this::gemini, GEMINI_LINK),
				crawl(base, this::web, WEB_LINK));
	}

	private static String crawl(String base, ThrowingFunction<String, String> server, Pattern link) {
		StringBuilder text = new StringBuilder();
		List<String> paths = new ArrayList<>(List.of(base));
		for (int i = 0; i < paths.size(); i++) {
			String reply = server.apply(paths.get(i));
			text.append(reply);
			if (!paths.get(i).endsWith(".xml")) {
				link.matcher(reply)
					.results()
					.map((found) -> found.group(1))
					.filter((path) -> !paths.contains(path))
					.forEach(paths::add);
			}
		}
		assertThat(paths).allMatch((path) -> path.startsWith(base));
		return text.toString();
	}

	@Override
	public void close() {
		for (Process server : List.of(this.molly, this.nginx)) {
			server.destroyForcibly().onExit().join();
		}
	}

}
