package io.goma.sample;

import java.util.List;

import io.goma.keeper.site.PhlogHome;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;

/**
 * Serves the demonstration hole or, given {@code --goma.files.root} or
 * {@code --goma.phlog.root}, those alone.
 */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
@Import({ SampleApplication.Demo.class, SampleApplication.Home.class, LinkCheckRunner.class, UsageHints.class })
public class SampleApplication {

	public static void main(String[] args) {
		if (List.of(args).contains("--help")) {
			System.out.print(UsageHints.HELP);
			return;
		}
		// Spring Boot would warm up every library in the jar, whatever the mode.
		System.getProperties().putIfAbsent("spring.backgroundpreinitializer.ignore", "true");
		ConfigurableApplicationContext context = SpringApplication.run(SampleApplication.class, args);
		if (SampleModes.isCheck(context.getEnvironment())) {
			System.exit(SpringApplication.exit(context));
		}
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnBooleanProperty(name = SampleModes.DEMO, matchIfMissing = true)
	@ComponentScan("io.goma.sample.demo")
	static class Demo {

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnBooleanProperty(SampleModes.HOME)
	@Import(PhlogHome.class)
	static class Home {

	}

}
