package io.goma.internal.handler;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

import io.goma.Form;
import io.goma.FormField;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.SearchText;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;

import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;

@OnEachWebServer
class RecordFormTests {

	private final ApplicationContextRunner runner = Applications.with(Members.class)
		.withBean("messageSource", MessageSource.class, () -> {
			StaticMessageSource messages = new StaticMessageSource();
			messages.addMessages(Map.of("member.nickName", "Spitzname", "About you", "Über dich", "Min.member.age",
					"ist zu klein", "typeMismatch.born", "ist kein Datum", "nick.long", "ist zu lang"), Locale.GERMAN);
			return messages;
		});

	private static String post(ApplicationContext context, String body, String language) {
		return Applications.tester(context)
			.send(Wire.http("POST", "/join", body, Applications.FORM, "Accept: text/html",
					"Accept-Language: " + language))
			.text();
	}

	@Test
	void aRecordsComponentsAreItsForm() {
		this.runner.run((context) -> {
			Applications.tester(context)
				.send("/join\t!+ASK\r\n")
				.containsText(
						" Ask: Nick name\n AskP: Password\n Ask: Age\n Ask: Born\n Choose: Colour\tRED\tBLUE\n Select: Listed:0\n AskL: About you");
			Applications.tester(context)
				.submit("/join", "ann", "pw", " 30 ", "", "BLUE", "1", "2", "one", "two")
				.hasText(
						"Member[nickName=ann, password=pw, age=30, born=null, colour=BLUE, listed=true, about=one\ntwo]");
		});
	}

	@Test
	void answersThatDoNotConvertOrValidateComeBackWithTheReasonAndChangeNothing() {
		this.runner.run((context) -> {
			assertThat(post(context, "nickName=%3Cann%3E&password=hunter2&age=old&born=soon&colour=RED", "en"))
				.contains("HTTP/1.1 400", "Age must be a whole number", "Born must be a date such as",
						"value=\"&lt;ann&gt;\"")
				.doesNotContain("hunter2");
			assertThat(post(context, "colour=RED", "en")).contains("Age is required");
			assertThat(post(context, "nickName=+&password=hunter2&age=3&colour=BLUE", "en"))
				.containsSubsequence("Nick name must not be blank", "Age must be greater than or equal to 13",
						"\"BLUE\" selected")
				.doesNotContain("hunter2");
			assertThat(post(context, "nickName=a&password=a&age=20&colour=RED", "en"))
				.contains("These answers are not valid")
				.doesNotContainPattern("private(?!, no-cache)");
			assertThat(context.getBean(Members.class).joined).hasValue(0);
		});
	}

	@Test
	void labelsAndMessagesAreInTheRequestsLanguage() {
		this.runner.run((context) -> {
			assertThat(post(context, "age=3&colour=RED", "de")).contains("Spitzname darf nicht leer sein",
					"Age ist zu klein", "<label>Über dich");
			assertThat(post(context, "nickName=muchtoolong&age=20&colour=RED", "de")).contains("Spitzname ist zu lang");
			assertThat(post(context, "age=20&born=x&colour=RED", "de")).contains("Born ist kein Datum");
		});
	}

	@Test
	void aFormSharesItsPatternWithAPage() {
		this.runner.run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.send(Wire.http("GET", "/wall", "")).containsText("the wall").containsText("<input name=\"text\"");
			tester.submit("/wall", "by block").hasText("POST by block");
			tester.send(Wire.http("PUT", "/wall", "text=by+put", Applications.FORM)).containsText("PUT by put");
			tester.send(Wire.http("PUT", "/wall", "{}", "Content-Type: application/json"))
				.hasOutcome(Outcome.UNSUPPORTED_TYPE);
		});
	}

	enum Colour {

		RED, BLUE

	}

	record Member(@NotBlank @Size(max = 8, message = "{nick.long}") String nickName, String password, @Min(13) int age,
			LocalDate born, Colour colour, boolean listed,
			@FormField(label = "About you", kind = Form.Kind.TEXT_AREA) String about) {

		Member {
			Assert.isTrue(password.isEmpty() || !password.equals(nickName), "private");
		}

	}

	record Scrawl(String text) {
	}

	static class Members {

		final AtomicInteger joined = new AtomicInteger();

		@GopherResource(value = "/join", method = Method.POST)
		String join(@Valid Member member) {
			this.joined.incrementAndGet();
			return member.toString();
		}

		@GopherResource("/wall")
		Menu wall() {
			return Menu.builder().info("the wall").build();
		}

		@GopherResource(value = "/wall", method = Method.POST)
		@GopherResource(value = "/wall", method = Method.PUT)
		String write(Scrawl scrawl, GopherRequest request) {
			return request.method() + " " + scrawl.text();
		}

	}

	@Test
	void constraintsOnPlainParametersHoldToo() {
		Applications.test((tester) -> {
			tester.get("/page/1").hasText("1");
			tester.get("/page/0").hasOutcome(Outcome.BAD_REQUEST);
			tester.search("/note", "abc").containsText("abc");
			tester.search("/note", "long").hasOutcome(Outcome.INVALID_ANSWERS).containsText("Text size must be");
		}, Constrained.class);
	}

	static class Constrained {

		@GopherResource("/page/{page}")
		String page(@Min(1) int page) {
			return String.valueOf(page);
		}

		@GopherResource(value = "/note", method = Method.POST)
		String note(@SearchText @Size(max = 3) String text) {
			return text;
		}

	}

}
