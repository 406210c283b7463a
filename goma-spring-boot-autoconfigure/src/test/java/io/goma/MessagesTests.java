package io.goma;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Browser;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import org.assertj.core.api.Assertions;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.http.HttpStatus;
import org.springframework.web.server.ResponseStatusException;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** What goma shows a visitor comes from the application's messages. */
@OnEachWebServer
class MessagesTests {

	private static final ResourceBundle ENGLISH = ResourceBundle.getBundle("io.goma.messages", Locale.ROOT);

	/** Has each of goma's sentences in German, as its code in capitals. */
	private static void run(Path root, Consumer<GopherTester> test) {
		StaticMessageSource messages = new StaticMessageSource();
		ENGLISH.keySet()
			.forEach((code) -> messages.addMessage(code, Locale.GERMAN,
					code.toUpperCase(Locale.ROOT) + (ENGLISH.getString(code).contains("{0}") ? " {0}" : "")));
		messages.addMessage("count.title", Locale.GERMAN, "ZÄHLE BIS {limit}");
		Applications.with(Pages.class)
			.withBean("messageSource", MessageSource.class, () -> messages)
			.withPropertyValues("goma.gemini.enabled=true", "goma.files.root=" + root, "goma.files.selector=/files",
					"goma.files.language=de")
			.run((context) -> test.accept(GopherTester.inProcess(context.getBean(GopherServer.class))));
	}

	private static GopherResponse inGerman(GopherTester tester, String method, String path, String body) {
		return tester
			.send(Wire.http(method, path, body, "Accept: text/html", "Accept-Language: de", Applications.FORM));
	}

	@Test
	void eachCodeInTheSourceHasASentenceAndEachSentenceIsUsed() throws IOException {
		String source;
		try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
			source = files.filter(Files::isRegularFile)
				.map((file) -> Assertions.contentOf(file.toFile(), UTF_8))
				.collect(Collectors.joining());
		}
		Set<String> groups = ENGLISH.keySet()
			.stream()
			.map((code) -> code.split("\\.", -1)[1])
			.collect(Collectors.toSet());
		List<String> used = Pattern.compile("\"(([a-z-]+)\\.[a-z-]+)\"")
			.matcher(source)
			.results()
			.filter((code) -> groups.contains(code.group(2)))
			.map((code) -> "goma." + code.group(1))
			.filter((code) -> !code.endsWith(".css"))
			.toList();
		assertThat(ENGLISH.keySet()).containsAll(used)
			.allSatisfy((code) -> assertThat(code.matches("goma\\.(outcome|title|help)\\..*")
					|| source.contains('"' + code.substring("goma.".length()) + '"'))
				.as(code)
				.isTrue());
		assertThat(Outcome.values()).allSatisfy((outcome) -> assertThat(Reply.of(outcome).message()).isNotBlank());
		assertThat(ENGLISH.keySet()).map(ENGLISH::getString)
			.filteredOn((sentence) -> sentence.contains("{0}"))
			.noneMatch((sentence) -> sentence.replace("''", "").contains("'"));
	}

	@Test
	void refusalsProblemsAndLinksAreInTheVisitorsLanguage(@TempDir Path root) {
		run(root, (tester) -> {
			tester.send("/nothing\t+text/plain De\r\n").containsText("GOMA.OUTCOME.NOT-FOUND");
			tester.get("/nothing").containsText("Resource not found");
			inGerman(tester, "POST", "/count", "times=many").containsText("GOMA.FIELD.WHOLE-NUMBER")
				.containsText("Vary: Accept, Accept-Language");
			inGerman(tester, "PUT", "/slow", "x").containsText("GOMA.REFUSAL.METHOD GET");
			inGerman(tester, "GET", "/long", "").containsText("GOMA.PAGE.TOO-LONG");
			inGerman(tester, "GET", "/slow", "").containsText("GOMA.REFUSAL.SLOW-DOWN 91");
		});
	}

	@Test
	void noPageOfAFormKeepsAnEnglishWordOfGomas(@TempDir Path root) {
		run(root,
				(tester) -> Stream
					.of(inGerman(tester, "GET", "/titled/7", ""), inGerman(tester, "POST", "/titled/7", "times="),
							inGerman(tester, "POST", "/titled/7", "times=1"), inGerman(tester, "GET", "/nothing", ""))
					.forEach((page) -> assertThat(Browser.page(page).select("main, footer").text().replace("Times", ""))
						.contains("GOMA.")
						.doesNotContainPattern("[a-z]")));
		run(root, (tester) -> inGerman(tester, "GET", "/titled/7", "").containsText("<h1>ZÄHLE BIS 7</h1>")
			.containsText("<button>GOMA.FORM.SEND</button>"));
	}

	@Test
	void aSitesOwnPagesAreInTheSitesLanguage(@TempDir Path root) throws IOException {
		Files.writeString(Files.createDirectories(root.resolve("full")).resolve("a.bin"), "x");
		Files.createDirectories(root.resolve("empty"));
		run(root, (tester) -> {
			tester.get("/files/empty").hasItem(ItemType.INFO, "GOMA.SITE.EMPTY");
			tester.html("/files/full/a.bin").containsText("Vary: Accept\r\n");
		});
	}

	@Test
	void noPageOfABlogKeepsAnEnglishWordOfGomas(@TempDir Path root) throws IOException {
		Files.writeString(root.resolve("hugo.toml"), "title = '1'\n");
		Path content = Files.createDirectories(root.resolve("content"));
		Files.writeString(content.resolve("_index.md"), "2\n");
		Files.writeString(content.resolve("2020-01-05.md"), "");
		Files.writeString(content.resolve("2020-01-06-3.md"), "4[^5]\n\n[^5]: 6\n");
		run(root, (tester) -> {
			tester.get("/files")
				.hasItem(ItemType.MENU, "GOMA.PHLOG.HOME")
				.hasItem(ItemType.MENU, "2020-01-05 GOMA.PHLOG.UNTITLED");
			Document index = Browser.page(tester.html("/files"));
			Document post = Browser.page(tester.html(tester.get("/files").selectorOf("2020-01-06 3")));
			assertThat(index.select("main, footer").text() + post.select("main, footer").text())
				.doesNotContainPattern("[a-z]");
			assertThat(index.select(".item").eachAttr("data-kind")).containsOnly("GOMA.KIND.MENU", "GOMA.KIND.TEXT");
			assertThat(post.select("[aria-label]").eachAttr("aria-label")).containsOnly("GOMA.PAGE.BACK-TO-TEXT");
			tester.get("/files/atom.xml").containsText("GOMA.PHLOG.UNTITLED").containsText("GOMA.PAGE.BACK-TO-TEXT");
		});
	}

	@Test
	void aReplyVariesByLanguageIfItsCodeHasAskedForOne(@TempDir Path root) {
		run(root, (tester) -> {
			tester.html("/module/asks").containsText("Vary: Accept, Accept-Language\r\n");
			tester.html("/module/plain").containsText("Vary: Accept\r\n");
		});
	}

	@Test
	void aClientIsToldToSlowDownInItsOwnProtocol(@TempDir Path root) {
		run(root, (tester) -> {
			tester.html("/slow")
				.hasOutcome(Outcome.SLOW_DOWN)
				.containsText("HTTP/1.1 429")
				.containsText("Retry-After: 91\r\n");
			tester.gemini("/slow").hasText("44 91\r\n");
			tester.get("/slow").hasItem(ItemType.ERROR, "Too many requests, try again in 91 s");
			tester.send("/slow\t+\r\n").containsText("2 <gopher@localhost>");
			tester.html("/thrown").containsText("HTTP/1.1 429");
			tester.gemini("/thrown").containsText("44 ");
		});
	}

	record Count(int times) {
	}

	static class Pages {

		@GopherResource(value = "/count", method = Method.POST)
		String count(Count count) {
			return count.toString();
		}

		@GopherResource(value = "/titled/{limit}", method = Method.POST)
		@GopherForm(title = "count.title", submit = "goma.form.send")
		void titled(Count count) {
		}

		@GopherResource("/slow")
		Reply slow() {
			return Reply.slowDown(Duration.ofMillis(90_001));
		}

		@GopherResource("/thrown")
		String thrown() {
			throw new ResponseStatusException(HttpStatus.TOO_MANY_REQUESTS);
		}

		@GopherResource("/long")
		Menu tooLong() {
			return Menu.builder().title("Lang").include(Gemtext.toMenu("\n".repeat(100_002))).build();
		}

		@Bean
		@GopherResource("/module/{how}")
		ResourceModule module() {
			return (request) -> Content
				.text(request.binding("how").equals("asks") ? request.language().toString() : "plain");
		}

	}

}
