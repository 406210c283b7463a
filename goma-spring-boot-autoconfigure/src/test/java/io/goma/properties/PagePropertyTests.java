package io.goma.properties;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;

import io.goma.Menu;
import io.goma.testing.Dice;
import io.goma.testing.Views;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * Whatever a page is made from and whatever its text, each protocol shows every word once
 * and in order, and no structure but the page's own.
 */
class PagePropertyTests {

	private static final int ROUNDS = 300;

	private static final Map<String, Function<RandomDocument, Menu>> SOURCES = Map.of("builder", RandomDocument::built,
			"html", RandomDocument::fromHtml, "markdown", RandomDocument::fromMarkdown, "gemtext",
			RandomDocument::fromGemtext);

	@ParameterizedTest
	@ValueSource(strings = { "builder", "html", "markdown", "gemtext" })
	void textStaysTextInEveryProtocol(String source) {
		AtomicReference<Menu> menu = new AtomicReference<>();
		Views views = Views.of(menu::get);
		for (int round = 0; round < ROUNDS; round++) {
			RandomDocument document = new RandomDocument(new Dice(round));
			menu.set(SOURCES.get(source).apply(document));
			assertThat(document).as("round %s of seed %s", round, Dice.SEED)
				.satisfies((each) -> checkGopher(each, new String(views.tester().get("/").bytes(), UTF_8)),
						(each) -> checkGemtext(each, views.gemtext()), (each) -> checkHtml(each, views.html()));
		}
	}

	private static List<String> words(String text) {
		return RandomDocument.WORD.matcher(text).results().map(MatchResult::group).toList();
	}

	private static void checkGopher(RandomDocument document, String reply) {
		assertThat(words(reply)).isEqualTo(document.words);
		assertThat(reply).endsWith("\r\n.\r\n");
		List<String> lines = List.of(reply.substring(0, reply.length() - 5).split("\r\n", -1));
		assertThat(lines).filteredOn((line) -> !line.matches("i[^\\p{Cc}\u2028]*\t(TITLE)?\tinvalid\t1"))
			.hasSize((int) document.count(RandomDocument.Kind.LINK))
			.allMatch((line) -> line.matches("[1h](\\[[0-9]+] )?Link\t[^\t]*/link\t127.0.0.1\t7070"));
		if (document.count(RandomDocument.Kind.PREFORMATTED) == 0) {
			// The width is counted here by other means than the library's.
			assertThat(lines).allMatch((line) -> line.substring(1, line.indexOf('\t'))
				.replaceAll("[\u0301\uFEFF]", "")
				.replaceAll("[日本語の文章。한국어😀]", "..")
				.length() <= 67);
		}
	}

	/** Reads the reply as the Gemini specification tells a client to. */
	private static void checkGemtext(RandomDocument document, String gemtext) {
		assertThat(words(gemtext)).isEqualTo(document.words);
		assertThat(gemtext).doesNotContainPattern("[\\p{Cc}\u2028&&[^\n\t]]");
		List<String> outside = new ArrayList<>();
		int fences = 0;
		for (String line : gemtext.split("\n", -1)) {
			fences += line.startsWith("```") ? 1 : 0;
			if (fences % 2 == 0) {
				outside.add(line);
			}
		}
		assertThat(fences).isEven();
		assertThat(fences / 2L).isBetween(document.count(RandomDocument.Kind.PREFORMATTED),
				document.count(RandomDocument.Kind.PREFORMATTED, RandomDocument.Kind.TABLE));
		assertThat(outside).filteredOn((line) -> line.startsWith("=>"))
			.hasSize((int) document.count(RandomDocument.Kind.LINK));
		assertThat(outside).filteredOn((line) -> line.startsWith("#"))
			.hasSize(1 + (int) document.count(RandomDocument.Kind.HEADING));
		assertThat(outside).filteredOn((line) -> line.startsWith("* "))
			.hasSize(3 * (int) document.count(RandomDocument.Kind.LIST));
		assertThat(words(outside.stream().filter((line) -> line.startsWith(">")).collect(Collectors.joining())))
			.isEqualTo(words(document.parts.stream()
				.filter((part) -> part.kind() == RandomDocument.Kind.QUOTE)
				.toList()
				.toString()));
	}

	private static void checkHtml(RandomDocument document, String html) {
		Element page = Jsoup.parseBodyFragment(html).body();
		assertThat(words(page.wholeText())).isEqualTo(document.words);
		assertThat(html).doesNotContainPattern("[\\p{Cc}&&[^\n\t]]");
		assertThat(page.getAllElements()).allSatisfy((element) -> {
			assertThat(element.tagName())
				.matches("body|h[12]|p|em|br|blockquote|ul|li|pre|code|table|thead|tbody|tr|th|td|a");
			assertThat(element.attributes())
				.allMatch((attribute) -> attribute.getKey().matches("id|class|role|aria-label|data-kind|href"));
		});
		assertThat(page.select("a")).hasSize((int) document.count(RandomDocument.Kind.LINK))
			.allMatch((link) -> link.attr("href").endsWith("/link"));
		assertThat(page.select("h2")).hasSize((int) document.count(RandomDocument.Kind.HEADING));
		assertThat(page.select("pre")).hasSize((int) document.count(RandomDocument.Kind.PREFORMATTED));
	}

}
