package io.goma.internal.handler;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherResource;
import io.goma.Outcome;
import io.goma.ResourceModule;
import io.goma.SearchText;
import io.goma.internal.text.SelectorValues;
import io.goma.testing.Applications;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.context.annotation.Bean;

class PathParameterTests {

	@ParameterizedTest
	@ValueSource(strings = { "..~~2Fsecret", "..%2Fsecret", "%2e%2e", "~~2E.", "a~~2F..~~2F..", "%2Fetc%2Fpasswd",
			"..%5Csecret", "C:%5Cx", "a%00", "%20..%2Fx" })
	void aPathNeverClimbs(String value) {
		Applications.test((tester) -> {
			Stream.of("/path/", "/rest/", "/file/")
				.forEach((start) -> tester.get(start + value).hasOutcome(Outcome.NOT_FOUND));
			tester.search("/typed", SelectorValues.decode(value)).hasOutcome(Outcome.BAD_REQUEST);
		}, Paths.class);
	}

	@Test
	void aPathBelowIsGivenAndNotEvenAStringClimbs() {
		Applications.test((tester) -> {
			tester.get("/path/a~~2F..b").hasText("a/..b");
			tester.get("/rest/a/b..").hasText("a/b..");
			tester.get("/module/a/b").hasText("a/b");
			tester.get("/module/../b").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/text/..~~2Fsecret").hasOutcome(Outcome.NOT_FOUND);
		}, Paths.class);
	}

	static class Paths {

		@GopherResource({ "/path/{name}", "/rest/{*name}" })
		String path(Path name) {
			return name.toString();
		}

		@GopherResource("/file/{name}")
		String file(File name) {
			return name.toString();
		}

		@GopherResource("/typed")
		String typed(@SearchText Path name) {
			return name.toString();
		}

		@GopherResource("/text/{name}")
		String text(String name) {
			return name;
		}

		@Bean
		@GopherResource("/module/{*name}")
		ResourceModule module() {
			return (request) -> Content.text(request.binding("name", Path.class).toString());
		}

	}

}
