package io.goma.keeper;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * Serves a small hole on loopback, reads it and exits. The package's launcher has the JVM
 * archive the classes that this loads, so that a real start need not load them again.
 */
final class Rehearsal {

	private Rehearsal() {
	}

	/** Takes an empty directory, which the caller removes. */
	public static void main(String[] args) throws IOException {
		Path hole = Files.createDirectory(Path.of(args[0], "hole"));
		Files.writeString(hole.resolve("gophermap"), "Welcome\n0A note\tnote.txt\n*\n");
		Files.writeString(hole.resolve("note.txt"), "A note\n");
		Path config = Files.writeString(Path.of(args[0], "goma.properties"), "goma.server.address=127.0.0.1\n");
		StringWriter urls = new StringWriter();
		int exitCode = Goma.commandLine()
			.setOut(new PrintWriter(urls))
			.execute("serve", hole.toString(), "--port", "0", "--config", config.toString());
		try {
			int port = Integer.parseInt(urls.toString().replaceFirst("(?s).*?:([0-9]+)/.*", "$1"));
			for (String request : List.of("", "/note.txt", "GET / HTTP/1.0\r\n")) {
				try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
					socket.getOutputStream().write((request + "\r\n").getBytes(US_ASCII));
					socket.getInputStream().transferTo(OutputStream.nullOutputStream());
				}
			}
		}
		finally {
			System.exit(exitCode);
		}
	}

}
