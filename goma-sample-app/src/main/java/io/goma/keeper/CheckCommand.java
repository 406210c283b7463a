package io.goma.keeper;

import java.io.IOException;
import java.util.List;

import io.goma.autoconfigure.GopherServers;
import io.goma.autoconfigure.GopherSite;
import io.goma.autoconfigure.GopherSites;
import io.goma.files.Finding;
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
		boolean sound = true;
		try (ConfigurableApplicationContext context = KeeperApplication.run(this, OfflineConfiguration.class)) {
			// Building the listeners tries their settings and their keys.
			context.getBeanProvider(GopherServers.class).getIfAvailable();
			List<GopherSite> sites = context.getBean(GopherSites.class).all();
			for (GopherSite site : sites) {
				List<Finding> findings;
				try (ProgressLine progress = ProgressLine.onTheTerminal("Checking")) {
					findings = site.check().onProgress(progress::count).run();
				}
				if (sites.size() > 1) {
					out().println(
							(site.equals(sites.get(0)) ? "" : "\n") + "The site " + site.host().orElseThrow() + ":");
				}
				sound &= CheckReport.print(findings, out());
			}
		}
		return sound ? ExitCode.OK : ExitCode.SOFTWARE;
	}

}
