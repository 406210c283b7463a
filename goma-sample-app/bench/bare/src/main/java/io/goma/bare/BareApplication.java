package io.goma.bare;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;

import org.jspecify.annotations.NullMarked;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Starts Spring Boot, and then answers each line on a port with one file. */
@NullMarked
@SpringBootApplication(proxyBeanMethods = false)
public class BareApplication {

	public static void main(String[] portAndFile) throws IOException {
		SpringApplication.run(BareApplication.class, "--spring.main.banner-mode=off");
		try (ServerSocket server = new ServerSocket(Integer.parseInt(portAndFile[0]), 0,
				InetAddress.getLoopbackAddress())) {
			while (true) {
				try (Socket client = server.accept()) {
					if (new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1))
						.readLine() != null) {
						Files.copy(Path.of(portAndFile[1]), client.getOutputStream());
					}
				}
			}
		}
	}

}
