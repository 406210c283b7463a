package io.goma.sample;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.keeper.site.PhlogHome;

import org.springframework.aot.AotDetector;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskSchedulingAutoConfiguration;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceTransactionManagerAutoConfiguration;
import org.springframework.boot.persistence.autoconfigure.PersistenceExceptionTranslationAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionAutoConfiguration;
import org.springframework.boot.transaction.autoconfigure.TransactionManagerCustomizationAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** Turns off the demonstration when a root is given. */
final class SampleModes implements EnvironmentPostProcessor {

	static final String DEMO = "sample.demo.enabled";

	static final String HOME = "sample.home.enabled";

	private static final String EXCLUDE = "spring.autoconfigure.exclude";

	/** What only the demonstration needs. */
	private static final List<Class<?>> DEMO_ONLY = List.of(DataSourceAutoConfiguration.class,
			DataSourceTransactionManagerAutoConfiguration.class, TransactionAutoConfiguration.class,
			TransactionManagerCustomizationAutoConfiguration.class,
			PersistenceExceptionTranslationAutoConfiguration.class, ValidationAutoConfiguration.class,
			AopAutoConfiguration.class, TaskExecutionAutoConfiguration.class, TaskSchedulingAutoConfiguration.class);

	static boolean isCheck(Environment environment) {
		return environment.getProperty("goma.files.check", Boolean.class, false);
	}

	@Override
	public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
		Map<String, Object> properties = new HashMap<>();
		boolean hasFiles = StringUtils.hasText(environment.getProperty("goma.files.root"));
		boolean hasRoot = hasFiles || StringUtils.hasText(environment.getProperty("goma.phlog.root"));
		if (hasRoot && !hasFiles) {
			properties.put("goma.files.root", "");
			properties.put(HOME, PhlogHome.isNeeded(environment));
		}
		if (!hasRoot && environment.getProperty(DEMO, Boolean.class, true)) {
			// Last, so that any setting wins. The glossary has /search.
			environment.getPropertySources()
				.addLast(new MapPropertySource("demonstration",
						Map.of("goma.phlog.root", "classpath:/phlog/", "goma.phlog.title", "Notes from the burrow",
								"goma.search.enabled", true, "goma.search.selector", "/find")));
		}
		if (hasRoot) {
			Assert.state(!AotDetector.useGeneratedArtifacts(),
					"The jar's AOT code has the demonstration built in. Leave out spring.aot.enabled to serve a root.");
			properties.put(DEMO, false);
			properties.put(EXCLUDE,
					Stream
						.concat(Stream.of(Binder.get(environment).bind(EXCLUDE, String[].class).orElse(new String[0])),
								DEMO_ONLY.stream().map(Class::getName))
						.collect(Collectors.joining(",")));
		}
		if (isCheck(environment)) {
			Assert.state(hasRoot, "goma.files.check needs a hole to check. Set goma.files.root or goma.phlog.root.");
			properties.put("spring.main.log-startup-info", false);
		}
		environment.getPropertySources().addFirst(new MapPropertySource("sample", properties));
	}

}
