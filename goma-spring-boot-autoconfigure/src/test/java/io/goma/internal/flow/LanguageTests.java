package io.goma.internal.flow;

import java.util.List;
import java.util.Locale;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@OnEachWebServer
class LanguageTests {

	private final GopherTester tester = GopherTester.inProcess(
			GopherServer
				.builder(DispatchTable.builder()
					.module("/",
							(request) -> Content
								.text("[" + request.language().map(Locale::toLanguageTag).orElse("") + "]"))
					.build())
				.http(true)
				.build());

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			de-CH                     | [de-CH]
			en;q=0.2, fr;q=0.9, *     | [fr]
			de-QQ                     | [de]
			qqq, it;q=0.1             | [it]
			de;q=0                    | []
			;;, ../x, en;q=7          | []
			""")
	void theMostWantedKnownLanguageIsTheRequests(String header, String language) {
		this.tester.send(Wire.http("GET", "/", "", "Accept-Language: " + header)).containsText(language);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			de-CH, fr;q=0.5     | [de-DE]
			fr, *;q=0           | [fr]
			fr, *;q=0.5         | [fr]
			*, de;q=0           | [fr]
			-, ;q=, *-*, FR     | [de-DE]
			it                  | No such language
			""")
	void aResourcesLanguagesAreChosenFrom(String header, String language) {
		ResourceModule module = new ResourceModule() {

			@Override
			public List<Locale> languagesProvided(GopherRequest request) {
				return List.of(Locale.GERMANY, Locale.FRENCH);
			}

			@Override
			public Content produceContent(GopherRequest request) {
				return Content.text("[" + request.language().orElseThrow().toLanguageTag() + "]");
			}

		};
		GopherTester
			.inProcess(GopherServer.builder(DispatchTable.builder().module("/", module).build()).http(true).build())
			.send(Wire.http("GET", "/", "", "Accept-Language: " + header))
			.containsText(language);
	}

	@Test
	void aGopherPlusViewMayNameOne() {
		this.tester.send("/\t+text/plain De_DE\r\n").hasText("[de-DE]");
		this.tester.get("/").hasText("[]");
	}

}
