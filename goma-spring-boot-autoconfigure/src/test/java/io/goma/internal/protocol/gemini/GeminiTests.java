package io.goma.internal.protocol.gemini;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLContext;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.fuzz.Fuzzers;
import io.goma.server.GopherServer;
import io.goma.server.GopherServerBuilder;
import io.goma.test.GopherTester;
import io.goma.testing.Certificates;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import io.micrometer.observation.ObservationRegistry;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

class GeminiTests {

	@RegisterExtension
	final Servers servers = new Servers();

	private final List<String> written = new CopyOnWriteArrayList<>();

	private GopherServer server;

	private void serve(UnaryOperator<GopherServerBuilder> settings) {
		Menu home = Menu.parse(
				"iHome\tTITLE\nThis paragraph was wrapped by hand, at a width that\nsuits Gopher.\n\n /\\_/\\\n```\n\n# no heading\n=> no link\n0A text\t/a b;c\n1Far\t/x\texample.org\t70\n7Find\t/echo\n7Sign\t/sign\nhWeb\tURL:https://example.org/\nhTrap\tURL:javascript:x\n")
			.mutate()
			.form("Survey", "/survey")
			.build();
		Writes form = new Writes(
				Form.builder().note("Two questions.").line("word", "Word").maxLength(3).password("pin", "PIN").build());
		SSLContext tls = Certificates.bundle("server", null).createSslContext();
		this.server = this.servers.start(DispatchTable.builder()
			.module("/", (request) -> home)
			.module("/echo/*",
					(request) -> Content.text(String.join("|", request.protocol().name(), request.scheme(),
							request.serverAddress().getHostString(), request.rest(), request.search().orElse("-"))))
			.module("/refuse/{how}", (request) -> {
				throw new RefusalException(Outcome.valueOf(request.binding("how")), "No\r\n" + "é".repeat(600));
			})
			.module("/broken",
					(request) -> Content.lines(Flux.just("a").concatWith(Flux.error(new IllegalStateException()))))
			.route(Route.of("/sign", new Writes(null)).withMethod(Method.POST))
			.route("/survey", form),
				(builder) -> settings.apply(builder.gemini(true)
					.tls(tls::createSSLEngine)
					.advertisedHost("hole.example")
					.advertisedPort(1965)));
	}

	private String get(String path) {
		return GopherTester.connect(this.server).gemini(path).text();
	}

	private String overTls(String request) throws IOException {
		try (Wire wire = Certificates.connect(this.server, Certificates.bundle(null, "server"))) {
			return wire.send(request).readAll();
		}
	}

	/** Follows redirects, and returns the last path and its reply. */
	private List<String> follow(String path) {
		String reply = get(path);
		return reply.startsWith("30 ") ? follow(reply.substring(3).strip()) : List.of(path, reply);
	}

	@Test
	void aMenuIsGemtextInWhichTextStaysText() {
		serve(UnaryOperator.identity());
		assertThat(get("")).isEqualTo("""
				20 text/gemini\r
				# Home
				This paragraph was wrapped by hand, at a width that suits Gopher.

				```
				 /\\_/\\
				 ```
				```

				 # no heading
				 => no link
				=> /a%20b%3Bc A text
				=> gopher://example.org:70/1/x Far
				=> /echo~~ask Find
				=> /sign Sign
				=> https://example.org/ Web
				Trap
				=> /survey~~form Survey
				""").isEqualTo(GopherTester.inProcess(this.server).gemini("/").text());
	}

	@Test
	void aSearchItemPromptsAndTheQueryIsItsText() {
		serve(UnaryOperator.identity());
		assertThat(get("/echo~~ask")).isEqualTo("10 Type your search\r\n");
		assertThat(get("/echo/%C3%A9~~ask?a+b%20c")).isEqualTo("20 text/plain\r\nGEMINI|gemini|hole.example|é|a+b c");
		assertThat(get("/none~~ask")).startsWith("51 ");
	}

	@Test
	void aWriteNeedsThisServersPromptAndAReloadDoesNotRepeatIt() {
		serve(UnaryOperator.identity());
		String unprompted = get("/sign?linked").substring(3).strip();
		List<String> prompt = follow(unprompted + "?early");
		assertThat(prompt.get(1)).isEqualTo("10 Type your text\r\n");
		assertThat(follow("/sign~~" + "0".repeat(32) + "-1?guessed").get(1)).startsWith("10 ");
		assertThat(get(prompt.get(0).replace("/sign", "/survey") + "?moved"))
			.isEqualTo("52 This form has been sent already, or has expired (What you typed: moved)\r\n");
		List<String> receipt = follow(prompt.get(0) + "?%3D%3E%20hi");
		assertThat(receipt.get(1)).isEqualTo("20 text/gemini\r\n => hi\n");
		assertThat(List.of(follow(receipt.get(0)), follow(prompt.get(0) + "?again"))).containsOnly(receipt);
		assertThat(this.written).containsExactly("=> hi");
	}

	@Test
	void aPromptIsOfNoUseToAnotherAddress() throws IOException {
		serve((builder) -> builder.proxyProtocol(true));
		String url = "gemini://hole.example" + proxied("192.0.2.1", "gemini://hole.example/sign").substring(3).strip();
		assertThat(proxied("192.0.2.1", url)).startsWith("10 ");
		assertThat(proxied("192.0.2.2", url + "?x"))
			.isEqualTo("52 This form has been sent already, or has expired (What you typed: x)\r\n");
		assertThat(this.written).isEmpty();
	}

	private String proxied(String source, String url) throws IOException {
		try (Wire plain = Wire.to(this.server).send("PROXY TCP4 " + source + " 192.0.2.9 1 1965\r\n");
				Wire wire = new Wire(Certificates.bundle(null, "server")
					.createSslContext()
					.getSocketFactory()
					.createSocket(plain.socket, "hole.example", 1965, false))) {
			return wire.send(url + "\r\n").readAll();
		}
	}

	@Test
	void aFormAsksEachQuestionAndAgainWhatWasWrong() {
		serve(UnaryOperator.identity());
		assertThat(get("/survey?x")).endsWith("=> /survey~~form Fill in the form\n");
		List<String> word = follow("/survey~~form");
		assertThat(word.get(1)).isEqualTo("10 Two questions. Word\r\n");
		List<String> pin = follow(word.get(0) + "?long");
		assertThat(pin.get(1)).isEqualTo("11 PIN\r\n");
		assertThat(follow(word.get(0) + "?reloaded")).isEqualTo(pin);
		List<String> again = follow(pin.get(0) + "?1234");
		assertThat(again.get(1)).startsWith("10 Word must be at most 3");
		assertThat(follow(again.get(0) + "?abc").get(0)).isEqualTo("/echo/thanks");
		assertThat(this.written).containsExactly("abc1234");
	}

	@ParameterizedTest
	@CsvSource({ "TIMED_OUT,40", "TRY_LATER,41", "NOT_FOUND,51", "GONE,52", "FORBIDDEN,50", "NOT_ALLOWED,50",
			"BAD_REQUEST,59", "TOO_LARGE,59", "UNAUTHORIZED,60" })
	void aRefusalIsOneLineWithinTheLimit(Outcome outcome, int status) {
		serve(UnaryOperator.identity());
		assertThat(get("/refuse/" + outcome)).isEqualTo(status + " No " + "é".repeat(510) + "\r\n");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			value = { "gemini://HOLE.example.:1965|20", "gemini://hole.example?q|20", "gemini://other.example/|53",
					"gemini://hole.example:70/|53", "https://hole.example/|53", "gemini://u@hole.example/|59",
					"gemini://hole.example/#f|59", "gemini://hole.example/%zz|59", "gemini://hole.example/a b|59",
					"gemini://hole.example/\u00dc|59", "//hole.example/|59", "/|59", "''|59", "GET / HTTP/1.0|59" })
	void aListenerWithGeminiAloneJudgesEveryLine(String line, String status) throws IOException {
		serve((builder) -> builder.protocols(List.of("gemini")));
		assertThat(overTls(line + "\r\n")).startsWith(status + " ");
		assertThat(Wire.ask(this.server, line + "\r\n")).isEmpty();
	}

	@Test
	void aUrlHasAtMost1024BytesAndEndsInCrAndLf() throws IOException {
		serve(UnaryOperator.identity());
		String longest = "gemini://hole.example/" + "x".repeat(1002);
		assertThat(List.of(overTls(longest + "\r\n"), overTls(longest + "x\r\n"), overTls(longest.repeat(9) + "\r\n")))
			.extracting((reply) -> reply.substring(0, 2))
			.containsExactly("51", "59", "59");
		assertThat(overTls("gemini://hole.example/\n")).isEmpty();
	}

	@Test
	void aSharedPortLeavesOtherLinesToGopherAndAPortWithoutGopherToHttp() throws IOException {
		serve(UnaryOperator.identity());
		assertThat(overTls("/echo\r\n")).startsWith("GOPHER|gophers|");
		assertThat(Wire.ask(this.server, "gemini://hole.example/\r\n")).startsWith("3Resource not found");
		serve((builder) -> builder.protocols(List.of("http", "gemini")));
		assertThat(List.of(get("/echo"), Wire.ask(this.server, Wire.http("GET", "/echo", "")),
				Wire.ask(this.server, "/echo\r\n")))
			.extracting((reply) -> reply.substring(0, 12))
			.containsExactly("20 text/plai", "HTTP/1.1 200", "HTTP/1.1 400");
	}

	@Test
	void withNoAdvertisedHostTheNameGivenInTlsIsOurs() {
		serve((builder) -> builder.advertisedHost(null));
		assertThat(GopherTester.connect(this.server).send("gemini://any.example/echo\r\n").text())
			.contains("|any.example|");
		assertThat(GopherTester.inProcess(this.server).send("gemini://any.example/echo\r\n").text()).startsWith("53 ");
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void limitsMetersTheLogAndTracesCoverIt(CapturedOutput output) throws IOException {
		List<String> tags = new CopyOnWriteArrayList<>();
		ObservationRegistry observations = ObservationRegistry.create();
		observations.observationConfig().observationHandler((context) -> true).observationFilter((context) -> {
			tags.add(context.getLowCardinalityKeyValue("protocol").getValue());
			return context;
		});
		serve((builder) -> builder.observationRegistry(observations)
			.accessLog(true)
			.trace(true)
			.limitLoopback(true)
			.maxConnectionsPerAddress(2));
		get("/echo?private");
		assertThat(tags).containsExactly("GEMINI");
		await()
			.untilAsserted(() -> assertThat(output.getAll()).containsPattern("\"GET /echo HTTP/1.0\" 200 .* \"Gemini\"")
				.doesNotContain("private"));
		assertThat(GopherTester.inProcess(this.server).get("/_trace").text()).contains("GEMINI GET /echo");
		await().until(() -> this.server.openConnections() == 0);
		try (Wire one = Wire.to(this.server); Wire two = Wire.to(this.server)) {
			await().until(
					() -> this.server.openConnections() == 2 && one.socket.isConnected() && two.socket.isConnected());
			assertThat(get("/")).startsWith("44 ");
		}
	}

	@Test
	void aTesterSaysWhenTheListenerDoesNotSpeakIt() {
		serve((builder) -> builder.gemini(false));
		assertThatIllegalStateException().isThrownBy(() -> GopherTester.inProcess(this.server).gemini("/"))
			.withMessageContaining("goma.gemini.enabled");
	}

	@Test
	void aStreamThatFailsEndsWithoutCloseNotify() {
		serve(UnaryOperator.identity());
		assertThatIOException().isThrownBy(() -> overTls("gemini://hole.example/broken\r\n"));
	}

	@Property(seed = "1436", tries = 2000)
	void anyLineGetsAWellFormedReplyAndWritesNothing(@ForAll("lines") String line) throws IOException {
		Fuzzers.Gemini.fuzzerTestOneInput(line.getBytes(ISO_8859_1));
	}

	@Provide
	Arbitrary<String> lines() {
		return Arbitraries
			.of("127.0.0.1", ":7070", "/", "post", "?", "#", "@", "~~ask", "~~form", "~~" + "a".repeat(32) + "-1",
					"%0A", "%0D", "%3D%3E", "%23", "```", "%20", "%", "%E2%80%A8", "\u00ff", "[::1]", "..", "\r\n",
					"x".repeat(200))
			.list()
			.ofMaxSize(10)
			.map((parts) -> String.join("", parts));
	}

	private final class Writes implements ResourceModule {

		private final Form form;

		Writes(Form form) {
			this.form = form;
		}

		@Override
		public Set<Method> allowedMethods(GopherRequest request) {
			return Set.of(Method.GET, Method.POST);
		}

		@Override
		public Form form(GopherRequest request) {
			return this.form;
		}

		@Override
		public Content processForm(GopherRequest request) {
			String text = (this.form != null) ? request.answer("word") + request.answer("pin") : request.bodyAsString();
			GeminiTests.this.written.add(text);
			return Content.text(text);
		}

		@Override
		public String seeOther(GopherRequest request) {
			return (this.form != null) ? "/echo/thanks" : null;
		}

		@Override
		public Content produceContent(GopherRequest request) {
			return Content.text("A page");
		}

	}

}
