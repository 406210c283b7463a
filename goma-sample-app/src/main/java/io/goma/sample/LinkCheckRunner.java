package io.goma.sample;

import java.io.IOException;
import java.util.List;

import io.goma.files.Finding;
import io.goma.files.SiteCheck;
import io.goma.keeper.site.CheckConfiguration;

import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.ExitCodeGenerator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.context.annotation.Import;

/**
 * Prints what will not work in a hole, and makes the exit code 1 if there is anything.
 */
@ConditionalOnBooleanProperty("goma.files.check")
@Import(CheckConfiguration.class)
class LinkCheckRunner implements ApplicationRunner, ExitCodeGenerator {

	private final SiteCheck check;

	private int exitCode;

	LinkCheckRunner(SiteCheck check) {
		this.check = check;
	}

	@Override
	public void run(ApplicationArguments arguments) throws IOException {
		List<Finding> findings = this.check.run();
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
