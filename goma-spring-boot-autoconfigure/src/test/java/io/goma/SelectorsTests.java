package io.goma;

import java.net.URLDecoder;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.context.annotation.Bean;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class SelectorsTests {

	@Test
	void valuesBecomeAsciiPieces() {
		assertThat(Selectors.expand("/b/{name}/{day}/{method}", "TCP/IP café", LocalDate.of(2026, 1, 2), Method.PUT))
			.isEqualTo("/b/TCP~~2FIP%20caf%C3%A9/2026-01-02/PUT");
		assertThat(Selectors.expand("/f/{*path}", "a b/./c/")).isEqualTo("/f/a%20b/~~2E/c~~2F");
		assertThatIllegalArgumentException().isThrownBy(() -> Selectors.expand("/{a}"))
			.withMessageContaining("takes 1 values");
		assertThatIllegalArgumentException().isThrownBy(() -> Selectors.expand("/{a}", ""))
			.withMessageContaining("{a}");
	}

	@Property(seed = "4266", tries = 8)
	void everyReaderGetsBackWhatWasPutInUnlessItClimbs(@ForAll("names") List<String> names) {
		run((tester) -> names.forEach((name) -> {
			boolean climbs = name.stripLeading().startsWith("/") || Stream.of(name.stripLeading().split("[/\\\\]", -1))
				.anyMatch((piece) -> piece.matches("\\.\\.\\s*"));
			for (String reader : List.of("method", "module")) {
				Echo.link = Selectors.expand("/" + reader + "/{one}/{*rest}", name, name);
				assertThat(Echo.link).matches("[!-~]+");
				String web = tester.html("/").selectorOf("Link");
				String gemini = tester.gemini("/").selectorOf("Link");
				assertThat(web).isEqualTo(gemini).doesNotContain("%25");
				for (GopherResponse reply : List.of(tester.get(tester.get("/").selectorOf("Link")),
						tester.get(URLDecoder.decode(Echo.link, UTF_8)), tester.send(Echo.link + "\t+\r\n"),
						tester.html(web), tester.gemini(gemini), tester.html(location(tester.html("/go"))),
						tester.gemini(tester.gemini("/go").text().substring(3).strip()))) {
					reply.hasOutcome(climbs ? Outcome.NOT_FOUND : Outcome.OK);
					assertThat(climbs || new String(reply.bytes(), UTF_8).endsWith("<" + name + "|" + name + ">"))
						.as(name)
						.isTrue();
				}
			}
		}));
	}

	@Provide
	Arbitrary<List<String>> names() {
		return Arbitraries
			.of("/", ".", "%", "%41", "%20", "?", "#", "011", " ", "\t", "\n", "+", "é", "中", "😀", "a", "URL:", "%09",
					"~", "2F", "\\", "ask", ";", "&")
			.list()
			.ofMinSize(1)
			.ofMaxSize(5)
			.map((parts) -> String.join("", parts))
			.list()
			.ofSize(60);
	}

	@ParameterizedTest
	@ValueSource(strings = { "..~~2Fsecret/x", "..%2Fsecret/x", "~~2Fetc~~2Fpasswd/x", "%2Fetc/x", "x//etc/passwd",
			"x/a/../../b", "../x", "%2e%2e/x", "..%5Csecret/x", "C%3A%5Cx/x", "x/..%252Fsecret/../y" })
	void noVariableLeadsOutOfADirectory(String path) {
		run((tester) -> Stream.of("/method/", "/module/").forEach((reader) -> {
			tester.get(reader + path).hasOutcome(Outcome.NOT_FOUND);
			tester.html(reader + path).hasOutcome(Outcome.NOT_FOUND);
			tester.gemini(reader + path).hasOutcome(Outcome.NOT_FOUND);
		}));
	}

	@Test
	void noPartOfAListLeadsOutEither() {
		run((tester) -> {
			tester.get("/list/a,b~~2Fc").hasText("[a, b/c]");
			Stream.of("a,..~~2Fsecret", "a,%20~~2Fetc")
				.forEach((list) -> tester.get("/list/" + list).hasOutcome(Outcome.NOT_FOUND));
		});
	}

	@ParameterizedTest
	@CsvSource({ "Gr%C3%BCner%20Tee, Grüner Tee", "Gr%25C3%25BCner%2520Tee, Grüner Tee", "why%253F, why?",
			"TCP~~2FIP, TCP/IP", "100%2541, 100%41", "5%2525, 5%25", "5%25, 5%" })
	void aUrlIsDecodedOnceUnlessAnEarlierReleaseGaveItOut(String piece, String value) {
		run((tester) -> {
			tester.html("/method/" + piece + "/x").containsText("<" + value + "|x>");
			tester.gemini("/module/" + piece + "/x").containsText("<" + value + "|x>");
		});
	}

	@Test
	void aBrowserMaySendAnEncodedSlashAsItIsAndReadsTheValueInTheBreadcrumbs() {
		run((tester) -> {
			tester.html("/named/TCP%2fIP?q=x").containsText("<h1>TCP/IP</h1>").containsText(" / TCP/IP</nav>");
			tester.html("/named/TCP~~2FIP").containsText(" / TCP/IP</nav>");
		});
	}

	@ParameterizedTest
	@CsvSource({ "Coffee, /wiki/Tea, /wiki/Coffee", "../about.txt, /wiki/Tea, /about.txt", "../../../x, /wiki/Tea, /x",
			"./a/, wiki/, /wiki/a/", "/top, /wiki/Tea, /top", "?green, /wiki/Tea, /wiki/Tea?green",
			"Oolong#taste, /wiki/Tea, /wiki/Oolong" })
	void theReadersResolveLinksAgainstABase(String link, String base, String selector) {
		for (Menu menu : List.of(Gemtext.toMenu("=> " + link + " Link", base),
				Markdown.toMenu("[Link](" + link + ")", base))) {
			assertThat(menu.items()).extracting(MenuItem::selector).containsExactly(selector);
		}
	}

	private static String location(GopherResponse redirect) {
		return redirect.text().replaceFirst("(?s).*?\r\nLocation: (\\S+).*", "$1");
	}

	private static void run(Consumer<GopherTester> test) {
		Applications.with(Echo.class)
			.withPropertyValues("goma.gemini.enabled=true")
			.run((context) -> test.accept(GopherTester.inProcess(context.getBean(GopherServer.class))));
	}

	static class Echo {

		static volatile String link = "/";

		@GopherResource("/")
		Menu home() {
			return Menu.builder().menu("Link", link).build();
		}

		@GopherResource("/go")
		Reply go() {
			return Reply.redirect(link);
		}

		@GopherResource("/method/{one}/{*rest}")
		byte[] echo(String one, String rest) {
			return ("<" + one + "|" + rest + ">").getBytes(UTF_8);
		}

		@Bean
		@GopherResource("/module/{one}/*")
		ResourceModule module() {
			return (request) -> Content.binary(echo(request.binding("one"), request.rest()));
		}

		@GopherResource("/list/{names}")
		String list(List<String> names) {
			return names.toString();
		}

		@GopherResource("/named/{name}")
		Menu named(String name) {
			return Menu.builder().title(name).build();
		}

	}

}
