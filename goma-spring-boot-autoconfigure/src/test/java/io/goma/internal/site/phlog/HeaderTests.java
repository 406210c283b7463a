package io.goma.internal.site.phlog;

import java.io.IOException;

import io.goma.ItemType;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class HeaderTests extends PhlogFixture {

	@Test
	void pelicansLinesAreFrontMatterInAnyCase() throws IOException {
		write("a.md", """
				TITLE: Tea: a history
				date: 2010-12-03 10:20
				Tags: green tea, China
				Category: Food, drink
				Summary: All about
				    the leaf
				Lang: en-GB

				Note: this stays.
				""");
		assertThat(lines("/a")).containsExactly("Tea: a history", "2010-12-03", "", "Note: this stays.", "",
				"1Tag: green tea > /phlog/tags/green%20tea", "1Tag: china > /phlog/tags/china",
				"1Tag: food, drink > /phlog/tags/food%2C%20drink", "1Notes > /phlog");
		tester().get("/phlog/atom.xml").containsText("<summary>All about the leaf</summary>");
		tester().gemini("/phlog/a").containsText("; lang=en-GB\r\n");
	}

	@ParameterizedTest
	@ValueSource(strings = { "Note: a word and a colon", "Date: with Ann at eight", "https://example.org/",
			"Author: unknown" })
	void proseIsNoHeader(String line) throws IOException {
		write("2020-01-01-a.md", line + "\n");
		assertThat(body("/2020-01-01-a")).contains(line);
	}

	@Test
	void aHeaderThatCannotBeReadLosesNoTextAndIsLoggedOnce(CapturedOutput output) throws IOException {
		write("2020-01-01-a.md", "Title: Tea\nDate: 03/04/2019\nno field\nTags: here\n\nText");
		GopherTester tester = tester();
		for (int i = 0; i < 2; i++) {
			tester.get("/phlog/2020-01-01-a")
				.hasItem(ItemType.INFO, "2020-01-01")
				.hasItem(ItemType.INFO, "no field Tags: here")
				.hasItem(ItemType.INFO, "Text");
		}
		assertThat(output.getAll()).containsOnlyOnce("impossible date, ignored: 03/04/2019");
	}

	@ParameterizedTest
	@ValueSource(strings = { "2024-01-07", "2024/01/07 18:00", "January 7th, 2024", "7 JAN 2024",
			"Sun Jan  7 12:00:00 UTC 2024", "Sunday, January 7, 2024" })
	void aTextPostHasItsTitleAndDateAndGoesOutExact(String date) throws IOException {
		String text = "TITLE: On tea\nDATE:  " + date + "\n-------\nText\n";
		write("a.txt", text);
		assertThat(index()).containsExactly("02024-01-07 On tea > /phlog/a.txt");
		assertThat(tester().get("/phlog/a.txt").bytes()).asString().isEqualTo(text);
	}

	@Test
	void aFutureDateInSuchALineWithholdsNothing() throws IOException {
		write("party.txt", "Date: 2999-01-01\n");
		assertThat(index()).containsExactly("02999-01-01 party > /phlog/party.txt");
	}

	@ParameterizedTest
	@ValueSource(strings = { "2024_01_07_on_tea", "2024.01.07-on-tea", "2024-01-07T10:00:00Z_on-tea" })
	void aNameHasItsDateHoweverItIsSpelled(String name) throws IOException {
		write(name + ".txt", "");
		assertThat(index()).containsExactly("02024-01-07 on tea > /phlog/" + name + ".txt");
	}

	@Test
	void aDateMayAlsoEndAName() throws IOException {
		write("camping-2018-08-09.md", "Title: Camping");
		assertThat(index()).containsExactly("12018-08-09 Camping > /phlog/camping-2018-08-09");
	}

	@Test
	void aMenuWithDatedFilesIsAPageAndTheyArePosts() throws IOException {
		write("diary/gophermap", "Diary");
		write("diary/2024_01_07.txt", "Rain");
		assertThat(lines("")).contains("02024-01-07 Rain > /phlog/diary/2024_01_07.txt", "1diary > /phlog/diary");
	}

	@Test
	void zolasTaxonomiesAreTagsAndALastChangeIsADate() throws IOException {
		write("a.md",
				"+++\ntitle = 'A'\nupdated = 2021-02-03\n[taxonomies]\ntags = ['two words']\nrubriques = ['thé']\nauthors = ['Ann']\n+++\n");
		assertThat(lines("/a")).contains("2021-02-03")
			.filteredOn((line) -> line.startsWith("1Tag"))
			.containsExactly("1Tag: two words > /phlog/tags/two%20words", "1Tag: thé > /phlog/tags/th%C3%A9");
	}

	@Test
	void aTabAfterAKeyIsASpace() throws IOException {
		write("a.md", "---\ntitle:\t\"A: b\"\ndate:\t2020-01-01\ntaxonomies:\n  tags:\n    -\ttea\n---\n");
		assertThat(lines("/a")).contains("A: b", "1Tag: tea > /phlog/tags/tea");
		assertThat(findings()).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(strings = { "Tags:\u00A0thé\u00A0vert", "Tags: the\u0301 vert", "\033[1mTags: thé vert\033[0m" })
	void aPastedLineGivesTheSameTag(String line) throws IOException {
		write("a.md", "Title: A\n" + line);
		assertThat(lines("/a")).contains("1Tag: thé vert > /phlog/tags/th%C3%A9%20vert");
	}

}
