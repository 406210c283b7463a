package io.goma.editing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Browser;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import static org.assertj.core.api.Assertions.assertThat;

/** A module's hidden field, whose value changes between the form and its answers. */
@OnEachWebServer
class HiddenFieldTests {

	private final List<Map<String, String>> written = new ArrayList<>();

	private String value = "1";

	private final GopherTester tester = start();

	private GopherTester start() {
		ResourceModule notes = new ResourceModule() {

			@Override
			public Set<Method> allowedMethods(GopherRequest request) {
				return Set.of(Method.GET, Method.POST);
			}

			@Override
			public Form form(GopherRequest request) {
				return Form.builder().hidden("stamp", HiddenFieldTests.this.value).line("note", "Note").build();
			}

			@Override
			public Content processForm(GopherRequest request) {
				if (request.answer("note").equals("late")) {
					throw new InvalidAnswersException("stamp", "is old");
				}
				HiddenFieldTests.this.written.add(request.answers());
				return Content.text("Noted");
			}

			@Override
			public Content produceContent(GopherRequest request) {
				return Menu.builder().form("Add", "/add").build();
			}

		};
		return GopherTester.inProcess(
				GopherServer
					.builder(DispatchTable.builder()
						.module("/notes", notes)
						.route(Route.of("/add", notes).withMethod(Method.POST))
						.build())
					.http(true)
					.gemini(true)
					.build());
	}

	static List<String> values() {
		return List.of("7", " é\"<&>;=+%41\t~~form\nsecond line ", "long ".repeat(400));
	}

	private String plusSelector() {
		return this.tester.send("/add\t!\r\n").text().split("\t", 3)[1];
	}

	@ParameterizedTest
	@MethodSource("values")
	void itComesBackAsItWasSentInEveryProtocol(String sent) {
		this.value = sent;
		GopherResponse page = this.tester.html("/add");
		String plus = plusSelector();
		String gopher = this.tester.get("/add").selectorOf("Note");
		String gemini = this.tester.gemini("/add").text().substring(3).strip();
		this.tester.gemini(gemini).hasText("10 Note\r\n");
		this.value = "changed";
		// The test's browser would tidy the value's white space.
		this.tester.send(Browser.filledIn(page, Map.of("note", "n", "stamp",
				Browser.page(page).expectFirst("input[type=hidden][name=stamp]").attr("value"))));
		this.tester.submit(plus, "n");
		this.tester.search(gopher, "n");
		this.tester.gemini(gemini + "?n");
		assertThat(this.written).hasSize(4).containsOnly(Map.of("stamp", sent, "note", "n"));
		assertThat(plus).hasSizeLessThan(255);
	}

	@Test
	void nobodyIsAskedForIt() {
		assertThat(this.tester.send("/add\t!\r\n").text()).endsWith("+ASK:\n Ask: Note");
		assertThat(this.tester.get("/add").menu()).extracting(MenuItem::label)
			.noneMatch((label) -> label.contains("Stamp"));
		assertThat(Browser.page(this.tester.html("/add")).text()).doesNotContain("Stamp");
	}

	@Test
	void aMenusAttributesLeaveSuchAFormToBeAskedForWhenItIsOpened() {
		assertThat(this.tester.send("/notes\t$\r\n").text()).contains("+INFO: 1Add\t/add\t").doesNotContain("+ASK");
	}

	@Test
	void aShortValueOutlivesARestart() {
		start().submit(plusSelector(), "n");
		assertThat(this.written).containsExactly(Map.of("stamp", "1", "note", "n"));
	}

	@Test
	void answersWithoutItAreRefusedAndShownBack() {
		this.tester.submit("/add", "my note").containsText("Stamp was not sent").containsText("my note");
		this.tester.send(Wire.http("POST", "/add", "note=n", Applications.FORM)).containsText("Stamp was not sent");
		this.tester.search("/add", "my note").hasOutcome(Outcome.INPUT_NEEDED).containsText("my note");
		assertThat(this.written).isEmpty();
	}

	@Test
	void aDialogDoesNotAskAgainForWhatNoAnswerCanMend() {
		GopherResponse refused = this.tester.dialog("/add", "late")
			.containsText("Stamp is old")
			.containsText("ilate\t");
		assertThat(refused.menu()).noneMatch((item) -> item.type().code() == '7');
		this.tester.geminiDialog("/add", "late")
			.hasText("59 The form was not accepted Stamp is old (What you typed: late)\r\n");
	}

}
