package io.goma.internal.protocol.http;

import java.io.IOException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.server.GopherServer;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;
import org.springframework.util.unit.DataSize;

import static io.goma.testing.Wire.http;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@OnEachWebServer
class HttpTests {

	private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

	@RegisterExtension
	final Servers servers = new Servers();

	private final List<String> writes = new CopyOnWriteArrayList<>();

	private GopherServer server;

	@BeforeEach
	void start() {
		Note note = new Note();
		this.server = this.servers.start(
				DispatchTable.builder()
					.module("/note", note)
					.route(Route.of("/set", note).withMethod(Method.PUT))
					.module("/lines", (request) -> Content.lines(Flux.just("a", "b")))
					.module("/who",
							(request) -> Content.text(request.credentials()
								.map((who) -> who.user() + " " + who.password().orElseThrow())
								.orElse("nobody"))),
				(builder) -> builder.http(true).maxBodySize(DataSize.ofBytes(100)));
	}

	private String ask(String method, String target, String body, String... headers) throws IOException {
		return Wire.ask(this.server, http(method, target, body, headers));
	}

	private GopherServer withViews(Instant modified) {
		return this.servers.start(new ResourceModule() {
			@Override
			public List<MimeType> contentTypesProvided(GopherRequest request) {
				return List.of(Menu.TYPE, MimeTypeUtils.TEXT_PLAIN, MimeTypeUtils.APPLICATION_JSON);
			}

			@Override
			public Instant lastModified(GopherRequest request) {
				return modified;
			}

			@Override
			public Content produceContent(GopherRequest request) {
				return request.view().orElseThrow().equals(Menu.TYPE) ? Menu.builder().build() : Content.text("1");
			}
		}, (builder) -> builder.http(true));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			text/*, text/html;q=0, text/plain;q=0.5              | text/plain
			*/*, text/html;q=0.1, text/plain;q=0.2               | application/json
			text/*;q=0.1, text/html                              | text/html
			application/*                                        | application/json
			text/plain;format=flowed, text/plain;q=0, */*;q=0.1  | text/html
			text/plain;format=flowed                             | text/plain
			""")
	void theMostSpecificRangeDecides(String accept, String type) throws IOException {
		assertThat(Wire.ask(withViews(null), http("GET", "/", "", "Accept: " + accept)))
			.contains("Content-Type: " + type);
	}

	@Test
	void aModificationTimeIsNeverLaterThanTheDate() throws IOException {
		GopherServer server = withViews(Instant.parse("2999-01-01T00:00:00Z"));
		Matcher dates = Pattern.compile("(?s)Last-Modified: (.*?)\r.*Date: (.*?)\r")
			.matcher(Wire.ask(server, http("GET", "/", "")));
		assertThat(dates.find()).isTrue();
		assertThat(ZonedDateTime.parse(dates.group(1), DateTimeFormatter.RFC_1123_DATE_TIME))
			.isBeforeOrEqualTo(ZonedDateTime.parse(dates.group(2), DateTimeFormatter.RFC_1123_DATE_TIME));
		assertThat(Wire.ask(server, "/\t!\r\n")).contains("Mod-Date").doesNotContain("<2999");
	}

	@Test
	@OnEachWebServer.OwnPortOnly
	void aHeadThatIsRefusedUnreadHasNoBody() throws IOException {
		assertThat(ask("HEAD", "/" + "x".repeat(9000), "")).startsWith("HTTP/1.1 414").endsWith("\r\n\r\n");
		assertThat(ask("HEAD", "/", "", "X: " + "x".repeat(9000))).startsWith("HTTP/1.1 431").endsWith("\r\n\r\n");
		assertThat(Wire.askAndShut(this.server, "HEAD / HTTP/1.1\r\nHo")).startsWith("HTTP/1.1 400")
			.endsWith("\r\n\r\n");
		assertThat(Wire.ask(this.servers.start(ResourceModule.missing()), http("HEAD", "/", "")))
			.startsWith("HTTP/1.1 400")
			.endsWith("\r\n\r\n");
	}

	@ParameterizedTest
	@CsvSource({ "a b/c, 400", "a/b, 400", "u@a, 400", "a:x, 400", "[::1, 400", "a.example:70, 200", "[::1]:70, 200",
			"'', 200" })
	void theHostMustBeOne(String host, int status) throws IOException {
		for (String version : List.of("1.0", "1.1")) {
			assertThat(Wire.ask(this.server, "GET /note HTTP/" + version + "\r\nHost: " + host + "\r\n\r\n"))
				.startsWith("HTTP/1.1 " + status);
		}
	}

	@Test
	void headHasTheHeadersOfGetAndNoBody() throws IOException {
		String get = ask("GET", "/note", "").replaceFirst("Date: .*\r\n", "");
		assertThat(get).contains("Content-Length: 10\r\n", "Content-Type: text/plain;charset=UTF-8\r\n",
				"Connection: close\r\n", "Last-Modified: Wed, 28 Jul 1993 17:02:01 GMT\r\n");
		assertThat(ask("HEAD", "/note", "").replaceFirst("Date: .*\r\n", "") + "text/plain").isEqualTo(get);
		assertThat(ask("HEAD", "/none", "")).startsWith("HTTP/1.1 404").endsWith("\r\n\r\n");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			*/*                                       | text/plain
			application/*                             | application/json
			text/plain;q=0.4, application/json;q=0.5  | application/json
			*/*, text/plain;q=0                       | application/json
			text/html,*/*;q=0.8                       | </html>
			nonsense, application/json                | application/json
			text/plain;q=0                            | No such view
			""")
	void acceptChoosesTheView(String accept, String body) throws IOException {
		assertThat(ask("GET", "/note", "", "Accept: " + accept).split("\r\n\r\n", 2)[1]).contains(body);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			GET | If-None-Match: "x", W/"v1"                          | X: 1                 | 304
			GET | If-None-Match: *                                    | X: 1                 | 304
			GET | If-None-Match: "v1"                                 | Accept: application/json | 200
			GET | If-None-Match: "v1;1"                               | Accept: application/json | 304
			GET | If-Modified-Since: Wed, 28 Jul 1993 17:02:01 GMT    | X: 1                 | 304
			GET | If-Modified-Since: Wed, 28 Jul 1993 17:02:00 GMT    | X: 1                 | 200
			GET | If-Modified-Since: Wed, 28 Jul 1993 17:02:01 GMT    | If-None-Match: "x"   | 200
			GET | If-Modified-Since: yesterday                        | X: 1                 | 200
			GET | If-Match: "x"                                       | X: 1                 | 412
			PUT | If-Match: "v1;1"                                    | X: 1                 | 204
			PUT | If-Match: W/"v1"                                    | X: 1                 | 412
			PUT | If-Match: v1                                        | X: 1                 | 412
			PUT | If-Match: *                                         | X: 1                 | 204
			PUT | If-None-Match: *                                    | X: 1                 | 412
			PUT | If-Unmodified-Since: Wed, 28 Jul 1993 17:02:00 GMT  | X: 1                 | 412
			PUT | If-Unmodified-Since: Wed, 28 Jul 1993 17:02:00 GMT  | If-Match: "v1"       | 204
			PUT | If-Modified-Since: Wed, 28 Jul 1993 17:02:01 GMT    | X: 1                 | 204
			PUT | Origin: http://evil.example                         | X: 1                 | 403
			PUT | Origin: null                                        | X: 1                 | 403
			PUT | Sec-Fetch-Site: same-site                           | Origin: http://hole  | 403
			PUT | Origin: http://hole                                 | X: 1                 | 204
			GET | Sec-Fetch-Site: cross-site                          | X: 1                 | 200
			PUT | Content-Range: bytes 0-0/9                          | X: 1                 | 400
			PUT | Content-Encoding: gzip                              | X: 1                 | 415
			PUT | Content-Type: ;;                                    | X: 1                 | 400
			PUT | Expect: miracles                                    | X: 1                 | 417
			GET | Host: second                                        | X: 1                 | 400
			GET | no colon                                            | X: 1                 | 400
			PATCH | X: 1                                              | X: 1                 | 405
			""")
	void headersDecideTheStatusAndOnlySuccessWrites(String method, String header, String other, int status)
			throws IOException {
		assertThat(ask(method, "/note", method.equals("PUT") ? "x" : "", header, other))
			.startsWith("HTTP/1.1 " + status);
		assertThat(this.writes).hasSize((status == 204) ? 1 : 0);
	}

	@Test
	@OnEachWebServer.OwnPortOnly
	void aHeadOverItsLimitsGetsItsOwnStatus() throws IOException {
		assertThat(ask("GET", "/" + "x".repeat(9000), "")).startsWith("HTTP/1.1 414");
		assertThat(ask("GET", "/note", "", "X: " + "x".repeat(9000))).startsWith("HTTP/1.1 431");
	}

	@Test
	void aBodyOverItsLimitIsTooLarge() throws IOException {
		assertThat(ask("PUT", "/note", "x".repeat(200_000))).startsWith("HTTP/1.1 413");
		assertThat(ask("PUT", "/note", "", "Transfer-Encoding: chunked", "", "65", "x".repeat(101), "0"))
			.startsWith("HTTP/1.1 413");
		assertThat(this.writes).isEmpty();
	}

	@Test
	void aBodyThatIsCutShortOrResetIsNeverApplied() throws IOException {
		assertThat(Wire.askAndShut(this.server, http("PUT", "/note", "abc").replaceFirst("c$", "")))
			.startsWith("HTTP/1.1 400");
		assertThat(Wire.askAndShut(this.server, http("PUT", "/note", "", "Transfer-Encoding: chunked") + "1\r\na\r\n"))
			.startsWith("HTTP/1.1 400");
		long received = this.server.bytesReceived();
		Wire wire = Wire.to(this.server).send("/note\t+\t1\r\n+-2\r\nhalf");
		await().until(() -> this.server.bytesReceived() > received);
		wire.reset();
		await().until(() -> this.server.openConnections() == 0);
		assertThat(this.writes).isEmpty();
	}

	@Test
	void continueIsSentBeforeTheBodyIsRead() throws IOException {
		try (Wire wire = Wire.to(this.server)
			.send(http("PUT", "/note", "", "Expect: 100-continue", "Transfer-Encoding: chunked"))) {
			assertThat(wire.read(25)).isEqualTo("HTTP/1.1 100 Continue\r\n\r\n");
			assertThat(wire.send("2\r\nab\r\n1\r\nc\r\n0\r\n\r\n").readAll()).startsWith("HTTP/1.1 204");
		}
		assertThat(this.writes).containsExactly("abc");
	}

	@Test
	void aGetNeverWritesButTheSearchBoxOfARouteThatWritesDoes() throws IOException {
		ask("GET", "/set?q=no", "");
		ask("GET", "/set", "body");
		ask("HEAD", "/set?q=no", "");
		ask("POST", "/set", "q=+", FORM);
		assertThat(ask("DELETE", "/set", "")).startsWith("HTTP/1.1 405")
			.contains("Allow: GET, HEAD, POST, PUT, OPTIONS\r\n");
		assertThat(this.writes).isEmpty();
		assertThat(ask("POST", "/set", "q=caf%C3%A9+noir", FORM)).startsWith("HTTP/1.1 200").endsWith("Done\n");
		assertThat(this.writes).containsExactly("café noir");
	}

	@Test
	@OnEachWebServer.OwnPortOnly
	void streamsAreChunkedOnlyForClientsThatKnowChunks() throws IOException {
		assertThat(ask("GET", "/lines", "")).contains("Transfer-Encoding: chunked")
			.endsWith("\r\n\r\n2\r\na\n\r\n2\r\nb\n\r\n0\r\n\r\n");
		assertThat(Wire.ask(this.server, "GET /lines HTTP/1.0\r\n\r\n")).doesNotContain("chunked")
			.endsWith("\r\n\r\na\nb\n");
	}

	@Test
	void basicCredentialsMayHoldAColonAndJunkIsNone() throws IOException {
		assertThat(ask("GET", "/who", "",
				"Authorization: basic " + Base64.getEncoder().encodeToString("zoë:a:b".getBytes(UTF_8))))
			.endsWith("zoë a:b");
		assertThat(ask("GET", "/who", "", "Authorization: Basic !!!")).endsWith("nobody");
	}

	@Test
	@OnEachWebServer.OwnPortOnly
	void withHttpOffABrowserIsToldTheGopherUrl() throws IOException {
		GopherServer plain = this.servers.start(new Note());
		assertThat(Wire.ask(plain, http("PUT", "/note", "x"))).startsWith("HTTP/1.1 400")
			.endsWith("Open " + plain.urls().get(0) + " in a Gopher client.\n");
		assertThat(this.writes).isEmpty();
	}

	class Note implements ResourceModule {

		@Override
		public Set<Method> allowedMethods(GopherRequest request) {
			return Set.of(Method.GET, Method.PUT);
		}

		@Override
		public List<MimeType> contentTypesProvided(GopherRequest request) {
			return List.of(MimeTypeUtils.TEXT_PLAIN, MimeTypeUtils.APPLICATION_JSON, Menu.TYPE);
		}

		@Override
		public String generateEtag(GopherRequest request) {
			return "v1";
		}

		@Override
		public Instant lastModified(GopherRequest request) {
			return Instant.parse("1993-07-28T17:02:01.5Z");
		}

		@Override
		public void acceptContent(GopherRequest request) {
			HttpTests.this.writes.add(request.bodyAsString());
		}

		@Override
		public Content produceContent(GopherRequest request) {
			MimeType view = request.view().orElseThrow();
			return view.equals(Menu.TYPE) ? Menu.builder().build() : Content.text(view.toString());
		}

	}

}
