package io.goma.sample;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSocketFactory;

import io.goma.test.GopherTester;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

/**
 * One server on a 128 MB heap meets each kind of trouble, while a polite client keeps
 * asking.
 */
@Tag("heavy")
@Tag("transport")
class HostileClientsIT {

	private static final long HUGE = 3L << 30;

	private static final long LARGE = 200L << 20;

	@TempDir
	static Path root;

	@TempDir
	static Path pem;

	private static App app;

	private static List<Long> holdingsAtStart;

	private final List<Socket> sockets = new ArrayList<>();

	private final AtomicBoolean asking = new AtomicBoolean(true);

	private CompletableFuture<Duration> slowestAnswer;

	@BeforeAll
	static void start() throws Exception {
		sparse("huge.bin", HUGE);
		sparse("large.bin", LARGE);
		sparse("held-open.bin", 100_000);
		Files.writeString(root.resolve("small.txt"), "small");
		List<String> options = new ArrayList<>(Programs.certificate(pem));
		options.addAll(List.of("--goma.server.read-timeout=6s", "--goma.server.response-timeout=4s",
				"--goma.server.write-timeout=4s"));
		app = App.troubled(root, options);
		assertThat(app.tester().get("/transport").text())
			.startsWith("goma-default-" + System.getProperty("goma.transport", "epoll"));
		// Each way of answering once, so that what is started lazily counts as the
		// beginning.
		for (int i = 0; i < 4; i++) {
			app.tester().get("/peer");
			assertThat(app.tester().get("/held-open.bin").bytes()).hasSize(100_000);
			assertThat(Programs.curl("-k", "gophers://127.0.0.1:" + app.port() + "/0/small.txt")).isEqualTo("small");
		}
		await().atMost(Duration.ofSeconds(30))
			.until(() -> !Programs.run("sh", "-c", "cat /proc/" + app.process.pid() + "/task/*/comm || true")
				.contains("goma-default-wo"));
		holdingsAtStart = holdings();
	}

	private static void sparse(String name, long size) throws IOException {
		try (RandomAccessFile file = new RandomAccessFile(root.resolve(name).toFile(), "rw")) {
			file.seek(size - 3);
			file.write("end".getBytes(UTF_8));
		}
	}

	/** Descriptors, threads and bytes of direct memory. */
	private static List<Long> holdings() throws IOException {
		return Stream.of(app.tester().get("/holdings").text().split(" ", -1)).map(Long::valueOf).toList();
	}

	@BeforeEach
	void keepAsking() throws IOException {
		GopherTester tester = app.tester();
		this.slowestAnswer = CompletableFuture.supplyAsync(() -> {
			long slowest = 0;
			for (int i = 0; this.asking.get(); i++) {
				long start = System.nanoTime();
				tester.get((i % 2 == 0) ? "/peer" : "/small.txt").containsText((i % 2 == 0) ? "127.0.0.1" : "small");
				slowest = Math.max(slowest, System.nanoTime() - start);
				LockSupport.parkNanos(20_000_000);
			}
			return Duration.ofNanos(slowest);
		}, (task) -> new Thread(task).start());
	}

	@AfterEach
	void thePoliteClientWasNeverRefused(TestInfo test) throws Exception {
		this.asking.set(false);
		for (Socket socket : this.sockets) {
			socket.close();
		}
		System.out.println(test.getDisplayName() + ": slowest answer " + this.slowestAnswer.get().toMillis() + " ms");

	}

	@AfterAll
	static void everythingIsGivenBackAndSigtermFinishesRepliesInFlight() throws Exception {
		try (App running = app) {
			if (holdingsAtStart == null) {
				return;
			}
			await().atMost(Duration.ofSeconds(40)).pollInterval(Duration.ofSeconds(1)).untilAsserted(() -> {
				List<Long> now = holdings();
				System.out.println(
						"Descriptors, threads, direct memory: " + holdingsAtStart + " at the start, " + now + " now");
				assertThat(now.get(0)).as("descriptors").isLessThanOrEqualTo(holdingsAtStart.get(0));
				assertThat(now.get(1)).as("threads").isLessThanOrEqualTo(holdingsAtStart.get(1));
				// Netty's pool keeps a few chunks for each size of buffer that it has
				// handed out. One
				// buffer lost for each of the 300 downloads would be over 9 MB.
				assertThat(now.get(2)).as("direct memory").isLessThanOrEqualTo(holdingsAtStart.get(2) + (5 << 20));
			});
			assertThat(running.log().lines().filter((line) -> line.contains(" ERROR ")))
				.allMatch((line) -> line.contains("\"/throw\"") || line.contains("\"/sleep/"));
			try (Socket silent = open("");
					Socket busy = open("/sleep/2000\r\n");
					Socket download = open("/large.bin\r\n")) {
				assertThat(download.getInputStream().read()).isZero();
				running.process.destroy();
				assertThat(silent.getInputStream()).asString(UTF_8).startsWith("3Busy, try later");
				assertThat(download.getInputStream().transferTo(OutputStream.nullOutputStream())).isEqualTo(LARGE - 1);
				assertThat(busy.getInputStream()).asString(UTF_8).startsWith("awake");
				assertThat(running.process.waitFor(5, TimeUnit.SECONDS)).isTrue();
			}
		}
	}

	private static Socket open(String request) throws IOException {
		return send(new Socket(InetAddress.getLoopbackAddress(), app.port()), request);
	}

	private static Socket send(Socket socket, String request) throws IOException {
		socket.setSoTimeout(20_000);
		socket.getOutputStream().write(request.getBytes(ISO_8859_1));
		return socket;
	}

	private void openMany(int count, String request) throws IOException {
		for (int i = 0; i < count; i++) {
			this.sockets.add(open(request));
		}
	}

	/**
	 * The answers come before any of the others is let go, and so did not wait for that.
	 */
	private void thePoliteClientIsServedWhileAllAreHeld() throws IOException {
		await().until(() -> holdings().get(0) > this.sockets.size());
		app.tester().get("/peer").containsText("127.0.0.1");
		app.tester().get("/small.txt").containsText("small");
		assertThat(holdings().get(0)).isGreaterThan(this.sockets.size());
	}

	private void allAreTold(String message) {
		assertThat(this.sockets)
			.allSatisfy((socket) -> assertThat(socket.getInputStream()).asString(UTF_8).startsWith(message));
	}

	private void awaitAllDropped() {
		await().atMost(Duration.ofSeconds(60)).until(() -> holdings().get(0) < holdingsAtStart.get(0) + 10);
	}

	private static SSLSocketFactory tls() throws Exception {
		return SslBundle.of(new PemSslStoreBundle(null, PemSslStoreDetails.forCertificate("file:" + pem + "/cert.pem")))
			.createSslContext()
			.getSocketFactory();
	}

	@Test
	void fiveThousandSilentConnections() throws IOException {
		openMany(5000, "");
		thePoliteClientIsServedWhileAllAreHeld();
		allAreTold("3Request timed out");
	}

	@Test
	void clientsThatTrickleAByteAtATime() throws Exception {
		openMany(500, "/");
		thePoliteClientIsServedWhileAllAreHeld();
		for (int round = 0; round < 35; round++) {
			for (Socket socket : this.sockets) {
				socket.getOutputStream().write('x');
			}
			Thread.sleep(200);
		}
		allAreTold("3Request timed out");
	}

	@Test
	void threeHundredClientsThatAskForALargeFileAndNeverRead() throws Exception {
		openMany(300, "/large.bin\r\n");
		thePoliteClientIsServedWhileAllAreHeld();
		SSLSocketFactory tls = tls();
		for (int i = 0; i < 30; i++) {
			this.sockets.add(send(tls.createSocket("127.0.0.1", app.port()), "/large.bin\r\n"));
		}
		awaitAllDropped();
		assertThatIOException()
			.isThrownBy(() -> this.sockets.get(0).getInputStream().transferTo(OutputStream.nullOutputStream()));
	}

	@Test
	void aClientThatReadsSlowlyAndSteadilyForLongerThanTheTimeout() throws Exception {
		try (Socket socket = open("/large.bin\r\n")) {
			for (int i = 0; i < 100; i++) {
				socket.getInputStream().skipNBytes(32 * 1024);
				Thread.sleep(100);
			}
			assertThat(socket.getInputStream().transferTo(OutputStream.nullOutputStream()))
				.isEqualTo(LARGE - 100 * 32 * 1024);
		}
	}

	@Test
	void uploadsThatNeverFinish() throws IOException {
		openMany(300, "/peer\t+\t1\r\n+-2\r\n" + "x".repeat(1_000_000));
		allAreTold("--1\r\n");
	}

	@Test
	void resetsAtEveryStage() throws Exception {
		SSLSocketFactory tls = tls();
		for (int round = 0; round < 40; round++) {
			for (String request : List.of("", "/pe", "/peer\t+\t1\r\n+9\r\nab", "PUT /peer HTTP/1.1\r\nHo",
					"/sleep/50\r\n", "/peer\r\n", "/large.bin\r\n", "/forever\r\n", "\026", "\026\3\1\2\0\1\0")) {
				Socket socket = open(request);
				if (request.endsWith("\n") && round % 2 == 0) {
					assertThat(socket.getInputStream().read()).isNotNegative();
				}
				reset(socket);
			}
			SSLEngine engine = SSLContext.getDefault().createSSLEngine();
			engine.setUseClientMode(true);
			ByteBuffer hello = ByteBuffer.allocate(engine.getSession().getPacketBufferSize());
			engine.wrap(ByteBuffer.allocate(0), hello);
			Socket halfShaken = open(new String(hello.array(), 0, hello.position(), ISO_8859_1));
			assertThat(halfShaken.getInputStream().read()).isEqualTo(0x16);
			reset(halfShaken);
			Socket plain = open("");
			assertThat(send(tls.createSocket(plain, "127.0.0.1", 70, false), "/large.bin\r\n").getInputStream().read())
				.isZero();
			reset(plain);
		}
		awaitAllDropped();
	}

	private static void reset(Socket socket) throws IOException {
		socket.setSoLinger(true, 0);
		socket.close();
	}

	@Test
	void aResourceThatThrows() throws IOException {
		openMany(200, "/throw\r\n");
		allAreTold("3Internal error");
	}

	@Test
	void aResourceThatHangsOnMoreRequestsThanThereAreThreads() throws IOException {
		openMany(300, "/sleep/999999999\r\n");
		thePoliteClientIsServedWhileAllAreHeld();
		allAreTold("3No answer in time");
	}

	@Test
	void aResourceThatStreamsForEver() throws IOException {
		openMany(50, "/forever\r\n");
		try (Socket reader = open("/forever\r\n")) {
			reader.getInputStream().skipNBytes(300L << 20);
			assertThat(reader.getInputStream().read()).isNotNegative();
		}
		awaitAllDropped();
	}

	@Test
	void aFileOfThreeGigabytes() throws IOException {
		try (Socket socket = open("/huge.bin\r\n")) {
			byte[] buffer = new byte[1 << 20];
			for (long left = HUGE - 3; left > 0;) {
				int length = socket.getInputStream().read(buffer, 0, (int) Math.min(left, buffer.length));
				assertThat(length).isPositive();
				left -= length;
			}
			assertThat(socket.getInputStream()).hasContent("end");
		}
	}

	@Test
	void aLargeFileOverTls(@TempDir Path downloads) throws Exception {
		Programs.curl("--cacert", pem + "/cert.pem", "-o", downloads + "/copy",
				"gophers://127.0.0.1:" + app.port() + "/9/large.bin");
		assertThat(Files.mismatch(downloads.resolve("copy"), root.resolve("large.bin"))).isEqualTo(-1);
	}

}
