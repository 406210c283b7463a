package io.goma.keeper;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

import io.goma.autoconfigure.GopherServers;
import io.goma.server.GopherServer;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Starts the server, and prints the URLs to open. */
@Command(name = "serve", description = "Serve a directory until the program is stopped.",
		footer = SiteCommand.PROPERTIES_HELP)
final class ServeCommand extends SiteCommand {

	@Override
	public Integer call() throws IOException, InterruptedException, ReflectiveOperationException {
		ConfigurableApplicationContext context = KeeperApplication.run(this);
		List<GopherServer> servers = context.getBeanProvider(GopherServers.class)
			.stream()
			.flatMap((each) -> each.all().stream())
			.toList();
		if (servers.isEmpty()) {
			context.close();
			throw new Failure("Every listener is turned off.", "Set goma.server.enabled=true, or add --gemini.");
		}
		List<String> urls = servers.stream().flatMap((server) -> server.urls().stream()).toList();
		if (StringUtils.hasText(context.getEnvironment().getProperty("goma.access-log.file"))) {
			ServiceManager.outliveHangUp();
		}
		PrintWriter out = out();
		out.println("Serving at");
		urls.forEach((url) -> out.println("  " + url));
		Environment settings = context.getEnvironment();
		if (StringUtils.hasText(settings.getProperty("goma.phlog.root"))) {
			out.println("The phlog is at " + settings.getProperty("goma.phlog.selector", "/phlog") + ".");
		}
		if (settings.getProperty("goma.search.enabled", Boolean.class, false)) {
			out.println("The search is at " + settings.getProperty("goma.search.selector", "/search") + ".");
		}
		if (SiteDefaults.isCapsule(context.getEnvironment())
				&& urls.stream().noneMatch((url) -> url.startsWith("gemini:"))) {
			out.println("This is a capsule. Add --gemini to serve it to Gemini clients too.");
		}
		if (servers.stream().allMatch((server) -> server.address().getAddress().isLoopbackAddress())) {
			out.println("Only this machine can connect. To let others in, set --address or goma.server.address.");
		}
		out.flush();
		ServiceManager.announceReady();
		return ExitCode.OK;
	}

}
