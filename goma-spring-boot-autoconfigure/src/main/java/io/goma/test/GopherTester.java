package io.goma.test;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.Visitor;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.text.Urls;
import io.goma.server.Exchange;
import io.goma.server.GopherServer;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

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

	private static final int MAX_REPLY = 64 * 1024 * 1024;

	private final TesterTransport transport;

	private final @Nullable ClientTls certificate;

	/** The URL of the root of the server that gets Gemini requests, in any scheme. */
	private final Supplier<String> root;

	private GopherTester(Supplier<String> root, TesterTransport transport, @Nullable ClientTls certificate) {
		this.certificate = certificate;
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
		return inProcess(server, server);
	}

	/** Tests one listener, and another with the requests that are in Gemini. */
	static GopherTester inProcess(GopherServer server, GopherServer gemini) {
		return new GopherTester(gemini::url,
				(request, reply, certificate) -> (new String(request, UTF_8).startsWith("gemini://") ? gemini : server)
					.exchange(request, reply, (certificate != null) ? certificate.visitor() : null),
				null);
	}

	/** Tests a running server of this JVM over a socket. */
	public static GopherTester connect(GopherServer server) {
		return new GopherTester(server::url, SocketTransport.to(server), null);
	}

	/**
	 * Tests any Gopher server over a socket. Outcomes and paths cannot be seen this way.
	 */
	public static GopherTester connect(String host, int port) {
		return new GopherTester(() -> "gopher://" + Urls.authority(host, port) + "/", SocketTransport.to(host, port),
				null);
	}

	/**
	 * Makes a tester that shows a client certificate with each request. Over a socket it
	 * speaks TLS. The JDK's keytool makes the certificate, once for each name.
	 *
	 * <pre class="code">
	 * tester.withCertificate("ann").gemini("/garden").containsText("Hello ann");
	 * </pre>
	 * @param name the certificate's common name
	 * @return the new tester
	 * @since 0.3.0
	 */
	public GopherTester withCertificate(String name) {
		Assert.hasText(name, "'name' must not be blank");
		return new GopherTester(this.root, this.transport, ClientTls.showing(name));
	}

	/**
	 * Says who the server will take this tester for, so that a test can set up an
	 * account.
	 * @return the holder of its certificate, or empty if it shows none
	 * @since 0.3.0
	 */
	public Optional<Visitor> visitor() {
		return Optional.ofNullable(this.certificate).map(ClientTls::visitor);
	}

	/**
	 * Asks for a path as a browser does. The response starts with its status line and
	 * headers, and a redirect is not followed.
	 * @param path the path as it is in a URL, with any query. Search text is the
	 * parameter {@code q}
	 * @return the response
	 * @throws IllegalStateException if the server does not speak HTTP
	 * @since 0.3.0
	 */
	public GopherResponse html(String path) {
		// HTTP/1.0 has no chunks to undo.
		GopherResponse response = send("GET " + path + " HTTP/1.0\r\nAccept: text/html,*/*;q=0.8\r\n\r\n");
		Assert.state(response.isFromHttpServer(),
				"This listener does not speak HTTP. Set goma.http.enabled=true for the test, or make a tester of the listener that does.");
		return response;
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
			Exchange exchange = this.transport.exchange(request.getBytes(UTF_8), reply, this.certificate);
			return new GopherResponse(reply.toByteArray(), exchange);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

}
