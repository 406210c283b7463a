package io.goma.sample;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** HAProxy in front of two instances, configured as the manual says. */
final class Haproxy implements AutoCloseable {

	static final List<String> INSTANCE_OPTIONS = List.of("--goma.server.proxy-protocol=true",
			"--goma.server.shutdown-delay=3s");

	final int port = freePort();

	private final Process process;

	Haproxy(Path directory, App one, App two) throws IOException {
		String config = Manual.block("## Behind a load balancer", "haproxy")
			.replace("bind :70", "bind 127.0.0.1:" + this.port)
			.replace("192.0.2.11:7070", "127.0.0.1:" + one.port())
			.replace("192.0.2.12:7070", "127.0.0.1:" + two.port());
		assertThat(config.lines().filter((line) -> line.matches("\\s*(bind|server) .*"))).hasSize(3)
			.allMatch((line) -> line.contains(" 127.0.0.1:"));
		this.process = new ProcessBuilder(Programs.find("haproxy"), "-db", "-f",
				Files.writeString(directory.resolve("haproxy.cfg"), config).toString())
			.redirectErrorStream(true)
			.redirectOutput(new File("target/haproxy.log"))
			.start();
	}

	static int freePort() throws IOException {
		try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return socket.getLocalPort();
		}
	}

	/** Sends a line from 127.0.0.7, and returns the reply or else the failure. */
	String ask(String line) {
		try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), this.port,
				InetAddress.getByAddress(new byte[] { 127, 0, 0, 7 }), 0)) {
			socket.setSoTimeout(10_000);
			socket.getOutputStream().write((line + "\r\n").getBytes(UTF_8));
			return new String(socket.getInputStream().readAllBytes(), UTF_8);
		}
		catch (IOException ex) {
			return ex.toString();
		}
	}

	@Override
	public void close() {
		this.process.destroyForcibly();
	}

}
