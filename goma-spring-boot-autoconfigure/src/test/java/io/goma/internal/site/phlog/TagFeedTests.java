package io.goma.internal.site.phlog;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

import io.goma.Outcome;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class TagFeedTests extends PhlogFixture {

	private static List<String> ids(GopherResponse feed) {
		return Pattern.compile("<id>(.*)</id>")
			.matcher(feed.hasOutcome(Outcome.OK).text())
			.results()
			.map((id) -> id.group(1))
			.toList();
	}

	@Test
	void aTagsFeedHasItsPostsUnderTheIdsThatTheyHaveInTheWholeFeed() throws IOException {
		write("2020-01-02-a.md", "---\ntags: [C/C++, thé vert]\n---\nOne");
		write("2020-01-01-b.md", "---\ntags: [go]\n---\nTwo");
		GopherTester tester = tester();
		List<String> all = ids(tester.get("/phlog/atom.xml"));
		for (String tag : List.of("Tag: c/c++", "Tag: thé vert")) {
			String feed = tester.get(tester.get("/phlog/2020-01-02-a").selectorOf(tag))
				.selectorOf("Atom feed of this tag");
			for (GopherResponse response : List.of(tester.get(feed), tester.gemini(feed), tester.html(feed))) {
				assertThat(ids(response)).hasSize(2).endsWith(all.get(1)).doesNotContain(all.get(0));
			}
		}
		tester.gemini("/phlog/tags/go/atom.xml")
			.containsText("20 application/atom+xml")
			.containsText("<title>Notes: go</title>")
			.containsText("/phlog/tags/go/atom.xml\"/>");
		tester.get("/phlog/tags/none/atom.xml").hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void aFileOfThatNameStaysAtItsSelector() throws IOException {
		write("2020-01-01-b.md", "---\ntags: [go]\n---\n");
		write("tags/go/atom.xml", "By hand");
		assertThat(tester().get("/phlog/tags/go/atom.xml").bytes()).asString().isEqualTo("By hand");
	}

}
