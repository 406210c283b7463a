package io.goma.properties;

import java.io.IOException;
import java.security.Principal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.SearchText;
import io.goma.internal.text.PercentEncoding;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Dice;
import io.goma.testing.Observers;
import io.goma.testing.Wire;
import io.micrometer.observation.ObservationRegistry;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.LoggerFactory;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** However a password is sent, it is in no log, trace, meter, prompt or stored text. */
@ExtendWith(OutputCaptureExtension.class)
class PasswordPropertyTests {

	private static final String MARK = "zpassz";

	private final ch.qos.logback.classic.Logger logger = (ch.qos.logback.classic.Logger) LoggerFactory
		.getLogger("io.goma");

	@BeforeEach
	void logEverything() {
		this.logger.setLevel(ch.qos.logback.classic.Level.TRACE);
	}

	@AfterEach
	void logAsBefore() {
		this.logger.setLevel(null);
	}

	@ParameterizedTest
	@CsvSource({ "goma.server.port=0, 900", "goma.server.limit-loopback=true, 100",
			"goma.server.proxy-protocol=true, 30" })
	void aPasswordIsRepeatedNowhere(String setting, int requests, CapturedOutput output) throws Exception {
		Queue<String> seen = new ConcurrentLinkedQueue<>();
		ObservationRegistry meters = ObservationRegistry.create();
		meters.observationConfig()
			.observationHandler(Observers
				.calling((method, observed) -> seen.add(observed.getContextualName() + observed.getAllKeyValues())));
		Members.application(Topics.class)
			.withBean(ObservationRegistry.class, () -> meters)
			.withPropertyValues(setting, "goma.server.max-requests-per-second=5", "goma.access-log.enabled=true",
					"goma.trace.enabled=true")
			.run((context) -> {
				GopherServer server = context.getBean(GopherServer.class);
				server.onExchange((exchange) -> seen.add(exchange.toString()));
				for (int round = 0; round < requests; round++) {
					try {
						seen.addAll(visit(server, new Dice(round)));
					}
					catch (IOException ex) {
						// A limit or a missing PROXY header has ended the connection.
						assertThat(setting).doesNotContain("port");
					}
					if (round % 10 == 9) {
						seen.add(GopherTester.inProcess(server).get("/_trace").text());
					}
				}
				seen.addAll(context.getBean(Topics.class).stored);
				if (setting.contains("port")) {
					assertThat(context.getBean(Topics.class).stored).hasSizeGreaterThan(100);
				}
			});
		assertThat(seen).isNotEmpty().filteredOn((text) -> text.contains(MARK)).isEmpty();
		assertThat(output.getAll().lines().filter((line) -> line.contains("io.goma"))).hasSizeGreaterThan(20);
		assertThat(output.getAll()
			.lines()
			.filter((line) -> line.contains(MARK) || line.contains(HexFormat.of().formatHex(MARK.getBytes(UTF_8)))))
			.isEmpty();
	}

	/** Returns the replies. */
	private static List<String> visit(GopherServer server, Dice dice) throws IOException {
		String selector = dice.pick("/fixed", "/topics/cats", "/rest/a/b", "/shared/cats", "/upload/a", "/module/a",
				"/failing/a", "/delete/a");
		String user = dice.pick(Members.NAMES);
		String certificate = dice.oneIn(4) ? dice.pick(Members.NAMES) : "";
		String basic = dice.oneIn(3) ? Members.basic(dice.pick(Members.NAMES)) : "X: 1";
		String password = Members.password(user);
		String line = user + dice.pick(" ", "  ") + password + dice.pick(" hi", " two words", " a/b?c", "");
		String inSelector = dice.pick("?", "%09", "%2509", "#011")
				+ line.replace("/", "").replace(" ", dice.pick(" ", "%20", "+"));
		String path = selector + PercentEncoding.PATH.encode(dice.pick("\t", "?", "%09") + line.replace("/", ""));
		String fields = "user=" + user + "&password=" + password + dice.pick("", "x")
				+ dice.pick("&text=hi", "&body=hi", "&other=hi", "");
		String accept = dice.pick("Accept: text/html", "Accept: */*");
		if (dice.oneIn(8)) {
			return dialog(server, certificate,
					dice.oneIn(2) ? path : selector + "?" + PercentEncoding.PATH.encode(line),
					List.of(user, password + dice.pick("", "x"), "hi", password));
		}
		return List.of(Members.ask(server, certificate,
				dice.pick(selector + "\t" + line + dice.pick("\r\n", "\t+\r\n", "\t$\r\n", "\tmore\r\n"),
						selector + inSelector + dice.pick("\r\n", "\t+\r\n", "\t!\r\n"),
						selector + "\t+\t1\r\n+-1\r\n" + user + "\r\n" + password
								+ dice.pick("\r\nhi", "\r\n1\r\nhi", "") + "\r\n.\r\n",
						Wire.http(dice.pick("GET", "HEAD", "OPTIONS"),
								dice.pick(path, selector + "?q=" + PercentEncoding.PATH.encode(line),
										selector + "?" + fields),
								"", basic, accept, "Referer: http://hole" + path),
						Wire.http("POST", selector, "q=" + PercentEncoding.PATH.encode(line), Applications.FORM, basic,
								accept),
						Wire.http("POST", selector, fields, Applications.FORM, basic, accept))));
	}

	private static List<String> dialog(GopherServer server, String certificate, String path, List<String> answers)
			throws IOException {
		List<String> replies = new ArrayList<>(List.of(Members.gemini(server, certificate, path)));
		// A client with a certificate is asked for no login, and so types none.
		for (String answer : certificate.isEmpty() ? answers : List.of("hi")) {
			String last = replies.get(replies.size() - 1);
			if (last.startsWith("30 ")) {
				replies.add(Members.gemini(server, certificate, last.substring(3).strip()));
				replies.add(Members.gemini(server, certificate, last.substring(3).strip() + "?" + answer));
			}
		}
		return replies;
	}

	static class Topics {

		final Queue<String> stored = new ConcurrentLinkedQueue<>();

		@GopherResource("/shared/{topic}")
		Menu read(String topic) {
			return Menu.builder().info("About " + topic).build();
		}

		@GopherResource(value = { "/topics/{topic}", "/rest/{*topic}", "/shared/{topic}" }, method = Method.POST)
		void post(Principal user, String topic, @SearchText String text) {
			this.stored.add(topic + ": " + text);
		}

		@GopherResource(value = "/fixed", method = Method.POST)
		void fixed(Optional<Principal> user, @SearchText String text) {
			this.stored.add(text);
		}

		@GopherResource(value = "/upload/{name}", method = Method.PUT)
		void upload(Principal user, String name, byte[] body) {
			this.stored.add(name + ": " + new String(body, UTF_8));
		}

		@GopherResource(value = "/delete/{name}", method = Method.DELETE)
		void delete(Principal user, String name) {
			this.stored.add(name);
		}

		@GopherResource(value = "/failing/{name}", method = Method.POST)
		void fail(Principal user, GopherRequest request, @SearchText String text) {
			throw new IllegalStateException(request + " " + request.credentials() + " " + text);
		}

		@Bean
		@GopherResource(value = "/module/{name}", method = Method.POST)
		ResourceModule module() {
			return new ResourceModule() {
				@Override
				public Set<Method> allowedMethods(GopherRequest request) {
					return Set.of(Method.POST);
				}

				@Override
				public Form form(GopherRequest request) {
					return Form.builder()
						.line("user", "User")
						.password("password", "Password")
						.line("text", "Text")
						.required()
						.build();
				}

				@Override
				public Content processForm(GopherRequest request) {
					Topics.this.stored.add(request.binding("name") + ": " + request.answer("text"));
					return produceContent(request);
				}

				@Override
				public Content produceContent(GopherRequest request) {
					return Content.text("Thanks");
				}
			};
		}

	}

}
