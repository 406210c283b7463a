package io.goma;

import java.util.List;

import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Views;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class GemtextTests {

	private static final String TEXT = """
			# Title
			A line that is long enough to need a second one in a Gopher client's window.

			## Part
			### Detail
			* One
			* Two
			> Said
			=> /a.txt Here
			=> gemini://example.org/ Far
			```A cat
			 /\\_/\\
			=> drawn
			```
			""";

	@Test
	void gemtextComesBackAsItWasHoweverItWasSaved() {
		assertThat(List.of(TEXT, "\uFEFF" + TEXT.replace("\n", "\r\n"), TEXT.replace("\n", "\r"),
				TEXT.substring(0, TEXT.length() - 5)))
			.allSatisfy((text) -> assertThat(Views.of(Gemtext.toMenu(text)).gemtext()).isEqualTo(TEXT));
	}

	@Test
	void gopherGetsItemsAndABrowserGetsElements() {
		Views views = Views.of(Gemtext.toMenu(TEXT));
		assertThat(views.gopher()).contains("iTitle > TITLE\n", "Gopher\niclient's",
				"i* Two\ni> Said\n0Here > /a.txt\n", "hFar > URL:gemini://example.org/\ni /\\_/\\\ni=> drawn\n");
		assertThat(views.http()).containsSubsequence("<title>Title</title>", "<h1>Title</h1>\n<p>A line",
				"<h2>Part</h2>", "<h3>Detail</h3>", "<ul>\n<li>One</li>\n<li>Two</li>\n</ul>",
				"<blockquote>\n<p>Said</p>", "aria-label=\"A cat\"> /\\_/\\");
	}

	@Test
	void aLinksEscapesAreNoPartOfItsSelector() {
		Views views = Views.of(Gemtext.toMenu("=> /caf%C3%A9.txt Café"));
		assertThat(views.gopher()).isEqualTo("0Café > /café.txt\n");
		assertThat(views.gemtext()).isEqualTo("=> /caf%C3%A9.txt Café\n");
	}

	@Test
	void spacesAfterALinkAreNoPartOfItsLabel() {
		assertThat(Views.of(Gemtext.toMenu("=> /a.txt Here \t \n=> /b.txt  ")).gopher())
			.isEqualTo("0Here > /a.txt\n0/b.txt > /b.txt\n");
	}

	@Test
	void aLinkThatIsRelativeOrUnsafeStaysText() {
		assertThat(Views.of(Gemtext.toMenu("=> next.gmi Next\n=> javascript:x Trap\n=> /URL:data:x Trap\n=>")).gopher())
			.isEqualTo("iNext\niTrap\niTrap\ni=>\n");
	}

	@Test
	void aTextThatPassesALimitGivesAnError() {
		assertThat(Gemtext.toMenu("x\n".repeat(100_000)).items()).hasSize(100_000);
		assertThat(List.of("x\n".repeat(100_001), "x".repeat(4_194_305)))
			.allSatisfy((text) -> assertThat(Views.of(Gemtext.toMenu(text)).gopher())
				.isEqualTo("3This page is too long for a menu\n"));
	}

	@Test
	void aLineThatFitsKeepsItsPadding() {
		Views views = Views
			.of(Gemtext.toMenu("Mon    9 to 5\n  indented\na\tb\n* tea    2\n> one   two\n" + "wide  ".repeat(12)));
		assertThat(views.gopher()).isEqualTo("iMon    9 to 5\ni  indented\nia       b\ni* tea    2\ni> one   two\niwide"
				+ " wide".repeat(11) + "\n");
		assertThat(views.gemtext()).startsWith("Mon    9 to 5\n  indented\na       b\n* tea    2\n> one   two\n");
		assertThat(views.html()).contains("<p class=\"lines padded\">Mon    9 to 5</p>",
				"<p class=\"lines padded\">tea    2</p>");
	}

	@Test
	void aHostOutsideAsciiIsSpelledAsDnsHasIt() {
		assertThat(Gemtext.toMenu("=> gopher://bücher.example/\n=> https://www.Bücher.example:8443/é").items())
			.map((item) -> item.host() + item.selector())
			.containsExactly("xn--bcher-kva.example", "URL:https://www.xn--bcher-kva.example:8443/%C3%A9");
	}

	@Test
	void aLinkWithAQuerySearchesInEveryProtocolAndNeverWrites() {
		GopherTester tester = GopherTester.inProcess(
				GopherServer
					.builder(DispatchTable.builder()
						.module("/", (request) -> Gemtext.toMenu("=> /find?green%20tea Tea"))
						.module("/find", (request) -> Content.text("Found " + request.search().orElse("")))
						.route(Route.of("/sign", ResourceModule.missing()).withMethod(Method.POST))
						.module("/*", (request) -> Content.text("File " + request.rest()))
						.build())
					.http(true)
					.gemini(true)
					.build());
		tester.get(tester.get("/").selectorOf("Tea")).containsText("Found green tea");
		tester.html(tester.html("/").text().replaceFirst("(?s).*href=\"([^\"]*)\">Tea.*", "$1"))
			.containsText("Found green tea");
		tester.gemini(tester.gemini("/").text().replaceFirst("(?s).*=> (\\S+).*", "$1"))
			.containsText("Found green tea");
		tester.get("/what?.txt").containsText("File what?.txt");
		assertThat(tester.get("/sign?spam").exchange().request().search()).isEmpty();
	}

}
