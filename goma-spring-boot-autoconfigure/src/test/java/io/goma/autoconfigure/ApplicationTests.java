package io.goma.autoconfigure;

import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ResourceModule;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.test.LocalGopherPort;
import io.goma.testing.Wire;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.client.RestClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** Whole applications, with Actuator on the class path. */
@SpringBootTest(classes = ApplicationTests.Application.class, webEnvironment = SpringBootTest.WebEnvironment.NONE,
		properties = { "goma.server.port=0", "spring.main.lazy-initialization=true" })
class ApplicationTests {

	@LocalGopherPort
	int port;

	@Test
	void worksAloneUnderLazyInitialization() {
		GopherTester.connect("127.0.0.1", this.port).get("/count/1").hasText("counted");
	}

	@ParameterizedTest
	@EnumSource(names = { "SERVLET", "REACTIVE" })
	void worksBesideAWebServerWhoseActuatorShowsIt(WebApplicationType type) {
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Application.class).web(type)
			.properties("goma.server.port=0", "server.port=0", "server.address=127.0.0.1",
					"management.endpoints.web.exposure.include=health,gopher",
					"management.endpoint.health.show-details=always")
			.run()) {
			GopherServer server = context.getBean(GopherServer.class);
			GopherTester.connect(server).get("/count/1").hasText("counted");
			RestClient web = RestClient
				.create("http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port") + "/actuator/");
			assertThat(web.get().uri("gopher").retrieve().body(String.class)).contains("\"pattern\":\"/count/{n}\"",
					Counting.class.getName());
			Supplier<String> health = () -> web.get()
				.uri("health/gopher")
				.exchange((request, response) -> response.bodyTo(String.class));
			assertThat(health.get()).contains("\"UP\"", server.urls().get(0));
			server.stop();
			assertThat(health.get()).contains("\"DOWN\"");
		}
	}

	@Test
	void requestsAreObservedByPatternAndNeverBySelector() throws IOException {
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Application.class)
			.web(WebApplicationType.NONE)
			.properties("goma.server.port=0")
			.run()) {
			GopherServer server = context.getBean(GopherServer.class);
			int sent = 0;
			for (String request : List.of("/count/1\r\n", "/count/2\r\n", "/secret\t+\r\n")) {
				sent += Wire.ask(server, request).length();
			}
			MeterRegistry meters = context.getBean(MeterRegistry.class);
			assertThat(meters.get("goma.server.requests")
				.tags("server", "default", "route", "/count/{n}", "protocol", "GOPHER", "outcome", "OK")
				.timer()
				.count()).isEqualTo(2);
			assertThat(meters.get("goma.server.requests")
				.tags("route", "none", "protocol", "GOPHER_PLUS", "outcome", "NOT_FOUND")
				.timer()
				.count()).isEqualTo(1);
			assertThat(meters.getMeters()).noneMatch((meter) -> meter.getId().toString().contains("secret"));
			assertThat(Stream.of("connections.accepted", "received", "sent")
				.map((name) -> meters.get("goma.server." + name).functionCounter().count()))
				.containsExactly(3.0, 31.0, (double) sent);
			await().until(() -> meters.get("goma.server.connections.open").gauge().value() == 0);
			assertThat(meters.get("counted").tag("observation", "goma.server.requests").counter().count()).isEqualTo(2);
		}
	}

	@Test
	void withoutTheirLibrariesTheActuatorPartsStayAway() {
		new ApplicationContextRunner()
			.withConfiguration(AutoConfigurations.of(GomaAutoConfiguration.class, GomaActuatorAutoConfiguration.class))
			.withPropertyValues("goma.server.port=0")
			.withClassLoader(new FilteredClassLoader("io.micrometer.core", "org.springframework.boot.health",
					"org.springframework.boot.actuate"))
			.run((context) -> assertThat(context).hasSingleBean(GopherServer.class)
				.doesNotHaveBean("gopherMeters")
				.doesNotHaveBean("gopherHealthIndicator")
				.doesNotHaveBean("gopherEndpoint"));
	}

	@Configuration(proxyBeanMethods = false)
	@EnableAutoConfiguration
	@Import(Counting.class)
	static class Application {

	}

	/** Needs the registries that need the server that needs this resource. */
	@GopherResource("/count/{n}")
	static class Counting implements ResourceModule {

		private final MeterRegistry meters;

		private final ObservationRegistry observations;

		Counting(MeterRegistry meters, ObservationRegistry observations) {
			this.meters = meters;
			this.observations = observations;
		}

		@Override
		public Content produceContent(GopherRequest request) {
			this.meters
				.counter("counted", "observation", this.observations.getCurrentObservation().getContext().getName())
				.increment();
			return Content.text("counted");
		}

	}

}
