package io.goma.sample;

import java.util.stream.Stream;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.core.env.Environment;
import org.springframework.util.Assert;

/** Serves the demonstration. */
@SpringBootApplication(proxyBeanMethods = false)
public class SampleApplication {

	public static void main(String[] args) {
		SpringApplication application = new SpringApplication(SampleApplication.class);
		application.addInitializers((context) -> refuseOtherSites(context.getEnvironment()));
		application.run(args);
	}

	/**
	 * A real site must not go public beside a demonstration whose password is published.
	 */
	private static void refuseOtherSites(Environment settings) {
		Assert.state(
				Stream.of("goma.files.root", "goma.phlog.root")
					.map((root) -> settings.getProperty(root, ""))
					.allMatch((root) -> root.isEmpty() || root.startsWith("classpath:")),
				"The sample serves only its demonstration. For a site of your own, run: java -jar goma.jar serve DIR");
	}

}
