package io.goma.internal.protocol.http;

import java.security.Principal;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.Form;
import io.goma.FormField;
import io.goma.GopherForm;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.SearchText;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Browser;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.context.annotation.Bean;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** What a browser's user reads in a form, after it and in an error. */
@OnEachWebServer
class FormPageTests {

	private static final String ANN = "Authorization: Basic YW5uOmh1bnRlcjI=";

	private static void run(Consumer<GopherTester> test, String... properties) {
		Applications.with(Wiki.class)
			.withPropertyValues(properties)
			.run((context) -> test.accept(Applications.tester(context)));
	}

	@Test
	void aFormHasItsTitleLabelsLimitsAndButton() {
		run((tester) -> {
			Document page = Browser.page(tester.html("/wiki/Gr%C3%BCner%20%3CTee%3E/edit"));
			assertThat(page.title()).isEqualTo(page.select("h1").text()).isEqualTo("Edit Grüner <Tee>");
			assertThat(page.select("button").text()).isEqualTo("Save");
			assertThat(page.select("input[name=summary][required]").attr("maxlength")).isEqualTo("60");
			assertThat(page.select("label").eachText()).containsExactly("Summary At most 60 characters",
					"Stars From 1 to 5", "Body At most 4000 characters");
			assertThat(Browser.page(tester.html("/like")).select("h1, button").eachText())
				.containsExactly("Like this page", "Like this page");
			assertThat(Browser.page(tester.html("/notes/add-one")).select("h1, button").eachText())
				.containsExactly("Add one", "Send");
		});
	}

	@Test
	void aWriteSaysWhatItDid() {
		run((tester) -> {
			assertThat(Browser.page(tester.send(Browser.filledIn(tester.html("/like"), Map.of()))).select("h1").text())
				.isEqualTo("Done: Like this page");
			tester.send(Browser.filledIn(tester.html("/wiki/Tea/delete"), Map.of()))
				.containsText("Done: Delete Tea")
				.containsText("It has been deleted.");
		});
	}

	@Test
	void aWrongPasswordBringsTheFormAgainAndNoDialogOfTheBrowsers() {
		run((tester) -> {
			GopherResponse refused = tester.send(Browser.filledIn(tester.html("/say"),
					Map.of("user", "ann", "password", "hunter3", "text", "Kept")));
			assertThat(refused.hasOutcome(Outcome.UNAUTHORIZED).text()).contains("were not accepted", "value=\"Kept\"")
				.doesNotContain("Basic", "hunter");
			tester.send(Browser.filledIn(refused, Map.of("password", "hunter2"))).containsText("ann says Kept");
			tester.send(Wire.http("POST", "/say", "text=x", Applications.FORM)).containsText("WWW-Authenticate: Basic");
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "/say", "/notes/add-one" })
	void someoneWhoIsLoggedInIsNotAskedAgain(String path) {
		run((tester) -> {
			GopherResponse form = tester.send(Wire.http("GET", path, "", Browser.HTML, ANN));
			assertThat(Browser.page(form).select("input:not([type=hidden])").eachAttr("name")).containsExactly("text");
			tester.send(Browser.filledIn(form, Map.of("text", "Hi"), ANN)).containsText("ann says Hi");
			tester.send(Wire.http("GET", path, "", Browser.HTML, "Authorization: Basic YW5uOm5v"))
				.containsText("type=\"password\"");
		});
	}

	@Test
	void fieldsThatAreOnlyNamedLikeALoginStayAndAreChecked() {
		run((tester) -> {
			assertThat(Browser.page(tester.send(Wire.http("GET", "/sign-up", "", Browser.HTML, ANN)))
				.select("input:not([type=hidden])")
				.eachAttr("name")).containsExactly("user", "password");
			tester.send(Wire.http("POST", "/notes/add-one", "user=&password=&text=x", Applications.FORM, ANN))
				.hasOutcome(Outcome.INVALID_ANSWERS);
		});
	}

	@ParameterizedTest
	@EnumSource(value = Outcome.class, names = { "NOT_FOUND", "GONE", "FORBIDDEN", "UNAUTHORIZED", "CONFLICT",
			"TRY_LATER", "SLOW_DOWN", "BAD_REQUEST", "TOO_LARGE" })
	void noRefusalLosesWhatWasTyped(Outcome outcome) {
		run((tester) -> {
			Document page = Browser.page(
					tester
						.send(Browser.filledIn(tester.html("/wiki/" + outcome + "/edit"),
								Map.of("summary", "Short", "stars", "3", "body", "One <b>\r\n  Two")))
						.hasOutcome(outcome));
			assertThat(page.select("textarea, code").stream().map(Element::wholeText))
				.anyMatch((text) -> text.endsWith("One <b>\n  Two"));
			assertThat(page.outerHtml()).contains("Short");
		});
	}

	@Test
	@OnEachWebServer.OwnPortOnly
	void aRefusalThatNeverLearnsTheFormShowsItsTextsButNoPassword() {
		run((tester) -> {
			String request = Browser.filledIn(tester.html("/say"),
					Map.of("user", "ann", "password", "hunter2", "text", "Kept"));
			assertThat(tester.send(request.replace("POST /say", "POST /nowhere")).hasOutcome(Outcome.NOT_FOUND).text())
				.contains("Kept")
				.doesNotContain("hunter");
			assertThat(Stream.generate(() -> tester.send(request).text())
				.limit(100)
				.filter((reply) -> reply.startsWith("HTTP/1.1 429"))
				.findFirst()).get().asString().contains("Kept").doesNotContain("hunter");
		}, "goma.server.limit-loopback=true", "goma.server.max-requests-per-second=4");
	}

	@ParameterizedTest
	@EnumSource(Outcome.class)
	void anErrorPageIsInPlainWordsAndLeadsHome(Outcome outcome) {
		assumeTrue(outcome.isRefusal());
		run((tester) -> {
			GopherResponse response = tester.html("/refuse/" + outcome).hasOutcome(outcome);
			Document page = Browser.page(response);
			assertThat(page.select("h1").text()).isEqualTo(page.title()).matches("[A-Z][a-z]+( [a-z]+)+");
			assertThat(page.select("main > p:not(.item)").text()).endsWith(".");
			assertThat(page.select("main a").attr("href")).isEqualTo("/");
		});
	}

	@Test
	void aSitesOwnStyleSheetComesAfterGomasAndMayLoad() {
		run((tester) -> tester.html("/")
			.containsText("</style>\n<link rel=\"stylesheet\" href=\"/my%20site.css\">")
			.containsText("=' 'self'; form-action"), "goma.http.stylesheet=/my site.css");
		run((tester) -> tester.html("/refuse/GONE").containsText("=' https://cdn.example; form-action"),
				"goma.http.stylesheet=https://cdn.example/a.css");
		Applications.with()
			.withPropertyValues("goma.http.stylesheet=site.css")
			.run((context) -> assertThat(context).getFailure()
				.hasStackTraceContaining("must be a path such as /site.css"));
	}

	record Edit(@NotBlank @Size(max = 60) String summary, @Min(1) @Max(5) int stars,
			@Size(max = 4000) @FormField(kind = Form.Kind.TEXT_AREA) String body) {
	}

	record Account(String user, String password) {
	}

	static class Wiki {

		@GopherResource(value = "/sign-up", method = Method.POST)
		void signUp(Account account) {
		}

		@Bean
		UserDetailsService users() {
			return new InMemoryUserDetailsManager(User.withUsername("ann").password("{noop}hunter2").build());
		}

		@GopherResource("/")
		Menu home() {
			return Menu.builder().title("Home").build();
		}

		@GopherResource("/refuse/{outcome}")
		Reply refuse(Outcome outcome) {
			return Reply.of(outcome);
		}

		@GopherResource(value = "/wiki/{name}/edit", method = Method.POST)
		@GopherForm(title = "Edit {name}", submit = "Save")
		Reply save(String name, @Valid Edit edit) {
			return Reply.of(Outcome.valueOf(name));
		}

		@GopherResource(value = "/wiki/{name}/delete", method = Method.DELETE)
		@GopherForm(title = "Delete {name}")
		void delete() {
		}

		@GopherResource(value = "/like", method = Method.POST)
		void likeThisPage() {
		}

		@GopherResource(value = "/say", method = Method.POST)
		String say(Principal user, @SearchText String text) {
			return user.getName() + " says " + text;
		}

		@Bean
		@GopherResource(value = "/notes/add-one", method = Method.POST)
		ResourceModule notes() {
			return new ResourceModule() {

				@Override
				public Set<Method> allowedMethods(GopherRequest request) {
					return Set.of(Method.POST);
				}

				@Override
				public Form form(GopherRequest request) {
					return Form.builder()
						.line("user", "User")
						.required()
						.password("password", "Password")
						.required()
						.line("text", "Text")
						.build();
				}

				@Override
				public boolean isAuthorized(GopherRequest request) {
					return request.credentials().filter((who) -> who.matches("ann", "hunter2")).isPresent();
				}

				@Override
				public Content produceContent(GopherRequest request) {
					return Content.text(request.credentials().orElseThrow().user() + " says " + request.answer("text"));
				}

				@Override
				public Content processForm(GopherRequest request) {
					return produceContent(request);
				}

			};
		}

	}

}
