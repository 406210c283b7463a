package io.goma.server;

import java.io.File;
import java.io.IOException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

import javax.net.ssl.SSLSocketFactory;

import io.goma.Outcome;
import io.goma.testing.Applications;
import io.goma.testing.Certificates;
import io.goma.testing.Dice;
import io.goma.testing.OnEachTransport;
import io.goma.testing.Servers;
import io.goma.testing.TlsEngine;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.util.unit.DataSize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Sends seeded mixes of requests from clients that reset, half-close and stall, to a
 * {@link FaultyApplication}. {@code -Dgoma.seed=N} chooses another mix.
 */
@OnEachTransport
class FaultMixTests {

	private static final int CLIENTS = 12;

	@RegisterExtension
	final Servers servers = new Servers();

	@TempDir
	Path directory;

	private final SSLSocketFactory tls = Certificates.bundle(null, "server").createSslContext().getSocketFactory();

	/** The bodies that were sent whole, by request. */
	private final Map<String, String> sent = new ConcurrentHashMap<>();

	private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();

	private final Set<String> forms = ConcurrentHashMap.newKeySet();

	private final Set<String> answered = ConcurrentHashMap.newKeySet();

	@Test
	void everythingComesBackAfterAShortMix() throws Exception {
		mix(600);
	}

	@Test
	@Tag("heavy")
	@Timeout(900)
	void everythingComesBackAfterALongMix() throws Exception {
		mix(25_000);
	}

	private void mix(int requests) throws Exception {
		FaultyApplication application = new FaultyApplication(Dice.SEED,
				Files.write(this.directory.resolve("file"), new byte[3_000_000]));
		AtomicInteger handshakes = new AtomicInteger();
		GopherServer server = this.servers.start(application.routes(), (builder) -> application.configure(builder)
			.http(true)
			.gemini(true)
			.tls(() -> ((handshakes.incrementAndGet() % 2 == 0) ? TlsEngine.JDK : TlsEngine.BORINGSSL).server().get())
			.maxThreads(8)
			.maxQueued(3)
			.maxConnections(CLIENTS + 4)
			.maxBodySize(DataSize.ofKilobytes(64))
			.maxBufferedSize(DataSize.ofKilobytes(128))
			.readTimeout(Duration.ofMillis(300))
			.responseTimeout(Duration.ofMillis(150))
			.writeTimeout(Duration.ofMillis(300)));
		application.listenTo(server);
		Set<String> descriptors = descriptors();
		ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
		try {
			for (Future<Object> each : clients.invokeAll(
					IntStream.range(0, requests).mapToObj((id) -> Executors.callable(() -> visit(server, id))).toList(),
					800, TimeUnit.SECONDS)) {
				each.get();
			}
		}
		finally {
			clients.shutdownNow();
		}

		RequestOwnershipTests.awaitIdle(server);
		await().untilAsserted(() -> {
			assertThat(application.openStreams).as("open streams").hasValue(0);
			assertThat(application.openObservations).as("open observations").hasValue(0);
			assertThat(descriptors()).as("descriptors").isSubsetOf(descriptors);
		});
		assertThat(application.violations).isEmpty();
		assertThat(application.reports.values()).as("reports of each request").containsOnly(1);
		application.begun.removeIf((id) -> !id.endsWith("z"));
		assertThat(application.reports.keySet().containsAll(application.begun))
			.as("every request that began was reported")
			.isTrue();
		assertThat(application.reports.keySet().containsAll(this.answered))
			.as("every request that was answered was reported")
			.isTrue();
		application.committed
			.forEach((id, body) -> assertThat(body.equals(this.sent.get(id))).as("write %s is whole", id).isTrue());
		assertThat(this.acknowledged).isNotEmpty().allMatch(application.committed::containsKey);
		assertThat(application.outcomes).contains(Outcome.OK, Outcome.DONE, Outcome.NOT_FOUND, Outcome.ERROR,
				Outcome.TRY_LATER, Outcome.ABANDONED);
		application.faulty = false;
		assertThat(this.forms).isNotEmpty()
			.allSatisfy((form) -> await("a form's turn").pollDelay(Duration.ZERO)
				.until(() -> Wire.ask(server, form).matches("(?s)HTTP/1.1 (?!503|429).*|.*may have been saved.*")));
		for (String route : FaultyApplication.ROUTES) {
			await("the write lock of " + route)
				.until(() -> Wire.ask(server, "/" + route + "/last/text\t+\t1\r\n+0\r\n").contains("Done"));
		}
	}

	/** The sockets and the served files that are open, where the system says. */
	private Set<String> descriptors() throws IOException {
		Set<String> open = new HashSet<>();
		for (File descriptor : Objects.requireNonNullElse(new File("/proc/self/fd").listFiles(), new File[0])) {
			try {
				open.add(Files.readSymbolicLink(descriptor.toPath()).toString());
			}
			catch (NoSuchFileException ex) {
				// It was that of the listing itself.
			}
		}
		open.removeIf((target) -> !target.startsWith("socket:") && !target.startsWith(this.directory.toString()));
		return open;
	}

	private void visit(GopherServer server, int number) {
		Dice dice = new Dice(number);
		String id = number + "z";
		String selector = "/" + dice.pick(FaultyApplication.ROUTES) + "/" + id + "/"
				+ dice.pick(FaultyApplication.CONTENTS);
		String body = id + "-" + "x".repeat(dice.oneIn(2) ? 10 : dice.below(60_000));
		boolean secure = dice.oneIn(4);
		boolean toClose = dice.oneIn(10);
		String request = toClose ? selector + "\t+\t1\r\n+-2\r\n" + body : dice.pick(requests(selector, id, body));
		if (secure && !toClose && dice.oneIn(3)) {
			request = "gemini://127.0.0.1:" + server.port() + selector
					+ dice.pick(List.of("", "?" + id, "~~ask", "~~form")) + "\r\n";
		}
		if (request.startsWith("POST ")) {
			this.forms.add(request);
		}
		Mishap mishap = dice.oneIn(4) ? Mishap.NONE : dice.pick(List.of(Mishap.values()));
		int cut = (dice.oneIn(3) && mishap != Mishap.NONE) ? dice.below(request.length()) : request.length();
		if (toClose && !secure && mishap == Mishap.HALF_CLOSE) {
			// Without TLS, nothing can tell such a block from a shorter one.
			cut = request.length();
		}
		if (cut == request.length()) {
			this.sent.put(id, request.contains(body) ? body : id);
		}
		try (Socket plain = Wire.to(server).socket;
				Wire wire = new Wire(secure ? this.tls.createSocket(plain, "localhost", 70, false) : plain)) {
			plain.setSoLinger(true, 0);
			wire.send(request.substring(0, cut));
			switch (mishap) {
				case RESET -> {
					LockSupport.parkNanos(dice.below(20_000_000));
					new Wire(plain).reset();
				}
				case RESET_IN_REPLY -> {
					wire.read(dice.below(50_000));
					new Wire(plain).reset();
				}
				case HALF_CLOSE -> plain.shutdownOutput();
				case STALL -> LockSupport.parkNanos(dice.oneIn(4) ? 500_000_000 : 20_000_000);
				default -> {
					if (toClose) {
						wire.socket.shutdownOutput();
					}
				}
			}
			String reply = wire.readAll();
			if (reply.contains("iDone") || reply.contains("iCreated") || reply.matches("(?s)HTTP/1.1 20[14].*")) {
				this.acknowledged.add(id);
			}
			if (cut == request.length() && (reply.contains("text\r\n") || reply.startsWith("HTTP/1.1 2"))) {
				this.answered.add(id);
			}
		}
		catch (SocketTimeoutException ex) {
			throw new AssertionError("The server left request " + id + " hanging", ex);
		}
		catch (IOException ex) {
			// One side or the other has reset the connection.
		}
	}

	private static List<String> requests(String selector, String id, String body) {
		return List.of(selector + "\r\n", selector + "\t" + id + "\r\n", selector + "\t+\r\n", selector + "\t!\r\n",
				selector + "\t$\r\n", selector + "\t+\t1\r\n+" + body.length() + "\r\n" + body,
				selector + "\t+\t1\r\n+-1\r\n" + body + "\r\n.\r\n",
				Wire.http("GET", selector, "", "Accept: text/html"), Wire.http("HEAD", selector, ""),
				Wire.http("PUT", selector, body), Wire.http("POST", selector, "_once=mix&" + body, Applications.FORM));
	}

	private enum Mishap {

		NONE, RESET, RESET_IN_REPLY, HALF_CLOSE, STALL

	}

}
