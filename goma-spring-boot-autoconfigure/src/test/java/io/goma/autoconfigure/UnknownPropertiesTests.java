package io.goma.autoconfigure;

import java.util.Map;

import io.goma.testing.Applications;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.mock.env.MockEnvironment;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class UnknownPropertiesTests {

	/** The build has settings of its own under the prefix. */
	private final ApplicationContextRunner runner = Applications.with()
		.withPropertyValues("goma.server.enabled=false")
		.withInitializer((context) -> context.getEnvironment().getPropertySources().remove("systemProperties"));

	@ParameterizedTest
	@CsvSource({ "goma.server.max-conections, goma.server.max-connections", "goma.files.rot, goma.files.root",
			"goma.servers.admin.prot, goma.servers.admin.port", "goma.server.max.threads, goma.server.max-threads",
			"goma.ssl.bundle, goma.server.ssl.bundle" })
	void aMistypedPropertyGetsOneWarningThatNamesTheNearest(String given, String nearest, CapturedOutput output) {
		this.runner.withPropertyValues(given + "=1", "goma.servers.admin.enabled=false")
			.run((context) -> assertThat(context).hasNotFailed());
		assertThat(output.getAll()).containsOnlyOnce("has no property")
			.contains(given + ", so it is ignored. The nearest is " + nearest + ".");
	}

	@Test
	void everySpellingThatBindsIsKnownAndAVariableCountsOnlyIfItIsClose(CapturedOutput output) {
		this.runner
			.withPropertyValues("goma.server.maxConnections=5", "goma.server.max_threads=5",
					"goma.robots.disallow[0]=/a", "goma.files.types.gmi=1", "goma.files.types[tar.gz]=5",
					"goma.servers.x.enabled=false", "goma.servers.x.ssl.client-auth=none")
			.withInitializer((context) -> context.getEnvironment()
				.getPropertySources()
				.addLast(new SystemEnvironmentPropertySource("test-systemEnvironment",
						Map.of("GOMA_SERVER_MAX_QUEUED", "1", "GOMA_SERVER_MAXBODYSIZE", "1KB",
								"GOMA_ROBOTS_DISALLOW_0", "/a", "GOMA_HOME", "/opt", "GOMA_SERVER_PORTT", "1"))))
			.run((context) -> assertThat(context).hasNotFailed());
		assertThat(output.getAll()).containsOnlyOnce("has no property").contains("goma.server.portt");
	}

	@Test
	void anApplicationCanAskBeforeItHasAContext() {
		assertThat(UnknownProperties.in(new MockEnvironment().withProperty("goma.files.rot", "h")
			.withProperty("goma.server.port", "70")
			.withProperty("goma.search", "true"))).containsExactly(Map.entry("goma.files.rot", "goma.files.root"),
					Map.entry("goma.search", "goma.search.enabled"));
	}

}
