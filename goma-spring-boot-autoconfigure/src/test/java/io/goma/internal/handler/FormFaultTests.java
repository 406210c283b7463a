package io.goma.internal.handler;

import java.util.List;
import java.util.Optional;

import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.SearchText;
import io.goma.testing.Applications;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

/** What a client is told of answers that are wrong, and how it can try again. */
@OnEachWebServer
class FormFaultTests {

	@Test
	void constraintsThatAreRepeatedOrOnATypeArgumentHold() {
		Applications.test((tester) -> {
			tester.search("/optional", "abc").hasText("abc");
			tester.search("/optional", "abcd").hasOutcome(Outcome.BAD_REQUEST);
			tester.get("/twice/ab").hasText("ab");
			tester.get("/twice/a").hasOutcome(Outcome.BAD_REQUEST);
			tester.get("/twice/b").hasOutcome(Outcome.BAD_REQUEST);
			tester.search("/list", "a,long").hasOutcome(Outcome.INVALID_ANSWERS).containsText("Tags size must be");
		}, Forms.class);
	}

	@Test
	void everyWrongAnswerIsNamedAtOnceInTheFormsOrder() {
		Applications.test((tester) -> {
			assertThat(tester.submit("/paint", "long", "many", "RED", "wide").text()).containsSubsequence("Name size",
					"Coats must be a whole number", "Note size");
			assertThat(tester.dialog("/paint", "long", "0", "mauve", "ok").text())
				.containsSubsequence("Name size", "Coats must be greater", "Colour must be one of RED, BLUE")
				.doesNotContain("not valid");
		}, Forms.class);
	}

	@Test
	void anOptionIsTakenInAnyCase() {
		Applications.test((tester) -> {
			tester.dialog("/paint", "a", "1", "red", "ok").containsText("colour=RED");
			tester.get("/colour/Blue").hasText("BLUE");
			tester.get("/colour/mauve").hasOutcome(Outcome.NOT_FOUND);
		}, Forms.class);
	}

	@Test
	void aLineThatIsRefusedIsShownBackAboveItsPrompt() {
		Applications.test((tester) -> tester.search("/note", "too wide")
			.hasOutcome(Outcome.INVALID_ANSWERS)
			.hasItem(ItemType.INFO, "too wide")
			.hasItem(ItemType.INFO, "At most 3 characters")
			.hasItem(ItemType.SEARCH, "Note"), Forms.class);
	}

	@ParameterizedTest
	@ValueSource(strings = { "/like", "/drop" })
	void aBrowserGetsAButtonForAWriteThatNeedsNoInput(String selector) {
		Applications.test((tester) -> {
			assertThat(tester.send(Wire.http("GET", selector, "")).text())
				.contains("method=\"post\" action=\"" + selector + "\">", "<button>")
				.doesNotContain("<label");
			tester.send(Wire.http("POST", selector, "")).hasOutcome(Outcome.INPUT_NEEDED);
			tester.send(Wire.http("POST", selector, "", Applications.FORM)).containsText("pressed");
			tester.send(Wire.http("GET", "/raw", "")).containsText("<input name=\"q\" required>");
		}, Forms.class);
	}

	@Test
	void aPlainLinkToAWriteThatTakesNoTextLeadsToAPrompt() {
		Applications.test((tester) -> tester.search(tester.get("/like").selectorOf("Type anything to go on"), "yes")
			.containsText("pressed"), Forms.class);
	}

	enum Colour {

		RED, BLUE

	}

	record Paint(@Size(max = 3) String name, @Min(1) int coats, Colour colour) {
	}

	static class Forms {

		@GopherResource(value = "/paint", method = Method.POST)
		String paint(@Valid Paint paint, @SearchText @Size(max = 3) String note) {
			return paint + " " + note;
		}

		@GopherResource(value = "/note", method = Method.POST)
		String note(@SearchText @Size(max = 3) String note) {
			return note;
		}

		@GopherResource("/colour/{colour}")
		String colour(Colour colour) {
			return colour.name();
		}

		@GopherResource(value = "/like", method = Method.POST)
		String like() {
			return "pressed";
		}

		@GopherResource(value = "/drop", method = Method.DELETE)
		String drop(GopherRequest request) {
			return "pressed " + request.selector();
		}

		@GopherResource(value = "/raw", method = Method.POST)
		byte[] raw(byte[] body) {
			return body;
		}

		@GopherResource("/optional")
		String optional(@SearchText Optional<@Size(max = 3) String> text) {
			return text.orElse("");
		}

		@GopherResource("/twice/{word}")
		String twice(@Pattern(regexp = "a.*") @Pattern(regexp = ".*b") String word) {
			return word;
		}

		@GopherResource(value = "/list", method = Method.POST)
		String list(@SearchText List<@Size(max = 3) String> tags) {
			return tags.toString();
		}

	}

}
