package io.goma.internal.site.phlog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import io.goma.files.Finding;
import io.goma.testing.Applications;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

class PagesAndPostsTests extends PhlogFixture {

	@Test
	void whatHasNoDateIsAPageAndInNoFeed() throws IOException {
		write("2020-01-01-a.md", "A");
		write("about.md", "# About me\n\nHello");
		write("static/log.txt", "Log");
		assertThat(index()).containsExactly("12020-01-01 a > /phlog/2020-01-01-a");
		assertThat(lines("")).containsSubsequence("Pages", "1About me > /phlog/about", "0log > /phlog/static/log.txt");
		assertThat(lines("/about")).containsExactly("About me", "", "Hello", "", "1Notes > /phlog");
		assertThat(tester().get("/phlog/atom.xml").text()).containsOnlyOnce("<entry>");
		assertThat(findings()).isEmpty();
	}

	@Test
	void whereNothingHasADateTheTimesOfTheFilesCount() throws IOException {
		Files.setLastModifiedTime(write("a.txt", "A"), FileTime.from(Instant.parse("2022-06-15T12:00:00Z")));
		assertThat(index()).containsExactly("02022-06-15 a > /phlog/a.txt");
		assertThat(findings()).extracting(Finding::kind).containsExactly(Finding.Kind.GUESSED_DATE);
	}

	@Test
	void manyPagesHaveAListOfTheirOwn() throws IOException {
		write("2020-01-01-a.md", "A");
		for (int i = 0; i < 41; i++) {
			write("p" + i + ".md", "Text");
		}
		assertThat(lines("")).contains("1Pages > /phlog/archive/pages");
		assertThat(lines("/archive/pages")).contains("1p0 > /phlog/p0", "1p40 > /phlog/p40");
	}

	@Test
	void aDateThatIsOverWhicheverWayItIsReadKeepsNothingBack() throws IOException {
		write("a.md", "---\ndate: 03/04/2019\n---\nA");
		write("2020-01-01-b.md", "B");
		assertThat(lines("/a")).contains("A");
		assertThat(findings()).singleElement().asString().startsWith("a.md: ambiguous or impossible date");
	}

	@Test
	void aFeedsIdsAreTheSitesOwnAndItsUpdatesThePosts() throws IOException {
		write("2020-01-01-a.md", "---\nlastmod: 2021-02-03T04:05:06Z\n---\nA");
		List<String> feeds = new ArrayList<>();
		for (String host : List.of("a.example", "b.example", "")) {
			Applications.with()
				.withPropertyValues("goma.phlog.root=" + this.posts, "goma.server.advertised-host=" + host)
				.run((context) -> feeds.add(Applications.tester(context).get("/phlog/atom.xml").text()));
		}
		assertThat(feeds.stream().flatMap((feed) -> feed.lines().filter((line) -> line.startsWith("<id>")))).hasSize(6)
			.doesNotHaveDuplicates();
		assertThat(feeds.get(0).lines().filter((line) -> line.startsWith("<updated>")))
			.containsExactly("<updated>2021-02-03T04:05:06Z</updated>", "<updated>2021-02-03T04:05:06Z</updated>");
		// Readers have stored this id.
		assertThat(feeds.get(2))
			.contains("<id>urn:uuid:" + UUID.nameUUIDFromBytes("post 2020-01-01-a".getBytes(UTF_8)));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@',
			value = { "<span>|[the link](https://a.example/)|</span>",
					"<span class=\"a\">[the link](https://a.example/)</span>",
					"[the link][1] and a note[^n]||[^n]: Note|[1]: https://a.example/" })
	void markdownIsReadWithinASpanAndBelowAFootnote(String text) throws IOException {
		write("2020-01-01-a.md", text.replace('|', '\n'));
		assertThat(body("/2020-01-01-a")).contains("the link > URL:https://a.example/").doesNotContain("](", "]:");
	}

	@Test
	void anHtmlPostIsWholeOrSaysWhereItIsCut() throws IOException {
		write("2020-01-01-a.html",
				IntStream.range(0, 25_000).mapToObj((i) -> "<p><b id=" + i + ">x").collect(Collectors.joining())
						+ "<p>End");
		assertThat(body("/2020-01-01-a")).matches("(?s).*(?:End\\W*|the rest is left out)");
	}

}
