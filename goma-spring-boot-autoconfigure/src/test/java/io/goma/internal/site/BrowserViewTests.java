package io.goma.internal.site;

import java.io.IOException;

import io.goma.files.DirectoryResource;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

/** A text is a page for a browser that asks for one, and the file for anyone else. */
class BrowserViewTests extends HoleFixture {

	@ParameterizedTest
	@CsvSource(delimiter = '@',
			value = { "README.md @ # Tea|<!-- aside -->|See [more](more.txt). @ <a href=\"/d/more.txt\">more</a>",
					"notes.txt @ Some <words> @ Some &lt;words&gt;", "LICENSE @ Free @ Free" })
	void aTextIsAPageWithAWayBack(String name, String text, String html) throws IOException {
		write("d/" + name, text.replace('|', '\n'));
		write("d/more.txt", "");
		GopherTester tester = inEveryProtocol(DirectoryResource.builder(this.root));
		assertThat(tester.html("/d/" + name).text()).contains("name=\"viewport\"", "<a href=\"/d\">", html)
			.doesNotContain("aside");
		assertThat(tester.send(Wire.http("GET", "/d/" + name, "", "Accept: */*")).text())
			.endsWith("\r\n\r\n" + text.replace('|', '\n'));
	}

	@ParameterizedTest
	@ValueSource(strings = { "robots.txt", ".well-known/acme-challenge/token", "main.c", "key.asc" })
	void whatAProgramReadsStaysAFile(String name) throws IOException {
		write(name, "Text");
		assertThat(inEveryProtocol(DirectoryResource.builder(this.root)).html("/" + name).text()).contains("text/plain")
			.endsWith("\r\n\r\nText");
	}

	@Test
	void theListingOfTheHomeOffersThePhlogAndTheSearch() throws IOException {
		write("d/a.txt", "");
		write("../posts/2020-01-01-a.txt", "Words");
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.phlog.root=" + this.outside.resolve("posts"),
					"goma.search.enabled=true", "goma.http.enabled=true")
			.run((context) -> {
				GopherTester tester = Applications.tester(context);
				assertThat(tester.get("/").menu()).map((item) -> item.type().code() + item.selector())
					.containsExactly("1/phlog", "7/search", "1/d");
				assertThat(tester.get("/d").menu()).hasSize(1);
				assertThat(tester.html("/phlog/2020-01-01-a.txt").text()).contains("<nav><a href=\"/phlog\">",
						"<h1>a</h1>", "Words");
			});
	}

}
