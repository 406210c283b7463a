package io.goma.keeper;

import java.io.IOException;
import java.util.List;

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
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** The Spring application behind each command. */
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
				Settings.checkNames(environment);
				command.complete(environment);
				if (PhlogHome.isNeeded(environment)) {
					application.addPrimarySources(List.of(PhlogHome.class));
				}
			});
			return application.run();
		}
	}

}
