package io.goma.internal.handler;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import io.goma.GopherResource;
import io.goma.Outcome;
import io.goma.testing.Applications;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.web.bind.annotation.PathVariable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class BindingTests {

	@Test
	void aPathVariableGetsTheBindingOfItsName() {
		Applications.test((tester) -> {
			tester.get("/named/7/a%20b").hasText("7 a b");
			tester.get("/named/x/a").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/plain/a").hasText("a");
			tester.get("/all/a~~2Fb/c").hasText("{one=a/b, two=c}");
		}, Pages.class);
	}

	@Test
	void aPathVariableThatNamesNoVariableLeavesTheParameterItsOwnName() {
		Applications.test((tester) -> tester.get("/stale/a").hasText("a"), Pages.class);
	}

	@Test
	void anOptionalBindingIsEmptyOnAPatternThatLacksIt() {
		Applications.test((tester) -> {
			tester.get("/year").hasText("Optional.empty");
			tester.get("/year/2026").hasText("Optional[2026]");
			tester.get("/year/soon").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/day").hasText("null null");
			tester.get("/day/3/4").hasText("3 4");
		}, Pages.class);
	}

	@Test
	void aLocaleThatOnePatternBindsIsTheRequestsOnTheOthers() {
		Applications.test((tester) -> {
			tester.get("/hello/fr").hasText("fr");
			tester.send("/hello\t+text/plain De_DE\r\n").hasText("de_DE");
		}, Pages.class);
	}

	static Stream<Arguments> mistakes() {
		return Stream.of(
				arguments(Misnamed.class,
						"Misnamed#page has a parameter 'key', for the variable 'di', that matches nothing", "[id]"),
				arguments(MisnamedOptional.class, "MisnamedOptional#page has a parameter 'di' that matches nothing",
						"[id]"),
				arguments(Required.class,
						"Required#page has a parameter 'id' that matches nothing on one of its patterns",
						"Make it an Optional"),
				arguments(Primitive.class, "Primitive#page has a primitive 'id'", "Make it an Optional"));
	}

	@ParameterizedTest
	@MethodSource("mistakes")
	void whatCannotWorkStopsStartUp(Class<?> bean, String problem, String cure) {
		Applications.with(bean)
			.run((context) -> assertThat(context).getFailure().hasMessageContainingAll(problem, cure));
	}

	static class Pages {

		@GopherResource("/named/{id}/{post-title}")
		String named(@PathVariable("post-title") String title, @PathVariable(name = "id") long key) {
			return key + " " + title;
		}

		@GopherResource("/plain/{name}")
		String plain(@PathVariable String name) {
			return name;
		}

		@GopherResource("/all/{one}/{two}")
		String all(@PathVariable Map<String, String> all) {
			return all.toString();
		}

		@GopherResource("/stale/{name}")
		String stale(@PathVariable("id") String name) {
			return name;
		}

		@GopherResource("/year")
		@GopherResource("/year/{year}")
		String year(Optional<Integer> year) {
			return year.toString();
		}

		@GopherResource({ "/day", "/day/{month}/{day}" })
		String day(@PathVariable(required = false) Integer month, @Nullable Integer day) {
			return month + " " + day;
		}

		@GopherResource({ "/hello", "/hello/{locale}" })
		String hello(@Nullable Locale locale) {
			return String.valueOf(locale);
		}

	}

	static class Misnamed {

		@GopherResource("/{id}")
		String page(@PathVariable("di") String key) {
			return "";
		}

	}

	static class MisnamedOptional {

		@GopherResource("/{id}")
		String page(Optional<String> di) {
			return "";
		}

	}

	static class Required {

		@GopherResource({ "/", "/{id}" })
		String page(String id) {
			return "";
		}

	}

	static class Primitive {

		@GopherResource({ "/", "/{id}" })
		String page(@PathVariable(required = false) int id) {
			return "";
		}

	}

}
