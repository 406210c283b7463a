package io.goma.sample;

import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Selectors;
import io.goma.autoconfigure.GomaAutoConfiguration;
import io.goma.server.GopherServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** Real clients follow the links that {@link Selectors} makes, and the value arrives. */
class SelectorClientTests {

	private static final List<String> PARTS = List.of("a/b", ".x", "%", "%41", "%20", "?", "#", " ", "\t", "\n", "+",
			"é", "中", "😀", "URL:", "%09", "~", "~~2F", "\\", "&", ";", "\"", "<", "$");

	private static final List<String> VALUES = Stream
		.concat(PARTS.stream(),
				new Random(Long.getLong("goma.seed", 1436)).ints(16)
					.mapToObj(Random::new)
					.map((dice) -> dice.ints(4, 0, PARTS.size()).mapToObj(PARTS::get).collect(Collectors.joining())))
		.toList();

	private static ConfigurableApplicationContext context;

	private static String authority;

	@BeforeAll
	static void start(@TempDir Path state) {
		context = new SpringApplicationBuilder(Echo.class, GomaAutoConfiguration.class).run("--goma.server.port=0",
				"--goma.http.enabled=true", "--goma.gemini.enabled=true", "--goma.server.ssl.self-signed=" + state,
				"--goma.files.root=", "--goma.phlog.root=", "--goma.search.enabled=false");
		authority = "127.0.0.1:" + context.getBean(GopherServer.class).port();
	}

	@AfterAll
	static void stop() {
		context.close();
	}

	@ParameterizedTest
	@ValueSource(strings = { "gopher", "http" })
	void lynxAndCurlFollowEachLinkOfAPage(String scheme) throws Exception {
		List<String> links = Programs
			.run("lynx", "-dump", "-listonly", "-nonumbers", "-list_decoded=off", scheme + "://" + authority + "/")
			.lines()
			.filter((link) -> link.contains("/echo/"))
			.toList();
		assertThat(links).hasSameSizeAs(VALUES);
		for (int i = 0; i < links.size(); i++) {
			assertThat(Programs.run("lynx", "-source", links.get(i))).as(links.get(i))
				.contains(Echo.shown(VALUES.get(i)));
			assertThat(Programs.curl("--globoff", links.get(i))).as(links.get(i)).contains(Echo.shown(VALUES.get(i)));
		}
	}

	@Test
	void chromiumFollowsEachLinkOfAPage() throws Exception {
		try (Chromium browser = new Chromium()) {
			for (int i = 0; i < VALUES.size(); i++) {
				browser.open("http://" + authority + "/")
					.click("a[href^='/echo/" + i + "/']")
					.shows(Echo.shown(VALUES.get(i)));
			}
		}
	}

	@ParameterizedTest
	@CsvSource({ "amfora, gemini://%s/last, 1", "sacc, gopher://%s/1/last, l", "gopher, gopher://%s/1/last, Enter" })
	void aFullScreenClientFollowsALinkThatHasEveryPart(String client, String url, String key, @TempDir Path home)
			throws Exception {
		try (Terminal terminal = new Terminal(home, client, url.formatted(authority))) {
			if (client.equals("gopher")) {
				terminal.shows("Press RETURN").type("Enter");
			}
			if (client.equals("amfora")) {
				terminal.redrawsOn("F12");
			}
			terminal.shows("Onward").type(key).shows("It has arrived whole");
		}
	}

	static class Echo {

		static String shown(String value) {
			return "[" + HexFormat.of().formatHex(value.getBytes(UTF_8)) + "]";
		}

		@GopherResource("/")
		Menu links() {
			Menu.Builder menu = Menu.builder();
			IntStream.range(0, VALUES.size())
				.forEach((i) -> menu.text("Link", Selectors.expand("/echo/{i}/{value}/end", i, VALUES.get(i))));
			return menu.build();
		}

		@GopherResource("/echo/{i}/{value}/end")
		String echo(String value) {
			return shown(value);
		}

		@GopherResource("/last")
		Menu last() {
			return Menu.builder().menu("Onward", Selectors.expand("/all/{value}", String.join("", PARTS))).build();
		}

		@GopherResource("/all/{value}")
		Menu all(String value) {
			return Menu.builder()
				.menu(value.equals(String.join("", PARTS)) ? "It has arrived whole" : shown(value), "/")
				.build();
		}

	}

}
