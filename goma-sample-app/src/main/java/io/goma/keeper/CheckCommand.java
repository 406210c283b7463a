package io.goma.keeper;

import java.io.IOException;
import java.util.List;

import io.goma.files.Finding;
import io.goma.files.SiteCheck;
import io.goma.keeper.site.CheckConfiguration;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

import org.springframework.context.ConfigurableApplicationContext;

/** Checks the site that {@code goma serve} would serve with the same options. */
@Command(name = "check",
		description = "Name whatever a visitor would not get from goma serve with the same options. It opens no port and runs no script.",
		footer = SiteCommand.PROPERTIES_HELP)
final class CheckCommand extends SiteCommand {

	@Override
	public Integer call() throws IOException {
		List<Finding> findings;
		try (ConfigurableApplicationContext context = KeeperApplication.run(this, CheckConfiguration.class);
				ProgressLine progress = ProgressLine.onTheTerminal()) {
			findings = context.getBean(SiteCheck.class).onProgress(progress::count).run();
		}
		CheckReport.print(findings, out());
		return findings.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
	}

}
