package io.goma.sample;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** Two instances behind HAProxy, configured as the manual says. */
@org.junit.jupiter.api.Tag("heavy")
class HaproxyIT {

	private static final int MAX_REQUESTS_PER_CLIENT = 50_000;

	private final Queue<String> replies = new ConcurrentLinkedQueue<>();

	private final AtomicBoolean loading = new AtomicBoolean(true);

	@Test
	void resourcesSeeTheRealClientAndOneInstanceStopsUnderLoadWithNoFailure(@TempDir Path directory) throws Exception {
		String haproxy = Programs.find("haproxy");
		List<String> options = List.of("--goma.server.proxy-protocol=true", "--goma.server.shutdown-delay=3s");
		ExecutorService clients = Executors.newFixedThreadPool(8);
		try (App one = App.troubled(directory, options); App two = App.troubled(directory, options)) {
			int port = freePort();
			String config = Files.readString(Path.of("../docs/production.md"))
				.replaceFirst("(?s).*```haproxy\n(.*?)```.*", "$1")
				.replace("bind :70", "bind 127.0.0.1:" + port)
				.replace("192.0.2.11:7070", "127.0.0.1:" + one.port())
				.replace("192.0.2.12:7070", "127.0.0.1:" + two.port());
			assertThat(config.lines().filter((line) -> line.matches("\\s*(bind|server) .*"))).hasSize(3)
				.allMatch((line) -> line.contains(" 127.0.0.1:"));
			Process proxy = new ProcessBuilder(haproxy, "-db", "-f",
					Files.writeString(directory.resolve("haproxy.cfg"), config).toString())
				.redirectErrorStream(true)
				.redirectOutput(new File("target/haproxy.log"))
				.start();
			try {
				String fromOne = "127.0.0.7 via " + one.port() + "\r\n.\r\n";
				String fromTwo = "127.0.0.7 via " + two.port() + "\r\n.\r\n";
				await().until(() -> ask(port).equals(fromOne));
				await().until(() -> ask(port).equals(fromTwo));
				IntStream.range(0, 8).forEach((client) -> clients.execute(() -> load(port)));
				await().atMost(Duration.ofSeconds(60)).until(() -> this.replies.size() > 1000);
				one.process.destroy();
				assertThat(one.exitCode()).isEqualTo(143);
				int whenStopped = this.replies.size();
				await().atMost(Duration.ofSeconds(60)).until(() -> this.replies.size() > whenStopped + 1000);
				this.loading.set(false);
				clients.shutdown();
				assertThat(clients.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
				System.out.println(this.replies.size() + " requests through HAProxy");
				assertThat(Set.copyOf(this.replies)).containsExactlyInAnyOrder(fromOne, fromTwo);
			}
			finally {
				this.loading.set(false);
				clients.shutdown();
				proxy.destroyForcibly();
			}
		}
	}

	private void load(int port) {
		for (int i = 0; i < MAX_REQUESTS_PER_CLIENT && this.loading.get(); i++) {
			this.replies.add(ask(port));
		}
	}

	private static String ask(int port) {
		try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port,
				InetAddress.getByAddress(new byte[] { 127, 0, 0, 7 }), 0)) {
			socket.setSoTimeout(10_000);
			socket.getOutputStream().write("/peer\r\n".getBytes(UTF_8));
			return new String(socket.getInputStream().readAllBytes(), UTF_8);
		}
		catch (IOException ex) {
			return ex.toString();
		}
	}

	private static int freePort() throws IOException {
		try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return socket.getLocalPort();
		}
	}

}
