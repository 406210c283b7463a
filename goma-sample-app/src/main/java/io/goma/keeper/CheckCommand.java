package io.goma.keeper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

import io.goma.autoconfigure.GopherServers;
import io.goma.files.Finding;
import io.goma.files.SiteCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.FileSystemUtils;

/** Checks the site that {@code goma serve} would serve with the same options. */
@Command(name = "check",
		description = "Name whatever a visitor would not get from goma serve with the same options. It opens no port and runs no script.",
		footer = SiteCommand.PROPERTIES_HELP)
final class CheckCommand extends SiteCommand {

	/** Stands in for the directory of each certificate that is yet to be made. */
	private final Path scratch = Path.of(System.getProperty("java.io.tmpdir"), "goma-check-" + UUID.randomUUID());

	@Override
	public Integer call() throws IOException {
		List<Finding> findings;
		try (ConfigurableApplicationContext context = KeeperApplication.run(this, OfflineConfiguration.class);
				ProgressLine progress = ProgressLine.onTheTerminal("Checking")) {
			// Building the listeners tries their settings and their keys.
			context.getBeanProvider(GopherServers.class).getIfAvailable();
			findings = context.getBean(SiteCheck.class).onProgress(progress::count).run();
		}
		finally {
			FileSystemUtils.deleteRecursively(this.scratch);
		}
		return CheckReport.print(findings, out()) ? ExitCode.OK : ExitCode.SOFTWARE;
	}

	/** A certificate is for good, so a check must leave none behind. */
	@Override
	void complete(ConfigurableEnvironment environment) {
		super.complete(environment);
		Map<String, Object> substitutes = new HashMap<>();
		new Settings(environment).certificateDirectories().forEach((name, directory) -> {
			if (Files.notExists(Path.of(directory, "server.pem"))) {
				substitutes.put(name, this.scratch.resolve(name).toString());
			}
		});
		environment.getPropertySources().addFirst(new MapPropertySource("check", substitutes));
		LoggingSystem.get(Goma.class.getClassLoader())
			.setLogLevel("io.goma.autoconfigure.SelfSignedCertificate", LogLevel.WARN);
	}

}
