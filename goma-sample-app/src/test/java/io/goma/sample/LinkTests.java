package io.goma.sample;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Selectors;
import io.goma.autoconfigure.GomaAutoConfiguration;
import io.goma.server.GopherServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * A seeded property: whatever the name, the link that a client finds in a menu opens it.
 */
class LinkTests {

	private static final List<String> PARTS = List.of("/", ".", "..", "%", "%41", "%09", "?", "#", " ", "\t", "+", "&",
			"é", "中", "😀", "a", "URL:", "\\", "\"", "<");

	private static final List<String> NAMES = Stream
		.concat(Stream.of("TCP/IP", "café", ".", ".."),
				new Random(4266).longs(30)
					.mapToObj(Random::new)
					.map((random) -> random.ints(random.nextInt(1, 5), 0, PARTS.size())
						.mapToObj(PARTS::get)
						.collect(Collectors.joining())))
		.toList();

	private static String hex(String name) {
		return "name=" + HexFormat.of().formatHex(name.getBytes(UTF_8)) + ";";
	}

	private static void withServer(org.junit.jupiter.api.function.ThrowingConsumer<String> test) {
		new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(GomaAutoConfiguration.class))
			.withBean(Names.class)
			.withPropertyValues("goma.server.port=0", "goma.http.enabled=true", "goma.files.root=")
			.run((context) -> test.accept("127.0.0.1:" + context.getBean(GopherServer.class).port()));
	}

	private static List<String> found(String regex, String text) {
		List<String> links = Pattern.compile(regex).matcher(text).results().map((link) -> link.group(1)).toList();
		assertThat(links).hasSameSizeAs(NAMES);
		return links;
	}

	@Test
	void lynxAndCurlOpenEveryGopherLink() {
		withServer((server) -> {
			List<String> urls = found("(gopher://\\S+/n/\\S+)",
					Programs.run("lynx", "-dump", "-listonly", "gopher://" + server + "/1/"));
			for (int i = 0; i < urls.size(); i++) {
				assertThat(Programs.run("lynx", "-dump", urls.get(i))).contains(hex(NAMES.get(i)));
				assertThat(Programs.curl(urls.get(i))).contains(hex(NAMES.get(i)));
			}
		});
	}

	/**
	 * The browser resolves each link of the page, and curl fetches what it made of them.
	 */
	@Test
	void aBrowserOpensEveryHtmlLink(@TempDir Path directory) {
		withServer((server) -> {
			String links = found("href=\"(/n/[^\"]*)\"", Programs.curl("http://" + server + "/")).stream()
				.map((link) -> "<a href=\"" + link + "\"></a>")
				.collect(Collectors.joining());
			Path page = Files.writeString(directory.resolve("page.html"), "<base href=\"http://" + server + "/\">"
					+ links
					+ "<script>document.body.textContent = [...document.links].map(link => 'URL ' + link.href).join(' ')</script>");
			List<String> urls = found("URL (http://[^\\s<]+)",
					Programs.chromium(directory, "--dump-dom", page.toUri().toString()));
			for (int i = 0; i < urls.size(); i++) {
				assertThat(Programs.curl(urls.get(i))).contains(hex(NAMES.get(i)));
			}
			assertThat(Programs.chromium(directory, "--dump-dom", urls.get(0))).contains(hex("TCP/IP"));
		});
	}

	static class Names {

		@GopherResource("/")
		Menu index() {
			Menu.Builder menu = Menu.builder();
			NAMES.forEach((name) -> menu.text("A link", Selectors.expand("/n/{name}", name)));
			return menu.build();
		}

		@GopherResource("/n/{name}")
		String name(String name) {
			return hex(name);
		}

	}

}
