package io.goma.test;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;

import io.goma.Form;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.text.Urls;
import io.goma.server.Exchange;
import io.goma.server.GopherServer;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;
import reactor.core.Disposable;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Sends requests and asserts on what comes back, with one API in process and over a
 * socket. A reply may take 10 seconds between bytes and hold 64 MB.
 *
 * <pre class="code">
 * GopherTester.inProcess(server).get("/hello/you").hasOutcome(Outcome.OK).containsText("Hello");
 * </pre>
 */
public final class GopherTester {

	private static final int TIMEOUT_MILLIS = 10_000;

	private static final int MAX_REPLY = 64 * 1024 * 1024;

	private static final Pattern GEMINI = Pattern.compile("gemini://([^/:?\\s]*)");

	private final Transport transport;

	/** The URL of the server's root, in any scheme. */
	private final Supplier<String> root;

	private GopherTester(Supplier<String> root, Transport transport) {
		this.root = root;
		this.transport = transport;
	}

	/** Tests a table on the calling thread, with the server's defaults. */
	public static GopherTester inProcess(DispatchTable table) {
		return inProcess(GopherServer.builder(table).gemini(true).build());
	}

	/**
	 * Tests a server on the calling thread, and so inside a test's transaction. It need
	 * not run.
	 */
	public static GopherTester inProcess(GopherServer server) {
		return new GopherTester(server::url, server::exchange);
	}

	/** Tests a running server of this JVM over a socket. */
	public static GopherTester connect(GopherServer server) {
		return new GopherTester(server::url, (request, reply) -> {
			InetAddress address = server.address().getAddress();
			CompletableFuture<Exchange> exchange = new CompletableFuture<>();
			try (Socket socket = open(new InetSocketAddress(
					address.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : address, server.port()))) {
				SocketAddress client = socket.getLocalSocketAddress();
				Disposable reports = server.onExchange((each) -> {
					if (each.request().remoteAddress().equals(client)) {
						exchange.complete(each);
					}
				});
				try {
					talkUntilReset(socket, request, reply);
					return exchange.orTimeout(TIMEOUT_MILLIS, TimeUnit.MILLISECONDS).join();
				}
				finally {
					reports.dispose();
				}
			}
		});
	}

	/**
	 * Tests any Gopher server over a socket. Outcomes and paths cannot be seen this way.
	 */
	public static GopherTester connect(String host, int port) {
		return new GopherTester(() -> "gopher://" + Urls.authority(host, port) + "/", (request, reply) -> {
			try (Socket socket = open(new InetSocketAddress(host, port))) {
				talk(socket, request, reply);
			}
			return null;
		});
	}

	private static Socket open(InetSocketAddress address) throws IOException {
		return new Socket(address.getAddress(), address.getPort());
	}

	private static void talkUntilReset(Socket socket, byte[] request, OutputStream reply) throws IOException {
		try {
			talk(socket, request, reply);
		}
		catch (SocketException ex) {
			// A stream that fails resets the connection, and the exchange says why.
		}
	}

	private static void talk(Socket socket, byte[] request, OutputStream reply) throws IOException {
		socket.setSoTimeout(TIMEOUT_MILLIS);
		Matcher gemini = GEMINI.matcher(new String(request, UTF_8));
		if (gemini.lookingAt()) {
			try (Socket secure = trustingAnyone().createSocket(socket, gemini.group(1), socket.getPort(), false)) {
				secure.getOutputStream().write(request);
				secure.getInputStream().transferTo(reply);
			}
			return;
		}
		socket.getOutputStream().write(request);
		socket.shutdownOutput();
		socket.getInputStream().transferTo(reply);
	}

	private static SSLSocketFactory trustingAnyone() {
		try {
			SSLContext context = SSLContext.getInstance("TLS");
			context.init(null, InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
			return context.getSocketFactory();
		}
		catch (GeneralSecurityException ex) {
			throw new IllegalStateException(ex);
		}
	}

	/**
	 * Asks for a path, with any query, as a Gemini client that trusts any certificate.
	 * The response starts with its header, and a redirect is not followed.
	 * @throws IllegalStateException if the server answers in another protocol
	 */
	public GopherResponse gemini(String path) {
		GopherResponse response = send(this.root.get().replaceFirst("^[a-z]+(://.*)/$", "gemini$1") + path + "\r\n");
		Assert.state(!response.isKnownNotToBe("gemini"),
				"This listener does not speak Gemini. Set goma.gemini.enabled=true for the test, or make a tester of the listener that does.");
		return response;
	}

	/** Asks for a selector. */
	public GopherResponse get(String selector) {
		return send(selector + "\r\n");
	}

	/** Sends text to a search item. */
	public GopherResponse search(String selector, String text) {
		return send(selector + "\t" + text + "\r\n");
	}

	/**
	 * Answers a form as a Gopher+ client does: a line for each field in order, where a
	 * checkbox is 0 or 1 and a text area is a count and then so many lines.
	 */
	public GopherResponse submit(String selector, String... lines) {
		String block = Arrays.stream(lines).map((line) -> line + "\r\n").collect(Collectors.joining());
		return send(selector + "\t+\t1\r\n+" + block.getBytes(UTF_8).length + "\r\n" + block);
	}

	/**
	 * Fetches a form as a Gopher+ client does, and answers it by field name. A field that
	 * is left out keeps its initial answer. If the form is refused, that is the response.
	 * @throws IllegalArgumentException if there is no form, or it has no such field
	 * @throws IllegalStateException if the tester was given only a host and port
	 */
	public GopherResponse submit(String selector, Map<String, ?> answers) {
		GopherResponse described = send(selector + "\t!\r\n");
		if (described.exchange().outcome().isRefusal()) {
			return described;
		}
		List<Form.Field> fields = described.exchange()
			.form()
			.orElseThrow(() -> new IllegalArgumentException("There is no form at " + selector))
			.fields()
			.stream()
			.filter((field) -> field.kind() != Form.Kind.NOTE)
			.toList();
		List<String> names = fields.stream().map(Form.Field::name).toList();
		Assert.isTrue(names.containsAll(answers.keySet()),
				() -> "The form has the fields " + names + ", not all of " + answers.keySet());
		return submit(selector,
				fields.stream().flatMap((field) -> lines(field, answers.get(field.name()))).toArray(String[]::new));
	}

	private static Stream<String> lines(Form.Field field, @Nullable Object given) {
		String answer = (given instanceof Enum<?> constant) ? constant.name()
				: Objects.toString(given, field.initial());
		if (field.kind() == Form.Kind.TEXT_AREA) {
			String[] lines = (answer + "\n").split("\r?\n", -1);
			return Stream.concat(Stream.of(String.valueOf(lines.length)), Stream.of(lines));
		}
		return Stream.of((answer.isEmpty() && field.kind() == Form.Kind.CHOICE) ? field.options().get(0) : answer);
	}

	/** Sends any request, in any protocol that the server speaks, line ends included. */
	public GopherResponse send(String request) {
		ByteArrayOutputStream reply = new ByteArrayOutputStream() {

			@Override
			public synchronized void write(byte[] bytes, int offset, int length) {
				if (size() + length > MAX_REPLY) {
					throw new AssertionError("The reply is longer than " + MAX_REPLY + " bytes");
				}
				super.write(bytes, offset, length);
			}

		};
		try {
			Exchange exchange = this.transport.exchange(request.getBytes(UTF_8), reply);
			return new GopherResponse(reply.toByteArray(), exchange);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private interface Transport {

		@Nullable Exchange exchange(byte[] request, OutputStream reply) throws IOException;

	}

}
