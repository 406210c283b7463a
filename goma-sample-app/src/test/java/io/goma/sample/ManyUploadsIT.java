package io.goma.sample;

import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

import javax.net.ssl.SSLSocketFactory;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;
import org.springframework.util.DigestUtils;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** A server with default limits, on a 128 MB heap. */
@Tag("heavy")
class ManyUploadsIT {

	private static final int CLIENTS = 100;

	@ParameterizedTest
	@ValueSource(strings = { "multipart", "titan", "gopher+" })
	@Timeout(300)
	void aHundredUploadsOfTenMegabytesAreOpenAtOnceAndAllArrive(String way, @TempDir Path root) throws Exception {
		byte[] file = new byte[10 << 20];
		new Random(1).nextBytes(file);
		List<String> options = new ArrayList<>(Programs.certificate(Files.createDirectory(root.resolve(".tls"))));
		// The sample's own properties lower the limit.
		options.addAll(List.of("--goma.gemini.enabled=true", "--goma.gemini.titan=true",
				"--goma.server.max-upload-size=16MB"));
		SSLSocketFactory tls = SslBundle
			.of(new PemSslStoreBundle(null, PemSslStoreDetails.forCertificate("file:" + root + "/.tls/cert.pem")))
			.createSslContext()
			.getSocketFactory();
		List<Socket> sockets = new ArrayList<>();
		try (App app = App.troubled(root, options)) {
			String part = "--b\r\nContent-Disposition: form-data; name=file; filename=a\r\n\r\n";
			String end = way.equals("multipart") ? "\r\n--b--\r\n" : "";
			String head = switch (way) {
				case "titan" -> "titan://127.0.0.1:" + app.port() + "/upload;size=" + file.length + "\r\n";
				case "gopher+" -> "/upload\t+\t1\r\n+" + file.length + "\r\n";
				default -> "POST /upload HTTP/1.0\r\nContent-Type: multipart/form-data; boundary=b\r\nContent-Length: "
						+ (part.length() + file.length + end.length()) + "\r\n\r\n" + part;
			};
			for (int i = 0; i < CLIENTS; i++) {
				sockets.add(way.equals("titan") ? tls.createSocket("127.0.0.1", app.port())
						: new Socket(InetAddress.getLoopbackAddress(), app.port()));
				sockets.get(i).getOutputStream().write(head.getBytes(UTF_8));
			}
			// No upload ends until all are nearly whole.
			for (int at = 0; at < file.length; at += 1 << 17) {
				for (Socket socket : sockets) {
					socket.getOutputStream().write(file, at, 1 << 17);
				}
			}
			app.tester().get("/peer").containsText("127.0.0.1");
			for (Socket socket : sockets) {
				socket.getOutputStream().write(end.getBytes(UTF_8));
				String reply = new String(socket.getInputStream().readAllBytes(), UTF_8);
				// Titan's reply is kept for a Gemini request, with only the last few of
				// an address.
				assertThat(reply)
					.contains(way.equals("titan") ? "30 gemini://" : "md5 " + DigestUtils.md5DigestAsHex(file));
			}
			await().untilAsserted(() -> assertThat(Programs.run("ls", "-l", "/proc/" + app.process.pid() + "/fd"))
				.doesNotContain("goma-upload"));
		}
		finally {
			for (Socket socket : sockets) {
				socket.close();
			}
		}
	}

}
