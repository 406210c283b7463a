package io.goma.test;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.Upload;
import io.goma.Visitor;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.flow.FormFields;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import io.goma.server.Exchange;
import io.goma.server.GopherServer;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A client for tests, which sends a request and returns a {@link GopherResponse} to make
 * assertions on. It has the same API whether it runs requests in process or over a
 * socket, and works with any test framework.
 *
 * <pre class="code">
 * DispatchTable table = DispatchTable.builder()
 *     .module("/hello", (request) -&gt; Content.text("Hello"))
 *     .build();
 * GopherTester.inProcess(table).get("/hello").hasOutcome(Outcome.OK).hasText("Hello");
 * </pre>
 * <p>
 * A {@link GopherTest} or a {@code @SpringBootTest} can inject a tester that runs in
 * process. Requests name their target by a selector, which is Gopher's equivalent of the
 * path in a URL.
 * <p>
 * A response of more than 64 MB fails the test. Over a socket, so does a silence of 10
 * seconds.
 *
 * @since 0.1.0
 */
public final class GopherTester {

	private static final int MAX_REPLY = 64 * 1024 * 1024;

	private final TesterTransport transport;

	private final @Nullable ClientTls certificate;

	/** The URL of the root of the server that gets Gemini requests, in any scheme. */
	private final Supplier<String> root;

	GopherTester(Supplier<String> root, TesterTransport transport, @Nullable ClientTls certificate) {
		this.certificate = certificate;
		this.root = root;
		this.transport = transport;
	}

	/**
	 * Creates a tester that runs requests against a table on the calling thread, with no
	 * socket and no Spring context. It has Gemini, but no HTTP and no interceptors.
	 */
	public static GopherTester inProcess(DispatchTable table) {
		return inProcess(GopherServer.builder(table).gemini(true).build());
	}

	/**
	 * Creates a tester that runs requests against a server, which need not be running, on
	 * the calling thread. They take part in the test's transaction and see its security
	 * context.
	 */
	public static GopherTester inProcess(GopherServer server) {
		return inProcess(server, server);
	}

	/** Tests one listener, and another with the requests that are in Gemini. */
	static GopherTester inProcess(GopherServer server, GopherServer gemini) {
		return new GopherTester(() -> gemini.urls().get(0),
				(request, reply, certificate) -> (SocketTransport.geminiHost(request) != null ? gemini : server)
					.exchange(request, reply, (certificate != null) ? certificate.visitor() : null),
				null);
	}

	/** Creates a tester that uses a socket to a running server in this JVM. */
	public static GopherTester connect(GopherServer server) {
		return new GopherTester(() -> server.urls().get(0), SocketTransport.to(server, server::port), null);
	}

	/**
	 * Creates a tester that uses a socket to any Gopher server. It sees only the bytes of
	 * each response, so {@link GopherResponse#hasOutcome},
	 * {@link GopherResponse#passedThrough}, {@link GopherResponse#exchange()} and
	 * {@link #submit(String, Map)} throw an {@link IllegalStateException}.
	 */
	public static GopherTester connect(String host, int port) {
		return new GopherTester(() -> "gopher://" + Urls.authority(host, port) + "/", SocketTransport.to(host, port),
				null);
	}

	/**
	 * Creates a tester that shows a client certificate with each request, so that the
	 * server sees a {@link Visitor}. Over a socket it uses TLS.
	 *
	 * <pre class="code">
	 * tester.withCertificate("ann").gemini("/garden").containsText("Hello ann");
	 * </pre>
	 * <p>
	 * The JDK's {@code keytool} makes the certificate, once for each name in a JVM, so
	 * testers with the same name are the same visitor.
	 * @param name the certificate's common name, which becomes {@link Visitor#name()}
	 * @return a new tester for the same server. This tester is not changed
	 * @throws IllegalArgumentException if the name is blank
	 * @throws IllegalStateException if {@code keytool} fails to make the certificate
	 * @since 0.3.0
	 */
	public GopherTester withCertificate(String name) {
		Assert.hasText(name, "'name' must not be blank");
		return new GopherTester(this.root, this.transport, ClientTls.showing(name));
	}

	/**
	 * Returns the visitor of a tester from {@link #withCertificate}, so that a test can
	 * set up an account for its fingerprint.
	 * @since 0.3.0
	 */
	public Optional<Visitor> visitor() {
		return Optional.ofNullable(this.certificate).map(ClientTls::visitor);
	}

	/**
	 * Sends an HTTP {@code GET} as a browser does, and follows no redirect. It needs
	 * {@code goma.http.enabled=true}.
	 * @param path as in a URL, such as {@code /find?q=tea}
	 * @return the response, whose text starts with the status line and the headers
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
	 * Sends a Gemini request, and follows no redirect. It needs a listener that speaks
	 * Gemini, whose certificate it trusts.
	 * @param path as in a URL, such as {@code /find?tea}
	 * @return the response, whose text starts with the status line
	 * @since 0.2.0
	 */
	public GopherResponse gemini(String path) {
		GopherResponse response = send(url("gemini", path) + "\r\n");
		Assert.state(!response.isKnownNotToBe("gemini"),
				"This listener does not speak Gemini. Set goma.gemini.enabled=true for the test, or make a tester of the listener that does.");
		return response;
	}

	/**
	 * Uploads by Titan, which needs {@code goma.gemini.titan}. An empty body deletes.
	 * @param path the path of a URL, which may end in {@code ;token=user:password}, and
	 * then in a query that answers the form's other fields
	 * @since 0.4.0
	 */
	public GopherResponse titan(String path, String type, byte[] body) {
		String[] target = path.split("(?=\\?)", 2);
		return send(url("titan", target[0]) + ";mime=" + PercentEncoding.PATH.encode(type) + ";size=" + body.length
				+ ((target.length > 1) ? target[1] : "") + "\r\n", body);
	}

	private String url(String scheme, String path) {
		return this.root.get().replaceFirst("^[a-z]+(://.*)/$", scheme + "$1") + path;
	}

	/** Sends a selector as it is, as a plain Gopher client that follows a link. */
	public GopherResponse get(String selector) {
		return send(selector + "\r\n");
	}

	/** Sends a selector and a typed line, which on a route that writes is a write. */
	public GopherResponse search(String selector, String text) {
		return send(selector + "\t" + text + "\r\n");
	}

	/**
	 * Opens a form as a plain Gopher client does, and types an answer at each prompt.
	 *
	 * <pre class="code">
	 * tester.dialog("/posts/new", "Green tea", "It is nice").hasOutcome(Outcome.DONE);
	 * </pre>
	 * @param selector that of the write, or of a page that has the form below it
	 * @param answers a line for each prompt in turn, including any that is asked again.
	 * An empty one leaves its field as it is
	 * @return the response to the last answer, or the first one that has no prompt
	 * @since 0.4.0
	 */
	public GopherResponse dialog(String selector, String... answers) {
		GopherResponse response = get(selector + DialogSelector.MARK + DialogSelector.FORM);
		for (String answer : answers) {
			Optional<MenuItem> prompt = response.menu()
				.stream()
				.filter((item) -> item.type().equals(ItemType.SEARCH))
				.reduce((one, later) -> later);
			if (prompt.isEmpty()) {
				break;
			}
			response = search(prompt.get().selector(), answer);
		}
		return response;
	}

	/**
	 * Does the same as {@link #dialog} in Gemini, and follows the redirects between the
	 * prompts.
	 * @return the response to the last answer, which after a write is a redirect
	 * @since 0.4.0
	 */
	public GopherResponse geminiDialog(String path, String... answers) {
		GopherResponse response = gemini(path + DialogSelector.MARK + DialogSelector.FORM);
		for (String answer : answers) {
			String step = response.text().startsWith("30 ") ? response.text().substring("30 ".length()).strip() : "";
			// The page that offers Titan leads to the prompt.
			step = step.replaceFirst(DialogSelector.MARK + DialogSelector.FORM + "$", "");
			if (!DialogSelector.isStep(step) || !gemini(step).text().startsWith("1")) {
				break;
			}
			response = gemini(step + "?" + PercentEncoding.VALUE.encode(answer));
		}
		return response;
	}

	/**
	 * Submits the answers to a form by position, as a Gopher+ client sends them.
	 * @param lines a line for each field other than a note. A checkbox is {@code 0} or
	 * {@code 1}, and a text area is the number of its lines, followed by those lines
	 */
	public GopherResponse submit(String selector, String... lines) {
		String block = Arrays.stream(lines).map((line) -> line + "\r\n").collect(Collectors.joining());
		return send(selector + "\t+\t1\r\n+" + block.getBytes(UTF_8).length + "\r\n" + block);
	}

	/**
	 * Fetches a form as a Gopher+ client does, and submits the answers by field name. A
	 * field that is left out keeps its initial answer, or its first option. An enum is
	 * sent by its name and any other value as text, so {@code true} ticks a checkbox. The
	 * answer for a file is an {@link Upload}. A form that wants a login before it shows
	 * its values gets that first.
	 * @return the response to the answers, or the refusal of the form itself
	 * @throws IllegalArgumentException if there is no form, or it lacks one of the fields
	 * @since 0.2.0
	 */
	public GopherResponse submit(String selector, Map<String, ?> answers) {
		GopherResponse described = send(selector + "\t!\r\n");
		if (described.exchange().outcome().isRefusal()) {
			return described;
		}
		Form form = described.exchange()
			.form()
			.orElseThrow(() -> new IllegalArgumentException("There is no form at " + selector));
		// The selector that the form names carries its hidden values, and any login that
		// has been given.
		String target = described.text().split("\t", 3)[1];
		Set<String> carried = CarriedAnswers.decode(DialogSelector.parse(target)).keySet();
		List<Form.Field> fields = FormFields.questions(form)
			.stream()
			.filter((field) -> !carried.contains(field.name()))
			.toList();
		boolean gate = carried.contains(FormFields.GATE);
		List<String> names = Stream.concat(FormFields.questions(form).stream(), FormFields.files(form).stream())
			.map(Form.Field::name)
			.toList();
		Assert.isTrue(gate || names.containsAll(answers.keySet()),
				() -> "The form has the fields " + names + ", not all of " + answers.keySet());
		GopherResponse response = (FormFields.needFile(form)
				|| FormFields.files(form).stream().map(Form.Field::name).anyMatch(answers::containsKey))
						? upload(target, form, answers)
						: submit(target,
								fields.stream()
									.flatMap((field) -> lines(field, answers.get(field.name())))
									.toArray(String[]::new));
		if (gate && response.exchange().outcome() == Outcome.INPUT_NEEDED) {
			List<MenuItem> opened = response.menu();
			return submit(opened.get(opened.size() - 1).selector(), answers);
		}
		return response;
	}

	/** The block is the file, so the selector carries all the other answers. */
	private GopherResponse upload(String target, Form form, Map<String, ?> answers) {
		DialogSelector at = DialogSelector.parse(target);
		Map<String, String> carried = new HashMap<>(CarriedAnswers.decode(at));
		FormFields.questions(form)
			.forEach((field) -> carried.putIfAbsent(field.name(), answer(field, answers.get(field.name()))));
		List<Form.Field> given = FormFields.files(form)
			.stream()
			.filter((field) -> answers.containsKey(field.name()))
			.toList();
		if (given.isEmpty()) {
			return send(at.selector() + CarriedAnswers.suffix(carried) + "\t+\t1\r\n+-1\r\n.\r\n");
		}
		Assert.isTrue(given.equals(List.of(Objects.requireNonNull(FormFields.forBody(form, false)))),
				"Only a form's first file can be sent");
		Upload file = Objects.requireNonNull(
				(answers.get(given.get(0).name()) instanceof Upload upload) ? upload : null,
				"The answer for a file must be an Upload");
		carried.put(given.get(0).name(), file.name());
		try (InputStream content = file.inputStream()) {
			return send(at.selector() + CarriedAnswers.suffix(carried) + "\t+" + file.type().getType() + "/"
					+ file.type().getSubtype() + "\t1\r\n+" + file.size() + "\r\n", content.readAllBytes());
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private static String answer(Form.Field field, @Nullable Object given) {
		String answer = (given instanceof Enum<?> constant) ? constant.name()
				: Objects.toString(given, field.initial());
		return (answer.isEmpty() && field.kind() == Form.Kind.CHOICE) ? field.options().get(0) : answer;
	}

	private static Stream<String> lines(Form.Field field, @Nullable Object given) {
		String answer = answer(field, given);
		if (field.kind() == Form.Kind.TEXT_AREA) {
			String[] lines = (answer + "\n").split("\r?\n", -1);
			return Stream.concat(Stream.of(String.valueOf(lines.length)), Stream.of(lines));
		}
		return Stream.of(answer);
	}

	/**
	 * Sends a whole request in UTF-8, line ends included, in any protocol. Over a socket,
	 * one that starts with {@code gemini://} is sent with TLS.
	 * @throws UncheckedIOException if the connection fails or times out
	 */
	public GopherResponse send(String request) {
		return send(request, new byte[0]);
	}

	private GopherResponse send(String head, byte[] body) {
		ByteArrayOutputStream request = new ByteArrayOutputStream();
		request.writeBytes(head.getBytes(UTF_8));
		request.writeBytes(body);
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
			Exchange exchange = this.transport.exchange(request.toByteArray(), reply, this.certificate);
			return new GopherResponse(reply.toByteArray(), exchange);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

}
