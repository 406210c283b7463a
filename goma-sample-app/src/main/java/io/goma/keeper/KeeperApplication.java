package io.goma.keeper;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.autoconfigure.UnknownProperties;
import io.goma.keeper.site.PhlogHome;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration;
import org.springframework.boot.context.event.ApplicationFailedEvent;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.util.StringUtils;

/** The Spring application behind both commands. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration(exclude = { AopAutoConfiguration.class, TaskExecutionAutoConfiguration.class,
		TaskSchedulingAutoConfiguration.class })
class KeeperApplication {

	static ConfigurableApplicationContext run(SiteCommand command, Class<?>... more) throws IOException {
		ConfigurableEnvironment environment = command.environment();
		// Spring Boot would warm up libraries that a site may never use.
		System.getProperties().putIfAbsent("spring.backgroundpreinitializer.ignore", "true");
		SpringApplication application = new SpringApplication(KeeperApplication.class);
		application.addPrimarySources(List.of(more));
		application.setEnvironment(environment);
		application.setDefaultProperties(
				PropertiesLoaderUtils.loadProperties(new ClassPathResource("defaults.properties", Goma.class)));
		application.addListeners((event) -> {
			// The command says what failed, in place of Spring Boot's report.
			if (event instanceof ApplicationFailedEvent) {
				LoggingSystem.get(Goma.class.getClassLoader()).setLogLevel(null, LogLevel.OFF);
			}
		});
		try (HeldOutput output = new HeldOutput()) {
			application.addInitializers((context) -> {
				output.release();
				checkSettings(environment);
				environment.getPropertySources()
					.addLast(new MapPropertySource("site", SiteDefaults.of(environment, command.state())));
				if (PhlogHome.isNeeded(environment)) {
					application.addPrimarySources(List.of(PhlogHome.class));
				}
			});
			return application.run();
		}
	}

	private static void checkSettings(ConfigurableEnvironment environment) {
		Map<String, String> unknown = UnknownProperties.in(environment);
		if (!unknown.isEmpty()) {
			throw Failure.ofUsage("There is no property " + String.join(" or ", unknown.keySet()) + ".",
					unknown.values()
						.stream()
						.collect(Collectors.joining(" and ",
								(unknown.size() > 1) ? "The nearest are " : "The nearest is ", ".")));
		}
		if (Stream.of("goma.files.root", "goma.phlog.root")
			.map(environment::getProperty)
			.noneMatch(StringUtils::hasText)) {
			throw Failure.ofUsage("No directory was given, and no phlog.",
					"Name the site's directory after the command, or its posts with --phlog DIR, or set goma.files.root.");
		}
	}

}
