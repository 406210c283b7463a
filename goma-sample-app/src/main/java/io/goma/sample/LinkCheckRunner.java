package io.goma.sample;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.test.GopherTester;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.ExitCodeGenerator;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * Prints what will not work in a hole, and makes the exit code 1 if there is anything.
 */
@ConditionalOnBooleanProperty("goma.files.check")
class LinkCheckRunner implements ApplicationRunner, ExitCodeGenerator {

	private static final String BROKEN = ": broken link: ";

	private static final Pattern PROPERTY = Pattern.compile("[Ss]et (goma\\.[a-z.-]+=\\S+)$");

	private final @Nullable DirectoryResource hole;

	private final @Nullable PhlogResource phlog;

	private final Environment settings;

	private int exitCode;

	LinkCheckRunner(@Nullable DirectoryResource hole, @Nullable PhlogResource phlog, Environment settings) {
		this.phlog = phlog;
		this.hole = hole;
		this.settings = settings;
	}

	private List<String> findings() throws IOException {
		Set<String> findings = new LinkedHashSet<>();
		if (this.hole != null) {
			findings.addAll(this.hole.check(this.settings.getProperty("goma.files.selector", "/"),
					this.settings.getProperty("goma.server.advertised-host", ""),
					this.settings.getProperty("goma.server.advertised-port", Integer.class,
							this.settings.getProperty("goma.server.port", Integer.class, 0))));
		}
		String mount = this.settings.getProperty("goma.phlog.selector", "/phlog");
		if (this.phlog != null) {
			findings.addAll(this.phlog.check(mount));
			// These links lead to pages that are no files.
			GopherTester pages = GopherTester.inProcess(DispatchTable.builder()
				.route(StringUtils.trimTrailingCharacter(mount, '/') + "/*", this.phlog)
				.build());
			findings.removeIf((finding) -> finding.contains(BROKEN)
					&& pages.get(finding.split(BROKEN, 2)[1]).exchange().outcome() == Outcome.OK);
		}
		findings.removeIf((finding) -> finding.endsWith(BROKEN + this.settings.getProperty(SampleModes.SEARCH)));
		return List.copyOf(findings);
	}

	@Override
	public void run(ApplicationArguments arguments) throws IOException {
		List<String> findings = findings();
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
