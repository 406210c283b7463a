package io.goma.internal.handler;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

import io.goma.GopherResource;
import io.goma.InvalidAnswersException;
import io.goma.ItemType;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.SearchText;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Wire;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;

class ReadRecordTests {

	private static final String PROMPT = "Year, Shelf, Words (with a space between them)";

	private static void test(Consumer<GopherTester> test) {
		Applications.with(Pages.class)
			.withPropertyValues("goma.gemini.enabled=true")
			.run((context) -> test.accept(GopherTester.inProcess(context.getBean(GopherServer.class))));
	}

	@Test
	void aRecordIsMadeOfTheBindingsEvenIfItIsNamedAsOneOfThem() {
		test((tester) -> {
			tester.get("/on/2026/a~~2Fb/3").hasText("Day[year=2026, name=a/b, day=Optional[3]]");
			tester.get("/on/2026/a").hasText("Day[year=2026, name=a, day=Optional.empty]");
			tester.get("/maybe").hasText("false");
			tester.get("/maybe/2026/a/3").hasText("true");
		});
	}

	@Test
	void bindingsThatMakeNoRecordAreRefusedAsAParametersAre() {
		test((tester) -> {
			tester.get("/on/soon/a/3").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/on/2026/a/x").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/on/0/a/3").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/on/2026/toolong/3").hasOutcome(Outcome.BAD_REQUEST);
		});
	}

	@Test
	void searchTextIsReadAsAFormInOneLine() {
		test((tester) -> {
			tester.search("/find", " 1999  new two  words ").hasText("Query[year=1999, shelf=NEW, words=two  words]");
			tester.get("/find").hasOutcome(Outcome.INPUT_NEEDED).hasItem(ItemType.SEARCH, PROMPT);
			tester.gemini("/find~~ask").hasText("10 " + PROMPT + "\r\n");
			tester.get("/browse").hasText("Optional.empty");
			tester.search("/browse", "1999 old x").containsText("year=1999");
			tester.search("/keep", "1999 old x").containsText("Optional[Query");
			tester.search("/add", "1999 old x y").containsText("words=x y");
		});
	}

	@Test
	void textThatDoesNotFitIsAskedForAgainWithEveryReasonInEveryProtocol() {
		test((tester) -> {
			for (String end : List.of("", "\t+")) {
				tester.search("/find", "soon far" + end)
					.hasOutcome(Outcome.INVALID_ANSWERS)
					.hasItem(ItemType.INFO, "Year must be a whole number")
					.containsText("Shelf must be one of")
					.hasItem(ItemType.INFO, "Words must not be blank")
					.hasItem(ItemType.SEARCH, PROMPT);
			}
			tester.send("/find\tsoon far\t$\r\n").containsText("+INFO: 7" + PROMPT);
			tester.gemini("/find?soon%20old%20x").hasText("10 Year must be a whole number. " + PROMPT + "\r\n");
			tester.send(Wire.http("GET", "/find?q=soon", "", "Accept: text/html"))
				.containsText("HTTP/1.1 400")
				.containsText("Year must be a whole number")
				.containsText("method=\"get\" action=\"/find\"");
		});
	}

	@Test
	void aBrowserGetsBackWhatWasTypedAsText() {
		test((tester) -> tester.html("/find?q=soon+%22%3E%3Cb%3E")
			.containsText("<input name=\"q\" value=\"soon &quot;&gt;&lt;b&gt;\" required>"));
	}

	@Test
	void theMethodMayRefuseAFieldToo() {
		test((tester) -> tester.search("/find", "3000 old x")
			.hasItem(ItemType.INFO, "Year is in the future")
			.hasItem(ItemType.SEARCH, PROMPT));
	}

	@Test
	void aRecordThatTextConvertsToIsStillConvertedWhole() {
		test((tester) -> {
			tester.search("/range", "1-5").hasText("Range[from=1, to=5]");
			tester.search("/range", "1 5").hasOutcome(Outcome.BAD_REQUEST);
			tester.get("/range/2-3").hasText("Range[from=2, to=3]");
			tester.search("/word", "long enough").hasText("long enough");
			tester.search("/word", "a")
				.containsText("size must be between")
				.hasItem(ItemType.SEARCH, "Type your search");
		});
	}

	@Test
	void aPasswordInSearchTextStopsStartUp() {
		Applications.with(Careless.class)
			.run((context) -> assertThat(context).getFailure()
				.hasMessageContainingAll("Careless#page reads a password from search text into 'login'",
						"such as POST"));
	}

	@Test
	void aPublicRecordOfOneStringIsCheckedAndAskedForAgainAsAnyOther() {
		test((tester) -> {
			tester.search("/unchecked", "hey!")
				.hasItem(ItemType.INFO, "This text is not valid")
				.hasItem(ItemType.SEARCH, "Type your search");
			tester.get("/word/abc").hasText("abc");
			tester.get("/word/a").hasOutcome(Outcome.BAD_REQUEST);
		});
	}

	@Test
	void aComponentThatAPatternLacksStopsStartUp() {
		Applications.with(Lacking.class)
			.run((context) -> assertThat(context).getFailure()
				.hasMessageContainingAll("Lacking#page has a parameter 'when' whose components [name]",
						"Add them to the pattern"));
	}

	record Day(int year, @Size(max = 3) String name, Optional<Integer> day) {

		Day {
			Assert.isTrue(year != 0, "There was no such year");
		}

	}

	enum Shelf {

		OLD, NEW

	}

	record Query(int year, Shelf shelf, @NotBlank String words) {
	}

	public record Word(@Size(min = 3) String text) {

		public Word {
			Assert.doesNotContain(text, "!", "No shouting");
		}

	}

	public record Range(int from, int to) {

		public static Range valueOf(String text) {
			String[] ends = text.split("-", 2);
			return new Range(Integer.parseInt(ends[0]), Integer.parseInt(ends[1]));
		}

	}

	static class Pages {

		@GopherResource({ "/on/{year}/{name}", "/on/{year}/{name}/{day}" })
		String on(@Valid Day day) {
			return day.toString();
		}

		@GopherResource({ "/maybe", "/maybe/{year}/{name}/{day}" })
		String maybe(Optional<Day> day) {
			return String.valueOf(day.isPresent());
		}

		@GopherResource("/find")
		@GopherResource(value = "/add", method = Method.POST)
		String find(@Valid @SearchText Query query) {
			if (query.year() > 2999) {
				throw new InvalidAnswersException("year", "is in the future");
			}
			return query.toString();
		}

		@GopherResource("/browse")
		@GopherResource(value = "/keep", method = Method.POST)
		String browse(@SearchText Optional<Query> query) {
			return query.toString();
		}

		@GopherResource("/range")
		String typed(@SearchText Range range) {
			return range.toString();
		}

		@GopherResource("/range/{range}")
		String bound(Range range) {
			return range.toString();
		}

		@GopherResource("/unchecked")
		String unchecked(@SearchText Word word) {
			return word.text();
		}

		@GopherResource("/word/{word}")
		String named(@Valid Word word) {
			return word.text();
		}

		@GopherResource("/word")
		String word(@Valid @SearchText Word word) {
			return word.text();
		}

	}

	static class Lacking {

		@GopherResource({ "/{year}", "/{year}/{name}/{day}" })
		String page(Day when) {
			return "";
		}

	}

	record Login(String account, String password) {
	}

	static class Careless {

		@GopherResource("/")
		String page(@SearchText Login login) {
			return "";
		}

	}

}
