package io.goma.internal.flow;

import java.security.Principal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Browser;
import io.goma.testing.Wire;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

import org.springframework.context.annotation.Bean;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

import static org.assertj.core.api.Assertions.assertThat;

/** What an interceptor knows of a write before it proceeds. */
class SubmissionTests {

	private static void run(BiConsumer<GopherTester, List<String>> test) {
		Applications.with(Counted.class)
			.withPropertyValues("goma.gemini.enabled=true")
			.run((context) -> test.accept(GopherTester.inProcess(context.getBean(GopherServer.class)),
					context.getBean(Counted.class).seen));
	}

	@Test
	void openingAFormOrAnsweringPartOfItIsNoSubmission() {
		run((tester, seen) -> {
			tester.get("/post");
			tester.html("/post");
			tester.send("/post\t!\r\n");
			tester.dialog("/post", "ann", "hunter2", "Title");
			tester.geminiDialog("/post", "ann", "hunter2", "Title");
			tester.search("/post", "ann hunter2 too many readings");
			tester.send("/module\tcut short");
			tester.send(Wire.http("POST", "/read", "x=y", Applications.FORM)).hasOutcome(Outcome.NOT_ALLOWED);
			tester.send(Wire.http("POST", "/nowhere", "x=y", Applications.FORM));
			assertThat(seen).filteredOn((event) -> event.startsWith("by ")).isEmpty();
		});
	}

	@Test
	void aSubmissionComesWithItsLoginInEveryProtocolAndARepeatDoesNotCome() {
		run((tester, seen) -> {
			Map<String, String> answers = Map.of("user", "ann", "password", "hunter2", "title", "A", "body", "B");
			String browser = Browser.filledIn(tester.html("/post"), answers);
			tester.send(browser).hasOutcome(Outcome.DONE);
			tester.send(browser);
			tester.submit("/post", answers).hasOutcome(Outcome.DONE);
			tester.dialog("/post", "ann", "hunter2", "A", "B").hasOutcome(Outcome.DONE);
			tester.geminiDialog("/post", "ann", "hunter2", "A", "B");
			assertThat(seen).hasSize(4).containsOnly("by ann as ann");
		});
	}

	@Test
	void aFormThatTheInterceptorRefusesComesBackWhole() {
		run((tester, seen) -> tester
			.send(Browser.filledIn(tester.html("/post"), Map.of("user", "unknown", "title", "Kept")))
			.hasOutcome(Outcome.UNAUTHORIZED)
			.containsText("value=\"Kept\"")
			.containsText("<button>Post</button>"));
	}

	@Test
	void aModuleThatWasAskedEarlyIsAskedOnceAndFinishedEvenIfTheInterceptorRefuses() {
		run((tester, seen) -> {
			tester.search("/module", "ann hunter2 text").hasOutcome(Outcome.DONE);
			assertThat(seen).containsExactly("init", "form", "by ann as ann", "write", "finish");
			seen.clear();
			tester.search("/module", "banned guess text").hasOutcome(Outcome.SLOW_DOWN);
			assertThat(seen).containsExactly("init", "form", "by banned as nobody", "finish");
		});
	}

	record Post(String title, String body) {
	}

	static class Counted {

		final List<String> seen = new CopyOnWriteArrayList<>();

		@Bean
		UserDetailsService users() {
			return new InMemoryUserDetailsManager(User.withUsername("ann").password("{noop}hunter2").build());
		}

		@Bean
		GopherInterceptor counter() {
			return (request, chain) -> {
				if (!request.isSubmission()) {
					return chain.proceed();
				}
				String name = request.credentials().orElseThrow().user();
				this.seen.add("by " + name + " as "
						+ Optional.ofNullable(SecurityContextHolder.getContext().getAuthentication())
							.map(Principal::getName)
							.orElse("nobody"));
				if (name.equals("unknown")) {
					return Reply.of(Outcome.UNAUTHORIZED);
				}
				return name.equals("banned") ? Reply.slowDown(Duration.ofHours(1)) : chain.proceed();
			};
		}

		@GopherResource("/read")
		String read() {
			return "read";
		}

		@GopherResource(value = "/post", method = Method.POST)
		void post(Post post, Principal user) {
		}

		@Bean
		@GopherResource(value = "/module", method = Method.POST)
		ResourceFactory module() {
			List<String> seen = this.seen;
			return (first) -> {
				seen.add("init");
				return new ResourceModule() {

					@Override
					public Set<Method> allowedMethods(GopherRequest request) {
						return Set.of(Method.POST);
					}

					@Override
					public Form form(GopherRequest request) {
						seen.add("form");
						return Form.builder()
							.line("user", "User")
							.password("password", "Password")
							.line("text", "Text")
							.build();
					}

					@Override
					public @Nullable Content processForm(GopherRequest request) {
						seen.add(request.isSubmission() ? "write" : "not a submission");
						return null;
					}

					@Override
					public Content produceContent(GopherRequest request) {
						return Content.text("read");
					}

					@Override
					public void finishRequest(GopherRequest request) {
						seen.add("finish");
					}

				};
			};
		}

	}

}
