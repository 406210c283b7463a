package io.goma.sample;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.files.DirectoryResource;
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

	private final DirectoryResource hole;

	private static final Pattern PROPERTY = Pattern.compile("[Ss]et (goma\\.[a-z.-]+=\\S+)$");

	private final Environment settings;

	private int exitCode;

	LinkCheckRunner(DirectoryResource hole, Environment settings) {
		this.hole = hole;
		this.settings = settings;
	}

	@Override
	public void run(ApplicationArguments arguments) throws IOException {
		List<String> findings = this.hole.check(this.settings.getProperty("goma.files.selector", "/"),
				this.settings.getProperty("goma.server.advertised-host", ""),
				this.settings.getProperty("goma.server.advertised-port", Integer.class,
						this.settings.getProperty("goma.server.port", Integer.class, 0)));
		for (String finding : findings) {
			System.out.println(finding);
			if (finding.contains(": broken link")) {
				System.out.println("    Correct the line, or put back what it names.");
			}
		}
		System.out
			.println(findings.isEmpty() ? "No broken links, and nothing left out." : "Findings: " + findings.size());
		List<String> properties = findings.stream()
			.map(PROPERTY::matcher)
			.filter(Matcher::find)
			.map((found) -> found.group(1))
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
