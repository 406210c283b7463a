package io.goma.sample;

import java.io.IOException;
import java.util.List;

import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.ExitCodeGenerator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.core.env.Environment;

/**
 * Prints what will not work in a hole, and makes the exit code 1 if there is anything.
 */
@ConditionalOnBooleanProperty("goma.files.check")
class LinkCheckRunner implements ApplicationRunner, ExitCodeGenerator {

	private final @Nullable DirectoryResource hole;

	private final @Nullable PhlogResource phlog;

	private final Environment settings;

	private int exitCode;

	LinkCheckRunner(@Nullable DirectoryResource hole, @Nullable PhlogResource phlog, Environment settings) {
		this.phlog = phlog;
		this.hole = hole;
		this.settings = settings;
	}

	private List<Finding> findings() throws IOException {
		SiteCheck check = new SiteCheck()
			.address(this.settings.getProperty("goma.server.advertised-host", ""),
					this.settings.getProperty("goma.server.advertised-port", Integer.class,
							this.settings.getProperty("goma.server.port", Integer.class, 0)))
			.selector(this.settings.getProperty(SampleModes.SEARCH, ""));
		if (this.settings.getProperty(SampleModes.HOME, Boolean.class, false)) {
			check.selector("/");
		}
		if (this.hole != null) {
			check.files(this.settings.getProperty("goma.files.selector", "/"), this.hole);
		}
		if (this.phlog != null) {
			check.phlog(this.settings.getProperty("goma.phlog.selector", "/phlog"), this.phlog);
		}
		return check.run();
	}

	@Override
	public void run(ApplicationArguments arguments) throws IOException {
		List<Finding> findings = findings();
		for (Finding finding : findings) {
			System.out.println(finding);
			if (!finding.toString().endsWith(finding.cure())) {
				System.out.println("    " + finding.cure());
			}
		}
		System.out
			.println(findings.isEmpty() ? "No broken links, and nothing left out." : "Findings: " + findings.size());
		List<String> properties = findings.stream()
			.flatMap((finding) -> finding.property().stream())
			.distinct()
			.sorted()
			.toList();
		if (!properties.isEmpty()) {
			System.out.println("\nThe properties that this hole needs:\n" + String.join("\n", properties));
		}
		this.exitCode = findings.isEmpty() ? 0 : 1;
	}

	@Override
	public int getExitCode() {
		return this.exitCode;
	}

}
