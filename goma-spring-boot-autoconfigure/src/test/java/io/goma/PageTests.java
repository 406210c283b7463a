package io.goma;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.dispatch.DispatchTable;
import io.goma.internal.text.Texts;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Views;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class PageTests {

	private static final String PROSE = "This sentence is long enough to need a second line in a Gopher client's window.";

	private static final Menu PAGE = Menu.builder()
		.title("Tea")
		.paragraph(PROSE)
		.heading("Kinds")
		.list(List.of("Green", PROSE))
		.heading(5, "Prices")
		.table(List.of("名前", "Yen"), List.of(List.of("Sencha", "500"), List.of("é")))
		.quote(PROSE + "\n\nAgain.")
		.preformatted(" ( (\n c[_]\t|", "A cup")
		.menu("Back", "/back")
		.build();

	@Test
	void theManualsFirstPageLooksAsItSays() throws IOException {
		Menu menu = Menu.builder()
			.title("Tea")
			.paragraph("All tea comes from one plant, and what is done to the leaf makes the kind.")
			.heading("Kinds")
			.list(List.of("Green", "Black"))
			.menu("Back", "/")
			.build();
		assertThat(Files.readString(Path.of("../docs/pages.md"))).contains(
				"```gemini\n" + Views.of(menu).gemtext() + "```",
				menu.items().stream().map(MenuItem::label).collect(Collectors.joining("\n", "```text\n", "\n```")));
	}

	@Test
	void gopherGetsLines() {
		assertThat(Views.of(PAGE).gopher()).isEqualTo("""
				iTea > TITLE
				i
				iThis sentence is long enough to need a second line in a Gopher
				iclient's window.
				i
				iKinds
				i-----
				i
				i* Green
				i* This sentence is long enough to need a second line in a Gopher
				i  client's window.
				i
				i##### Prices
				i
				i    名前    Yen
				i    ------  ---
				i    Sencha  500
				i    é
				i
				i> This sentence is long enough to need a second line in a Gopher
				i> client's window.
				i
				i> Again.
				i
				i ( (
				i c[_]   |
				i
				1Back > /back
				""");
	}

	@Test
	void geminiGetsGemtext() {
		assertThat(Views.of(PAGE).gemtext()).isEqualTo("""
				# Tea

				PROSE

				## Kinds

				* Green
				* PROSE

				### Prices

				```
				名前    Yen
				------  ---
				Sencha  500
				é
				```

				> PROSE

				> Again.

				```A cup
				 ( (
				 c[_]\t|
				```

				=> /back Back
				""".replace("PROSE", PROSE));
	}

	@Test
	void aBrowserGetsElementsAndTheTitle() {
		assertThat(Views.of(PAGE).html().replace("\n<", "<")).isEqualTo("""
				<h1>Tea</h1><p>PROSE</p><h2>Kinds</h2><ul><li>Green</li><li>PROSE</li></ul><h5>Prices</h5>\
				<table><thead><tr><th>名前</th><th>Yen</th></tr></thead>\
				<tbody><tr><td>Sencha</td><td>500</td></tr><tr><td>é</td></tr></tbody></table>\
				<blockquote><p>PROSE</p><p>Again.</p></blockquote><pre role="figure" aria-label="A cup"> ( (
				 c[_]\t|</pre><br><p class="item" data-kind="menu"><a href="/back">Back</a></p>
				""".replace("PROSE", Texts.html(PROSE)));
		assertThat(Views.of(PAGE).http()).contains("<title>Tea</title>");
	}

	@Test
	void aMenuKeepsItsStructureWhenItIsAddedToOrIncluded() {
		String gemtext = Views.of(PAGE).gemtext();
		assertThat(Views.of(PAGE.mutate().info("More").build()).gemtext()).isEqualTo(gemtext + "More\n");
		assertThat(Views.of(Menu.builder().info("First").include(PAGE).build()).gemtext())
			.isEqualTo("First\n\n" + gemtext);
	}

	@Test
	void anIncludedTextIsSetOffAndIncludedItemsAreNot() {
		Menu links = Menu.builder().menu("Next", "/2").build();
		assertThat(Views
			.of(Menu.builder()
				.info("a")
				.include(Markdown.toMenu(""))
				.include(links)
				.include(Markdown.toMenu("b"))
				.info("")
				.info("c")
				.build())
			.gopher()).isEqualTo("ia\n1Next > /2\ni\nib\ni\nic\n");
	}

	@Test
	void markdownKeepsItsStructureAndShowsOnlyThisServersPictures() {
		Views views = Views.of(Markdown.toMenu("# Top\n\n> *A* [![b](https://example.org/b.png)](/c) ![d](/d.png)"));
		assertThat(views.gemtext()).startsWith("# Top\n\n> _A_ b[1][2] d[3]\n=> https://example.org/b.png [1] b\n");
		assertThat(views.http()).contains("<title>Top</title>",
				"<p><em>A</em> <a href=\"/c\">b</a> <a href=\"https://example.org/b.png\">(picture)</a> <img src=\"/d.png\" alt=\"d\" /></p>");
	}

	@Test
	void geminiKeepsAnItemsNumberAndAQuotedHeadingIsNotThePages() {
		assertThat(Views.of(Markdown.toMenu("1. a\n2. ```\n   b\n   ```\n3. ### c\n\n> # d")).gemtext())
			.isEqualTo("1. a\n2. \n```\nb\n```\n### 3. c\n\n> d\n");
	}

	@Test
	void twoTextsOnOnePageKeepTheirFootnotesApart() {
		Menu text = Markdown.toMenu("a[^1] b[^1]\n\n[^1]: c");
		assertThat(Views.of(Menu.builder().include(text).include(text).build()).html()).containsSubsequence(
				"href=\"#fn-1\"", "id=\"fn-1\"", "href=\"#fnref-1-2\"", "↩<sup>2</sup>", "href=\"#fn-1:1\"",
				"id=\"fn-1:1\"");
	}

	@Test
	void bareLinesMayFlowOnlyIfTheyAreFull() {
		String full = "word ".repeat(10) + "end";
		assertThat(Views.of(Menu.builder().info(full + "\nmore\n\nshort\nlines").build()).html()).isEqualTo(
				"<p class=\"lines flows\">" + full + "\nmore</p>\n<br>\n<p class=\"lines\">short<br>\nlines</p>\n");
	}

	@Test
	void aMapsTitleItemNamesThePageUnlessItHeadsASection() {
		assertThat(Stream.of("iA\tTITLE\niB\tTITLE", "Art\niA\tTITLE", "Art\niA\tTITLE\niB\tTITLE")
			.map((map) -> Views.of(Menu.parse(map)).http().replaceAll("(?s).*<title>|</title>.*", "")))
			.containsExactly("A", "A", "127.0.0.1");
	}

	@Test
	void aTableThatIsTooWideGetsALineForEachCell() {
		Menu menu = Menu.builder()
			.table(List.of("Name", "Note"), List.of(List.of("a", "x".repeat(60), "extra")))
			.build();
		assertThat(Views.of(menu).gemtext()).isEqualTo("Name | Note\n\nName: a\nNote: " + "x".repeat(60) + "\nextra\n");
	}

	@Test
	void aTableOf63ColumnsStillFits() {
		assertThat(Stream.of(60, 61)
			.map((width) -> Menu.builder()
				.table(List.of(), List.of(List.of("a", "x".repeat(width))))
				.build()
				.items()
				.size()))
			.containsExactly(1, 2);
	}

	@Test
	void noTextAddsNothingAndALevelMustExist() {
		assertThat(Menu.builder()
			.title(" ")
			.heading("")
			.quote("\n")
			.list(List.of(""))
			.preformatted("", "x")
			.table(List.of(), List.of())
			.build()
			.items()).isEmpty();
		assertThatIllegalArgumentException().isThrownBy(() -> Menu.builder().heading(7, "x"))
			.withMessageContaining("1 and 6");
	}

	@Test
	void aLongPageIsWholeThoughItIsSentInParts() {
		Menu.Builder menu = Menu.builder();
		IntStream.range(0, 300).forEach((i) -> menu.heading("H" + i).paragraph("P" + i));
		Views views = Views.of(menu.build());
		assertThat(views.gemtext()).isEqualTo(IntStream.range(0, 300)
			.mapToObj((i) -> "## H" + i + "\n\nP" + i + "\n")
			.collect(Collectors.joining("\n")));
		assertThat(views.html()).isEqualTo(IntStream.range(0, 300)
			.mapToObj((i) -> "<h2>H" + i + "</h2>\n<p>P" + i + "</p>\n")
			.collect(Collectors.joining()));
	}

	@Test
	void aKeptMenuFollowsTheServerAndTheSelectorThatItIsSentFrom() {
		Menu menu = Menu.builder().item(ItemType.TEXT, "T", "/t", "a.example", 70).build();
		for (String host : List.of("a.example", "b.example", "a.example")) {
			GopherTester tester = GopherTester
				.inProcess(GopherServer.builder(DispatchTable.builder().module("/*", (request) -> menu).build())
					.advertisedHost(host)
					.advertisedPort(70)
					.http(true)
					.build());
			for (String path : List.of("/one", "/two")) {
				tester.send(Wire.http("GET", path, ""))
					.containsText("<title>" + host + " " + path)
					.containsText(host.equals("a.example") ? "href=\"/t\"" : "href=\"gopher://a.example:70/0/t\"");
			}
		}
	}

	@Test
	void fullLinesOfChineseOrJapaneseFlowWithNoSpace() {
		String line = "日本語の文章です。".repeat(3);
		Views views = Views.of(Menu.builder().info(line + "\n" + line + "\n終わり").build());
		assertThat(views.gemtext()).isEqualTo(line + line + "終わり\n");
		assertThat(views.html()).contains(line + line + "終わり");
	}

	@Test
	void aPageSaysItsLanguageAndKeepsItWhenItIsAddedTo() {
		Menu german = Menu.builder().info("Hallo").language(Locale.GERMAN).build();
		Views views = Views.of(german.mutate().info("!").build());
		assertThat(views.gopher()).isEqualTo("iHallo\ni!\n");
		views.tester().gemini("/").containsText("20 text/gemini; lang=de\r\n");
		views.tester().send("/\t!\r\n").containsText("application/gopher-menu De:");
		assertThat(views.http()).contains("Content-Language: de\r\n", "<html lang=\"de\">", "<main class=\"menu\">");
		assertThat(Views.of(Menu.builder().include(german).build()).http()).contains("<html>");
	}

}
