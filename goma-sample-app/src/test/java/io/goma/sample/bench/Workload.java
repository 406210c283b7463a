package io.goma.sample.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.SocketFactory;

import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import org.springframework.boot.ssl.SslManagerBundle;
import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** A selector, with what a right reply to it holds, and the hole that has them all. */
record Workload(String name, String selector, int items, Predicate<String> isRight, boolean tls) {

	static final Path HOLE = Server.WORK.resolve("hole");

	static final String ROOT_OPTION = "--goma.files.root=" + HOLE;

	private static final String TEXT_4K = "The quick brown fox jumps over the lazy gopher, time and again\r\n"
		.repeat(64);

	private static final String BINARY_1M = new Random(70).ints(1 << 20, 0, 256)
		.collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
		.toString();

	static final Workload TEXT = new Workload("4 KB text file", "/text.txt", 1, TEXT_4K::equals);

	static final Workload RANDOM = new Workload("Random file", "/many/###/##.txt", 1, TEXT_4K::equals);

	static final Workload BINARY = new Workload("1 MB binary", "/binary.bin", 1, BINARY_1M::equals);

	static final List<Workload> FILES = List.of(TEXT, map(40), listing(100), BINARY);

	static final List<Workload> HELLOS = List.of(hello("Hello World, blocking", "/hello/you"),
			new Workload("Hello World, a handler method", "/greet/you", 1, "Hello you!\r\n.\r\n"::equals),
			hello("Hello World, nonBlocking", "/quick/you"));

	static final List<Workload> MENUS = List.of(map(40), map(400), map(4000), listing(100), listing(1000),
			listing(10_000));

	Workload(String name, String selector, int items, Predicate<String> isRight) {
		this(name, selector, items, isRight, false);
	}

	/** The 4 KB text, after a head of another protocol's. */
	static Workload page(String name, String request, String status) {
		return new Workload(name, request, 1, (reply) -> reply.startsWith(status) && reply.endsWith("\r\n" + TEXT_4K));
	}

	Workload overTls() {
		return new Workload(this.name, this.selector, this.items, this.isRight, true);
	}

	private static Workload hello(String name, String selector) {
		return new Workload(name, selector, 1, ("Hello " + selector + " World!\r\n.\r\n")::equals);
	}

	private static Workload map(int lines) {
		return new Workload(lines + "-line gophermap", "/map" + lines, lines,
				(reply) -> reply.lines().filter((line) -> line.matches("[0i]Line .*")).count() == lines);
	}

	private static Workload listing(int files) {
		return new Workload("Listing of " + files + " files", "/list" + files, files,
				(reply) -> reply.lines().filter((line) -> line.matches("0.*\t.*file.*")).count() == files);
	}

	boolean isAnswered(Server server) throws IOException {
		try {
			return check(server).length > 0;
		}
		catch (IllegalStateException ex) {
			return false;
		}
	}

	/** Fetches the reply once, and returns it if it is right. */
	byte[] check(Server server) throws IOException {
		try (Socket socket = sockets().createSocket(InetAddress.getLoopbackAddress(), server.port())) {
			socket.setSoTimeout(10_000);
			socket.getOutputStream().write((this.selector.replace('#', '7') + "\r\n").getBytes(ISO_8859_1));
			byte[] reply = socket.getInputStream().readAllBytes();
			Assert.state(this.isRight.test(new String(reply, ISO_8859_1)),
					() -> server.name() + " gave a wrong reply to " + this.selector);
			return reply;
		}
	}

	private SocketFactory sockets() {
		return this.tls
				? SslManagerBundle.from(InsecureTrustManagerFactory.INSTANCE).createSslContext("TLS").getSocketFactory()
				: SocketFactory.getDefault();
	}

	static void writeHole() throws Exception {
		if (Files.exists(HOLE.resolve("page.gmi"))) {
			return;
		}
		write("text.txt", TEXT_4K);
		write("binary.bin", BINARY_1M);
		for (int size : List.of(1, 10, 100)) {
			write("map" + 40 * size + "/gophermap",
					lines(40 * size, "Line %d is plain text in the menu\n", "0Line %d is a link\t/text.txt\n"));
			write("map" + 40 * size + "/index.gph", lines(40 * size, "Line %d is plain text in the menu\n",
					"[0|Line %d is a link|/text.txt|server|port]\n"));
			for (int file = 0; file < 100 * size; file++) {
				write("list" + 100 * size + "/file" + file + ".txt", "A file\n");
			}
		}
		for (int file = 0; file < 100_000; file++) {
			write("many/%03d/%02d.txt".formatted(file / 100, file % 100), TEXT_4K);
		}
		write("page.gmi", TEXT_4K);
	}

	private static String lines(int count, String text, String link) {
		return IntStream.range(0, count)
			.mapToObj((line) -> ((line % 2 == 0) ? text : link).formatted(line))
			.collect(Collectors.joining());
	}

	private static void write(String name, String bytes) throws IOException {
		Files.createDirectories(HOLE.resolve(name).getParent());
		Files.writeString(HOLE.resolve(name), bytes, ISO_8859_1);
	}

}
