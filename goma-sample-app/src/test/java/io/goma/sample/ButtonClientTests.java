package io.goma.sample;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.autoconfigure.GomaAutoConfiguration;
import io.goma.server.GopherServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** A real client sends the forms in which nothing need be typed. */
class ButtonClientTests {

	private static ConfigurableApplicationContext context;

	@BeforeAll
	static void start() {
		context = new SpringApplicationBuilder(Buttons.class, GomaAutoConfiguration.class).run("--goma.server.port=0",
				"--goma.http.enabled=true", "--goma.files.root=", "--goma.phlog.root=", "--goma.search.enabled=false");
	}

	@AfterAll
	static void stop() {
		context.close();
	}

	@ParameterizedTest
	@CsvSource({ "/like, Enter, liked", "/news, Down Enter, subscribed false", "/bin, Enter, emptied" })
	void lynxPressesTheButton(String path, String keys, String effect, @TempDir Path home) throws Exception {
		try (Terminal lynx = new Terminal(home, "lynx",
				"http://127.0.0.1:" + context.getBean(GopherServer.class).port() + path)) {
			lynx.shows("(BUTTON)").type(keys.split(" "));
			await().untilAsserted(() -> assertThat(context.getBean(Buttons.class).pressed).contains(effect));
		}
	}

	record Choices(boolean subscribe) {
	}

	static class Buttons {

		final List<String> pressed = new CopyOnWriteArrayList<>();

		@GopherResource(value = "/like", method = Method.POST)
		void like() {
			this.pressed.add("liked");
		}

		@GopherResource(value = "/news", method = Method.POST)
		void news(Choices choices) {
			this.pressed.add("subscribed " + choices.subscribe());
		}

		@Bean
		@GopherResource(value = "/bin", method = Method.DELETE)
		ResourceModule bin() {
			return new ResourceModule() {

				@Override
				public Set<Method> allowedMethods(GopherRequest request) {
					return Set.of(Method.DELETE);
				}

				@Override
				public Content produceContent(GopherRequest request) {
					return Content.text("Full");
				}

				@Override
				public void deleteResource(GopherRequest request) {
					Buttons.this.pressed.add("emptied");
				}

			};
		}

	}

}
