package io.goma.sample;

import java.io.IOException;
import java.util.List;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.ExitCodeGenerator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;

import io.goma.files.DirectoryResource;

/**
 * Prints what will not work in a hole, and makes the exit code 1 if there is anything.
 */
@ConditionalOnBooleanProperty("goma.files.check")
class LinkCheckRunner implements ApplicationRunner, ExitCodeGenerator {

	private final DirectoryResource hole;

	private final String mount;

	private int exitCode;

	LinkCheckRunner(DirectoryResource hole, @Value("${goma.files.selector:/}") String mount) {
		this.hole = hole;
		this.mount = mount;
	}

	@Override
	public void run(ApplicationArguments arguments) throws IOException {
		List<String> findings = this.hole.check(this.mount);
		findings.forEach(System.out::println);
		System.out
			.println(findings.isEmpty() ? "No broken links, and nothing left out." : "Findings: " + findings.size());
		this.exitCode = findings.isEmpty() ? 0 : 1;
	}

	@Override
	public int getExitCode() {
		return this.exitCode;
	}

}
