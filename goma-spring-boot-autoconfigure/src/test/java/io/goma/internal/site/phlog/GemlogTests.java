package io.goma.internal.site.phlog;

import java.io.IOException;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.SearchSource;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class GemlogTests extends PhlogFixture {

	private static final String POST = "# On tea\n\nIt is good.\n=> 2026-01-04-other.gmi Before\n=> pic.png\n=> index.gmi All\n=> guppy://far.example/ Edit\n";

	@Test
	void aDatedFileIsAPostAndStaysAtItsSelector() throws IOException {
		write("2026-01-05-slug.gmi", POST);
		write("2026-01-04-other.gmi", "```\n# art\n```\n## 2026-01-04 - Other");
		write("pic.png", "");
		assertThat(index()).containsExactly("12026-01-05 On tea > /phlog/2026-01-05-slug",
				"12026-01-04 Other > /phlog/2026-01-04-other");
		assertThat(lines("/2026-01-05-slug")).containsExactly("On tea", "2026-01-05", "", "It is good.",
				"1Before > /phlog/2026-01-04-other", "Ipic.png > /phlog/pic.png", "1All > /phlog", "Edit", "",
				"1Notes > /phlog");
		GopherTester tester = tester();
		tester.get("/phlog/2026-01-05-slug.gmi").hasItem(ItemType.INFO, "It is good.");
		tester.gemini("/phlog").containsText("=> /phlog/2026-01-05-slug.gmi 2026-01-05 On tea\n");
		tester.gemini("/phlog/2026-01-05-slug.gmi").containsText("20 text/gemini\r\n" + POST);
		tester.html("/phlog/2026-01-05-slug").containsText("<h1>On tea</h1>");
		tester.get("/phlog/atom.xml").containsText("&lt;p&gt;It is good.");
	}

	@Test
	void theSearchFindsIt() throws Exception {
		write("2026-01-05-slug.gmi", POST);
		SearchSource.Document found = phlog().searchSource("/phlog")
			.documents()
			.filter((each) -> each.item().label().contains("tea"))
			.findFirst()
			.orElseThrow();
		assertThat(found.text().call()).contains("It is good.");
	}

	@Test
	void aDateMayBeInTheIndexThePathOrADateline() throws IOException {
		write("index.gmi", "=> /posts/listed 2020-01-04 Listed\n=> trip/ 2020-01-01 Trip");
		write("listed.gmi", "# Listed\n1999-01-01");
		write("2020/01/03/path.gmi", "# Path");
		write("line.gmi", "# Line\nPosted on January 2, 2020\n");
		write("trip/index.gmi", "# Trip");
		assertThat(index()).containsExactly("12020-01-04 Listed > /phlog/listed",
				"12020-01-03 Path > /phlog/2020/01/03/path", "12020-01-02 Line > /phlog/line",
				"12020-01-01 Trip > /phlog/trip/index");
	}

	@Test
	void theKeepersIndexHeadsOursWithoutItsOwnList() throws IOException {
		write("index.gmi",
				"# My log\n\nWelcome.\n=> atom.xml Feed\n\n## 2026\n\n=> 2026-01-05-slug.gmi 2026-01-05 Tea\n\n## Elsewhere\n=> .. Home\n");
		write("2026-01-05-slug.gmi", POST);
		assertThat(lines("")).startsWith("My log", "", "Welcome.", "", "Elsewhere", "1Home > /", "",
				"12026-01-05 On tea > /phlog/2026-01-05-slug");
	}

	@Test
	void itTakesNoOtherFilesSelectorAndIsNoSecondPost() throws IOException {
		write("2026-01-05-a.gmi", "# Copy");
		write("2026-01-05-a.md", "# Original");
		write("2026-01-04-b.gmi", "# With pictures");
		write("2026-01-04-b/c.png", "");
		assertThat(index()).containsExactly("12026-01-05 Original > /phlog/2026-01-05-a",
				"12026-01-04 With pictures > /phlog/2026-01-04-b.gmi.page");
		assertThat(lines("/2026-01-04-b")).containsExactly("Ic.png > /phlog/2026-01-04-b/c.png");
		tester().gemini("/phlog").containsText("=> /phlog/2026-01-04-b.gmi 2026");
	}

	@Test
	void aDraftAFuturePostAndOneThatIsGoneAreInNoIndex() throws IOException {
		write("2020-01-01-draft.gmi", "---\ndraft: true\n---\n# Draft");
		write("2999-01-01-soon.gmi", "# Soon");
		write("2020-01-01-gone.gmi", "# Gone");
		write(".meta", "*-gone.gmi: 52 Gone");
		assertThat(index()).isEmpty();
		tester().gemini("/phlog/2020-01-01-draft").hasOutcome(Outcome.NOT_FOUND);
		tester().gemini("/phlog/2020-01-01-gone").hasOutcome(Outcome.GONE);
	}

	@Test
	void mapsArchivesAndOlderPostsKeepTheirSelectors() throws IOException {
		write("2024_01_07/gophermap", "Map");
		write("2024_01_07/2024-01-07-a.md", "Inside");
		write("archive/2024.gmi", "# By hand");
		write("foo.gmi", "# Page");
		write("foo.gph", "Menu");
		assertThat(body("/2024_01_07/2024-01-07-a")).isEqualTo("Inside");
		assertThat(lines("/archive/2024")).startsWith("Notes: 2024");
		assertThat(lines("/foo")).containsExactly("Menu");
		assertThat(lines("/foo.gmi.page")).startsWith("Page");
	}

}
