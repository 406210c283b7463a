package io.goma.internal.handler;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.CopyOnWriteArrayList;

import io.goma.Content;
import io.goma.GopherExceptionHandler;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.SearchText;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

import org.springframework.http.HttpStatus;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.beanvalidation.MethodValidationPostProcessor;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.server.ResponseStatusException;

import static org.assertj.core.api.Assertions.assertThat;

class ExceptionHandlerTests {

	private static final Map<String, RuntimeException> THROWN = Map.of("element", new NoSuchElementException("private"),
			"wrapped", new IllegalStateException(new NoSuchElementException()), "state",
			new IllegalStateException("private"), "refusal", new RefusalException(Outcome.FORBIDDEN, "Closed"),
			"missing", new ResourceNotFoundException("private"), "annotated", new Withdrawn(), "status",
			new ResponseStatusException(HttpStatus.TOO_MANY_REQUESTS, "Slow down"), "server",
			new ResponseStatusException(HttpStatus.BAD_GATEWAY, "private"), "bad", new ArithmeticException());

	@Test
	void aResourcesOwnHandlersComeFirstAndServeNobodyElse() {
		Applications.test((tester) -> {
			for (String selector : List.of("/methods/element", "/methods/wrapped", "/later/element")) {
				tester.get(selector).hasOutcome(Outcome.GONE).hasItem(ItemType.ERROR, "methods " + selector);
			}
			tester.get("/module/element").hasText("module");
			tester.get("/methods/state").hasItem(ItemType.ERROR, "everyone IllegalStateException");
			tester.get("/module/bad").hasItem(ItemType.ERROR, "everyone ArithmeticException");
			tester.get("/methods/refusal").hasItem(ItemType.ERROR, "Closed");
			tester.get("/methods/missing").hasOutcome(Outcome.NOT_FOUND);
			assertThat(tester.get("/methods/bad")
				.hasOutcome(Outcome.ERROR)
				.exchange()
				.error()
				.orElseThrow()
				.getSuppressed()).containsExactly(THROWN.get("bad"));
		}, Methods.class, Module.class, Everyone.class);
	}

	@Test
	void aHandlerRunsAfterTheInterceptorsHaveSeenTheException() {
		List<String> seen = new CopyOnWriteArrayList<>();
		Applications.with(Methods.class).withBean(GopherInterceptor.class, () -> (request, chain) -> {
			try {
				return chain.proceed();
			}
			catch (NoSuchElementException ex) {
				seen.add("rolled back");
				throw ex;
			}
		}).run((context) -> Applications.tester(context).get("/methods/element").hasOutcome(Outcome.GONE));
		assertThat(seen).containsExactly("rolled back");
	}

	@Test
	void anHttpStatusGivesItsRefusalAndOnlyItsReason() {
		Applications.test((tester) -> {
			assertThat(tester.get("/module/annotated").hasOutcome(Outcome.GONE).text()).doesNotContain("private");
			tester.get("/module/status").hasOutcome(Outcome.SLOW_DOWN).hasItem(ItemType.ERROR, "Slow down");
			assertThat(tester.get("/module/server").hasOutcome(Outcome.ERROR).text()).doesNotContain("private");
		}, Module.class);
	}

	@Test
	void aViolationShowsOnlyWhatConcernsTheClientsOwnForm() {
		Applications.with(Checked.class).withBean(MethodValidationPostProcessor.class).run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.get("/page/0").hasOutcome(Outcome.BAD_REQUEST).hasItem(ItemType.ERROR, "Bad request");
			tester.get("/page/1").hasOutcome(Outcome.ERROR);
			tester.search("/say", "far too long")
				.hasOutcome(Outcome.INVALID_ANSWERS)
				.hasItem(ItemType.ERROR, "Word is too long");
		});
	}

	@Test
	void aHandlerThatCannotWorkStopsStartUp() {
		Applications.with(Useless.class)
			.run((context) -> assertThat(context).getFailure()
				.hasMessageContainingAll("Useless#handle names no exception", "as a parameter"));
	}

	@ResponseStatus(HttpStatus.GONE)
	static class Withdrawn extends RuntimeException {

		Withdrawn() {
			super("private");
		}

	}

	static class Methods {

		@GopherResource("/methods/{name}")
		String now(String name) {
			throw THROWN.get(name);
		}

		@GopherResource("/later/{name}")
		Mono<String> later(String name) {
			return Mono.delay(Duration.ofMillis(10)).then(Mono.error(THROWN.get(name)));
		}

		@GopherExceptionHandler
		Reply gone(NoSuchElementException ex, GopherRequest request) {
			return Reply.of(Outcome.GONE, "methods " + request.selector());
		}

		@GopherExceptionHandler(ArithmeticException.class)
		Reply broken() {
			throw new UnsupportedOperationException();
		}

	}

	@GopherResource("/module/*")
	static class Module implements ResourceModule {

		@Override
		public Content produceContent(GopherRequest request) {
			throw THROWN.get(request.rest());
		}

		@GopherExceptionHandler
		Content gone(NoSuchElementException ex) {
			return Content.text("module");
		}

	}

	static class Everyone {

		@GopherExceptionHandler
		Reply any(Exception ex) {
			return Reply.of(Outcome.TRY_LATER, "everyone " + ex.getClass().getSimpleName());
		}

	}

	@Validated
	public static class Checked {

		@GopherResource("/page/{page}")
		public @NotBlank String page(@Min(1) int page) {
			return "";
		}

		@GopherResource(value = "/say", method = Method.POST)
		public void say(@SearchText @Size(max = 3, message = "is too long") String word) {
		}

	}

	static class Useless {

		@GopherExceptionHandler
		Reply handle() {
			return Reply.of(Outcome.GONE);
		}

	}

}
