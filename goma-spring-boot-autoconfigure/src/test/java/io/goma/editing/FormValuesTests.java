package io.goma.editing;

import java.nio.file.Path;
import java.security.Principal;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

import io.goma.FormValues;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.Visitor;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Browser;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.context.ApplicationContext;
import org.springframework.core.convert.converter.Converter;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PreAuthorize;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

@OnEachWebServer
class FormValuesTests {

	private static final String EDIT = "/wiki/Tea/edit";

	private static final String SECRET = "ann's secret";

	@TempDir
	static Path state;

	private static void run(BiConsumer<GopherTester, ApplicationContext> test, Class<?>... beans) {
		Applications.with(beans)
			.withUserConfiguration(Wiki.Users.class)
			.withPropertyValues("goma.gemini.enabled=true", "goma.server.ssl.self-signed=" + state)
			.run((context) -> test.accept(GopherTester.inProcess(context.getBean(GopherServer.class)), context));
	}

	private static void wiki(BiConsumer<GopherTester, Map<String, Wiki.Edit>> test) {
		run((tester, context) -> test.accept(tester, context.getBean(Wiki.class).pages), Wiki.class);
	}

	private static String basic(String login) {
		return "Authorization: Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8));
	}

	/** What every kind of client gets when it opens a form. */
	private static List<String> opened(GopherTester tester, String selector) {
		return List.of(tester.html(selector).text(), tester.get(selector).text(), tester.dialog(selector).text(),
				tester.send(selector + "\t!\r\n").text(), tester.send(selector + "\t$\r\n").text(),
				tester.gemini(selector).text(), follow(tester, tester.geminiDialog(selector)).text());
	}

	private static GopherResponse follow(GopherTester tester, GopherResponse response) {
		return response.text().startsWith("30 ") ? tester.gemini(response.text().substring(3).strip()) : response;
	}

	private static GopherResponse logIn(GopherTester tester, String user, String password) {
		return tester.send(Browser.filledIn(tester.html(EDIT), Map.of("user", user, "password", password)));
	}

	@Test
	void aStrangerIsAskedForTheLoginAlone() {
		wiki((tester, pages) -> {
			assertThat(opened(tester, EDIT)).noneMatch((reply) -> reply.contains("Private") || reply.contains("Body"));
			assertThat(Browser.page(tester.html(EDIT)).select("label, button").eachText()).containsExactly("User",
					"Password", "Continue");
			assertThat(logIn(tester, "ann", "wrong").hasOutcome(Outcome.UNAUTHORIZED).text())
				.contains("were not accepted")
				.doesNotContain("Private", "<textarea");
			assertThat(tester.submit(EDIT, Map.of("user", "ann", "password", "wrong", "body", "x"))
				.hasOutcome(Outcome.UNAUTHORIZED)
				.text()).doesNotContain("Private");
			assertThat(tester.dialog(EDIT, "ann", "wrong").containsText("That login was refused").text())
				.doesNotContain("Private");
			assertThat(tester.send(Wire.http("POST", EDIT, "version=3", Applications.FORM, Browser.HTML))
				.hasOutcome(Outcome.UNAUTHORIZED)
				.text()).doesNotContain("Private");
		});
	}

	@Test
	void aBrowserLogsInOnceAndEdits() {
		wiki((tester, pages) -> {
			GopherResponse form = logIn(tester, "ann", SECRET).containsText("HTTP/1.1 200");
			assertThat(Browser.page(form).select("textarea").text()).isEqualTo("Private draft");
			assertThat(form.text()).doesNotContain("password", "secret");
			assertThat(pages.get("Tea").version()).isEqualTo(3);
			GopherResponse again = tester.send(Browser.filledIn(form, Map.of("body", " ")))
				.containsText("must not be blank");
			tester.send(Browser.filledIn(again, Map.of("body", "New\r\ntext"))).containsText("HTTP/1.1 303");
			assertThat(pages.get("Tea")).isEqualTo(new Wiki.Edit(4, "New\ntext"));
		});
	}

	@Test
	void aHeldLoginOpensNoOtherFormAndNobodyElsesRequest() {
		wiki((tester, pages) -> {
			String request = Browser.filledIn(logIn(tester, "ann", SECRET), Map.of("body", "Mine"));
			tester.send(request.replace("/Tea/", "/Long/")).hasOutcome(Outcome.UNAUTHORIZED);
			GopherResponse lost = tester.withCertificate("eve")
				.send(request)
				.hasOutcome(Outcome.UNAUTHORIZED)
				.containsText(">\nMine</textarea>");
			tester.send(Browser.filledIn(lost, Map.of("user", "ann", "password", SECRET)));
			assertThat(pages.get("Tea")).isEqualTo(new Wiki.Edit(4, "Mine"));
		});
	}

	@Test
	void aScriptEditsInOneRequestAndKeepsWhatItLeavesOut() {
		wiki((tester, pages) -> {
			tester.send(Wire.http("GET", EDIT, "", basic("bob:pw")))
				.containsText("name=\"version\" value=\"3\"")
				.containsText("Private draft");
			tester.send(Wire.http("POST", EDIT, "user=bob&password=pw&version=3&body=One", Applications.FORM));
			tester.send(Wire.http("POST", EDIT, "version=4", Applications.FORM, basic("bob:pw")));
			tester.send(Wire.http("POST", EDIT, "body=Two", Applications.FORM, basic("bob:pw")))
				.containsText("Version was not sent");
			assertThat(pages.get("Tea")).isEqualTo(new Wiki.Edit(5, "One"));
		});
	}

	@Test
	void everyOtherClientLogsInAndEdits() {
		wiki((tester, pages) -> {
			tester.dialog(EDIT, "ann", SECRET).containsText("Keep: Private draft");
			tester.dialog(EDIT, "ann", SECRET, "By Gopher").hasOutcome(Outcome.REDIRECTED);
			follow(tester, tester.geminiDialog(EDIT, "ann", SECRET)).hasText("10 Body [By Gopher]\r\n");
			tester.geminiDialog(EDIT, "ann", SECRET, "By Gemini").hasText("30 /wiki/Tea\r\n");
			assertThat(pages.get("Tea")).isEqualTo(new Wiki.Edit(5, "By Gemini"));
			tester.submit(EDIT, Map.of("user", "ann", "password", SECRET, "body", "By\nGopher+"));
			assertThat(pages.get("Tea")).isEqualTo(new Wiki.Edit(6, "By\nGopher+"));
		});
	}

	@Test
	void aTypedLineCannotReplaceWhatItCouldNotShow() {
		wiki((tester, pages) -> {
			tester.dialog("/wiki/Long/edit", "bob", "pw", "Oops").containsText("too long to edit with this client");
			follow(tester, tester.geminiDialog("/wiki/Long/edit", "bob", "pw", "Oops"))
				.containsText("too long to edit");
			assertThat(pages.get("Long")).isEqualTo(new Wiki.Edit(1, "Line one\nLine two\n"));
		});
	}

	@Test
	void theSecondOfTwoEditorsIsToldAndKeepsTheirText() {
		wiki((tester, pages) -> {
			GopherResponse browser = logIn(tester, "bob", "pw");
			String gopher = tester.dialog(EDIT, "bob", "pw").selectorOf("Body");
			String gemini = tester.geminiDialog(EDIT, "bob", "pw").text().substring(3).strip();
			tester.gemini(gemini);
			String link = tester.submit(tester.send(EDIT + "\t!\r\n").text().split("\t", 3)[1], "bob", "pw")
				.selectorOf("Fill in the form");
			String plus = tester.send(link + "\t!\r\n")
				.containsText("AskL: Body\tPrivate draft")
				.text()
				.split("\t", 3)[1];
			tester.dialog(EDIT, "ann", SECRET, "First");
			GopherResponse refused = tester.send(Browser.filledIn(browser, Map.of("body", "Second")));
			assertThat(List.of(refused, tester.search(gopher, "Second"), tester.gemini(gemini + "?Second"),
					tester.submit(plus, "1", "Second")))
				.allSatisfy((reply) -> reply.hasOutcome(Outcome.CONFLICT)
					.containsText("Someone else has changed it")
					.containsText("Second"));
			assertThat(refused.selectorOf("Open it again")).isEqualTo(EDIT);
			tester.send(Browser.filledIn(refused, Map.of())).hasOutcome(Outcome.CONFLICT);
			assertThat(pages.get("Tea")).isEqualTo(new Wiki.Edit(4, "First"));
		});
	}

	@Test
	void noValuesMeanNotFound() {
		wiki((tester, pages) -> tester.send(Wire.http("GET", "/wiki/None/edit", "", basic("bob:pw")))
			.hasOutcome(Outcome.NOT_FOUND));
	}

	@Test
	void loggingInIsNoSubmission() {
		run((tester, context) -> {
			tester.dialog(EDIT, "bob", "pw", "Text");
			assertThat(context.getBean(Counter.class).seen).containsExactly("false ", "false bob", "true bob");
		}, Wiki.class, Counter.class);
	}

	@Test
	void theWritesOwnGuardsKeepItsValues() {
		run((tester, context) -> {
			for (String selector : List.of("/role", "/optional", "/own/ann", "/page", "/account")) {
				assertThat(opened(tester, selector)).as(selector).noneMatch((reply) -> reply.contains("Private"));
				assertThat(opened(tester.withCertificate("eve"), selector))
					.noneMatch((reply) -> reply.contains("Private"));
				assertThat(tester.send(Wire.http("GET", selector, "", Browser.HTML, basic("bob:pw"))).text())
					.doesNotContain("Private");
				assertThat(tester
					.send(Wire.http("POST", selector, "count=x", Applications.FORM, Browser.HTML, basic("bob:pw")))
					.text()).doesNotContain("Private");
				tester.withCertificate("ann")
					.send(Wire.http("GET", selector, "", Browser.HTML, basic("ann:" + SECRET)))
					.containsText("Private");
			}
			tester.html("/page").hasOutcome(Outcome.OK).containsText("A page");
			tester.dialog("/optional", "ann", SECRET).containsText("Private");
			tester.dialog("/optional", "bob", "pw").hasOutcome(Outcome.FORBIDDEN);
			assertThat(Guarded.CALLS).isEmpty();
		}, Guarded.class, Accounts.class);
	}

	@Test
	void everyKindOfValueIsShownAsItIsReadButAPassword() {
		run((tester, context) -> {
			GopherResponse form = tester.html("/kinds");
			assertThat(form.text()).doesNotContain("hush");
			String same = "Values[day=2026-01-31, on=FRIDAY, ticked=true, size=1234.5, note=Optional.empty, newPassword=]";
			tester.send(Browser.filledIn(form, Map.of())).containsText(same);
			tester.submit("/kinds", Map.of()).containsText(same);
			tester.dialog("/kinds", "", "", "", "", "", "", "ok").containsText(same);
		}, Kinds.class);
	}

	@Test
	void aMistakeStopsStartUp() {
		Map.of(Unused.class, "no write in its bean takes a Note", Twice.class, "fill in the same form", Unbound.class,
				"Unbound#values, which has a parameter 'id' that matches nothing")
			.forEach((bean, message) -> Applications.with(bean)
				.run((context) -> assertThat(context).getFailure().hasStackTraceContaining(message)));
	}

	record Note(String text, int count) {
	}

	record Account(String name) {
	}

	static class Accounts implements Converter<Visitor, Account> {

		@Override
		public Account convert(Visitor visitor) {
			return visitor.name().equals("ann") ? new Account("ann") : null;
		}

	}

	static class Counter implements GopherInterceptor {

		final List<String> seen = new ArrayList<>();

		@Override
		public Reply intercept(GopherRequest request, Chain chain) throws Exception {
			this.seen.add(request.isSubmission() + " " + request.credentials().map((login) -> login.user()).orElse(""));
			return chain.proceed();
		}

	}

	static class Guarded {

		static final List<String> CALLS = new ArrayList<>();

		@FormValues
		Note values() {
			return new Note("Private", 1);
		}

		@PreAuthorize("hasRole('EDITOR')")
		@PostAuthorize("returnObject.length() > 0")
		@GopherResource(value = { "/role", "/page" }, method = Method.POST)
		String role(Note note) {
			CALLS.add("role");
			return "Done";
		}

		@GopherResource("/page")
		Menu page() {
			return Menu.builder().paragraph("A page").build();
		}

		@PreAuthorize("hasRole('EDITOR')")
		@GopherResource(value = "/optional", method = Method.POST)
		void optional(Note note, Optional<Principal> user) {
			CALLS.add("optional");
		}

		@PreAuthorize("#owner == authentication.name && #note.count() == 1")
		@GopherResource(value = "/own/{owner}", method = Method.POST)
		void own(String owner, Note note, Principal user) {
			CALLS.add("own");
		}

		@GopherResource(value = "/account", method = Method.POST)
		void account(Note note, Account account) {
			CALLS.add("account");
		}

	}

	static class Kinds {

		@FormValues
		Optional<Values> values() {
			return Optional
				.of(new Values(LocalDate.of(2026, 1, 31), DayOfWeek.FRIDAY, true, 1234.5, Optional.empty(), "hush"));
		}

		@GopherResource(value = "/kinds", method = Method.POST)
		String save(Values values) {
			return values.toString();
		}

		record Values(LocalDate day, DayOfWeek on, boolean ticked, double size, Optional<String> note,
				String newPassword) {
		}

	}

	static class Unused {

		@FormValues
		Note values() {
			return new Note("", 0);
		}

	}

	static class Twice extends Unused {

		@FormValues
		Note others() {
			return values();
		}

	}

	static class Unbound {

		@FormValues
		Note values(int id) {
			return new Note("", id);
		}

		@GopherResource(value = "/note", method = Method.POST)
		void save(Note note) {
		}

	}

}
