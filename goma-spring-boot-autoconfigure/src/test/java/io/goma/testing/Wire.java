package io.goma.testing;

import java.io.IOException;
import java.net.Socket;
import java.util.Arrays;
import java.util.stream.Collectors;

import io.goma.server.GopherServer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A client that sends exactly what it is told. It writes ISO-8859-1, so a character is a
 * byte.
 */
public final class Wire implements AutoCloseable {

	public final Socket socket;

	public Wire(Socket socket) throws IOException {
		this.socket = socket;
		socket.setSoTimeout(10_000);
		socket.setTcpNoDelay(true);
	}

	public static Wire to(GopherServer server) throws IOException {
		return new Wire(new Socket(server.address().getAddress(), server.port()));
	}

	/** Connects to wherever HTTP is answered. */
	public static Wire toHttp(GopherServer server) throws IOException {
		return new Wire(new Socket(server.address().getAddress(), HttpPort.of(server)));
	}

	private static Wire to(GopherServer server, String request) throws IOException {
		return new Wire(new Socket(server.address().getAddress(), HttpPort.of(server, request)));
	}

	/** Sends a request, leaves the write side open and reads to the end. */
	public static String ask(GopherServer server, String request) throws IOException {
		try (Wire wire = to(server, request)) {
			return wire.send(request).readAll();
		}
	}

	/** Sends a request, shuts the write side and reads to the end. */
	public static String askAndShut(GopherServer server, String request) throws IOException {
		try (Wire wire = to(server, request)) {
			wire.send(request).socket.shutdownOutput();
			return wire.readAll();
		}
	}

	public static String http(String method, String target, String body, String... headers) {
		return method + " " + target + " HTTP/1.1\r\nHost: hole\r\n"
				+ Arrays.stream(headers).map((header) -> header + "\r\n").collect(Collectors.joining())
				+ (body.isEmpty() ? "" : "Content-Length: " + body.length() + "\r\n") + "\r\n" + body;
	}

	public Wire send(String bytes) throws IOException {
		this.socket.getOutputStream().write(bytes.getBytes(ISO_8859_1));
		return this;
	}

	public String read(int length) throws IOException {
		return new String(this.socket.getInputStream().readNBytes(length), UTF_8);
	}

	public String readAll() throws IOException {
		return new String(this.socket.getInputStream().readAllBytes(), UTF_8);
	}

	public void reset() throws IOException {
		this.socket.setSoLinger(true, 0);
		this.socket.close();
	}

	@Override
	public void close() throws IOException {
		this.socket.close();
	}

}
