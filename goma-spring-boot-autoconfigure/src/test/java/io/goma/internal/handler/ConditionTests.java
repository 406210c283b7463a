package io.goma.internal.handler;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherExceptionHandler;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.server.GopherServer;
import io.goma.testing.Applications;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

@OnEachWebServer
class ConditionTests {

	private final ApplicationContextRunner runner = Applications.with(Pages.class);

	private static String status(ApplicationContext context, String method, String path, String condition) {
		return Applications.tester(context)
			.send(Wire.http(method, path, method.equals("PUT") ? "new" : "", condition))
			.text()
			.substring(9, 12);
	}

	@ParameterizedTest
	@ValueSource(strings = { "plain", "later", "thrown", "module" })
	void aPageThatIsMissingOrGuardedSaysSoWhateverTheCondition(String kind) {
		this.runner.run((context) -> Map.of("If-None-Match: *", "304", "If-Match: \"x\"", "412", "If-Match: *", "200")
			.forEach((condition,
					present) -> assertThat(Stream.of("here", "none", "guarded")
						.map((name) -> status(context, "GET", "/" + kind + "/" + name, condition)))
						.containsExactly(present, "404", "401")));
	}

	@ParameterizedTest
	@ValueSource(strings = { "/file", "/file/later" })
	void soDoesAFile(String path) {
		this.runner.run((context) -> assertThat(Stream.of("If-None-Match: *", "If-Match: \"x\"")
			.map((condition) -> status(context, "GET", path, condition))).containsExactly("404", "404"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "plain", "later", "thrown" })
	void aStarLetsAPutOnlyCreateOrOnlyReplace(String kind) {
		this.runner.run((context) -> {
			assertThat(Stream.of("If-Match: *", "If-None-Match: *", "If-None-Match: *", "If-Match: *")
				.map((condition) -> status(context, "PUT", "/" + kind + "/fresh", condition)))
				.containsExactly("412", "201", "412", "204");
			assertThat(status(context, "PUT", "/" + kind + "/guarded", "If-None-Match: *")).isEqualTo("401");
		});
	}

	@Test
	void aPatternWithNoReadHasNoContent() {
		this.runner.run((context) -> assertThat(Stream.of("If-Match: *", "If-None-Match: *")
			.map((condition) -> status(context, "PUT", "/alone/a", condition))).containsExactly("412", "201"));
	}

	@ParameterizedTest
	@CsvSource({ "/plain/fresh, 201", "/lazy/fresh, 200" })
	void ofManyPutsThatAreToCreateOneDoes(String path, String success) {
		this.runner.run((context) -> {
			List<Wire> clients = new ArrayList<>();
			for (int i = 0; i < 20; i++) {
				clients.add(Wire.to(context.getBean(GopherServer.class))
					.send(Wire.http("PUT", path, "new", "If-None-Match: *")));
			}
			List<String> statuses = new ArrayList<>();
			for (Wire client : clients) {
				try (client) {
					statuses.add(client.readAll().substring(9, 12));
				}
			}
			assertThat(statuses).containsOnly(success, "412").containsOnlyOnce(success);
		});
	}

	static class Pages {

		private final Map<String, String> pages = new ConcurrentHashMap<>(Map.of("here", "text"));

		@GopherResource({ "/plain/{name}", "/lazy/{name}" })
		Optional<String> plain(String name) {
			if (name.equals("guarded")) {
				throw new org.springframework.security.access.AccessDeniedException("private");
			}
			return Optional.ofNullable(this.pages.get(name));
		}

		@GopherResource("/later/{name}")
		Mono<String> later(String name) {
			return Mono.delay(Duration.ofMillis(1)).flatMap((tick) -> Mono.justOrEmpty(plain(name)));
		}

		@GopherResource("/thrown/{name}")
		String thrown(String name) {
			return plain(name).orElseThrow();
		}

		@GopherResource("/file")
		Path file() {
			return Path.of("no-such-file");
		}

		@GopherResource("/file/later")
		Mono<Path> fileLater() {
			return Mono.fromCallable(this::file);
		}

		@Bean
		@GopherResource("/module/{name}")
		ResourceModule module() {
			return (request) -> Content
				.text(plain(request.binding("name")).orElseThrow(() -> new ResourceNotFoundException("none")));
		}

		@GopherResource(value = { "/plain/{name}", "/later/{name}", "/thrown/{name}", "/alone/{name}" },
				method = Method.PUT)
		void put(String name, byte[] body) {
			LockSupport.parkNanos(20_000_000);
			this.pages.put(name, new String(body, UTF_8));
		}

		@GopherResource(value = "/lazy/{name}", method = Method.PUT)
		Mono<String> putLazily(String name, byte[] body) {
			return Mono.fromRunnable(() -> put(name, body)).thenReturn("Stored");
		}

		@GopherExceptionHandler
		Reply missing(NoSuchElementException ex) {
			return Reply.of(Outcome.NOT_FOUND);
		}

	}

}
