package io.goma.keeper;

import java.io.IOException;
import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

import io.goma.autoconfigure.GopherSite;
import io.goma.autoconfigure.GopherSites;
import io.goma.files.Finding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Writes the site that {@code goma serve} would serve as files for other servers. */
@Command(name = "export",
		description = "Write what goma serve would offer with the same options as plain files, for a host that runs another server. It opens no port and runs no script.",
		footer = SiteCommand.PROPERTIES_HELP)
final class ExportCommand extends SiteCommand {

	private static final int MOST_FINDINGS = 20;

	@Option(names = "--to-gopher", paramLabel = "OUT",
			description = "Write a hole for Gophernicus into this directory.")
	private @Nullable Path gopher;

	@Option(names = "--to-gemini", paramLabel = "OUT", description = "Write a capsule for any Gemini server.")
	private @Nullable Path gemini;

	@Option(names = "--to-html", paramLabel = "OUT", description = "Write a web site for any web server.")
	private @Nullable Path html;

	@Option(names = "--base", paramLabel = "PATH",
			description = "The path under which the files will be served, such as /~me. The default is /.")
	private String base = "/";

	private int files;

	@Override
	public Integer call() throws IOException {
		Map<String, Path> outputs = outputs();
		if (this.base.matches("(?s).*(?:[?#\\p{Cc}]|//).*|(?:.*/)?\\.\\.?(?:/.*)?")) {
			throw Failure.ofUsage(this.base + " is not a plain path.",
					"Give --base a path such as /~me, and --host the host's name.");
		}
		try (ConfigurableApplicationContext context = KeeperApplication.run(this, OfflineConfiguration.class)) {
			List<GopherSite> sites = context.getBean(GopherSites.class).all();
			checkApart(outputs.values(),
					sites.stream().flatMap((site) -> site.export().directories().stream()).toList());
			try {
				write(sites, outputs, context.getEnvironment());
			}
			catch (AccessDeniedException ex) {
				throw ex;
			}
			catch (IOException | IllegalStateException ex) {
				throw new Failure("The export stopped: " + ex.getMessage() + ".",
						"Mend that and export again. goma check names the site's faults, and any earlier export still works.");
			}
		}
		return ExitCode.OK;
	}

	/** Each of several sites goes into a folder that has the name of its host. */
	private void write(List<GopherSite> sites, Map<String, Path> outputs, Environment settings) throws IOException {
		List<ExportDirectory> directories = new ArrayList<>();
		Set<Finding> findings = new LinkedHashSet<>();
		try (ProgressLine progress = ProgressLine.onTheTerminal("Exporting")) {
			for (Map.Entry<String, Path> output : outputs.entrySet()) {
				List<URI> homes = sites.stream()
					.map((site) -> home(output.getKey(), site.host().orElse(""), settings))
					.toList();
				ExportDirectory directory = new ExportDirectory(output.getValue());
				directories.add(directory);
				for (int i = 0; i < sites.size(); i++) {
					String folder = (sites.size() > 1) ? homes.get(i).getHost().toLowerCase(Locale.ROOT) + "/" : "";
					sites.get(i).export().run(homes.get(i), (path, content) -> {
						directory.stage(folder + path, content);
						progress.count(++this.files);
					})
						.forEach((finding) -> findings.add(new Finding(finding.kind(),
								folder + (folder.isEmpty() ? finding.file()
										: StringUtils.trimLeadingCharacter(finding.file(), '/')),
								finding.line(), finding.problem(), finding.cure(), finding.property(),
								finding.user())));
				}
			}
			// Nothing shows until all of it has been made.
			for (ExportDirectory directory : directories) {
				directory.publish();
			}
		}
		finally {
			for (ExportDirectory directory : directories) {
				directory.close();
			}
		}
		CheckReport.printByCure(List.copyOf(findings), MOST_FINDINGS, out());
		directories.stream().flatMap(ExportDirectory::warnings).map(Failure::oneLine).forEach(out()::println);
		directories.forEach((directory) -> out().println(Failure.oneLine(directory.summary())));
		out().println(findings.isEmpty() ? "Nothing is left out." : "What is left out is named above.");
		out().flush();
	}

	/** The directories that were asked for, by the scheme of their server. */
	private Map<String, Path> outputs() {
		Map<String, @Nullable Path> given = new LinkedHashMap<>();
		given.put("gopher", this.gopher);
		given.put("gemini", this.gemini);
		given.put("https", this.html);
		Map<String, Path> outputs = new LinkedHashMap<>();
		given.forEach((scheme, path) -> {
			if (path != null) {
				outputs.put(scheme, named(path));
			}
		});
		if (outputs.isEmpty()) {
			throw Failure.ofUsage("No directory was given to write into.",
					"Add --to-gopher OUT, --to-gemini OUT or --to-html OUT.");
		}
		return outputs;
	}

	private static void checkApart(Collection<Path> outputs, List<Path> site) throws IOException {
		List<Path> others = new ArrayList<>(site);
		for (Path out : outputs) {
			for (Path other : others) {
				if (real(out).startsWith(real(other)) || real(other).startsWith(real(out))) {
					throw new Failure(
							out + (real(out).startsWith(real(other)) ? " lies in " : " holds ")
									+ (site.contains(other) ? "the site, " : "another export, ") + other + ".",
							"Give each export a directory of its own, outside the site.");
				}
			}
			others.add(out);
		}
	}

	/** Where a path is, or would be once it is made. */
	private static Path real(Path path) throws IOException {
		Path parent = path.toAbsolutePath().getParent();
		return (Files.exists(path) || parent == null) ? path.toRealPath()
				: real(parent).resolve(path.getFileName()).normalize();
	}

	/** The other server has its scheme's usual port, unless one is given. */
	private URI home(String scheme, String host, Environment settings) {
		String listener = scheme.equals("gopher") ? "goma.server" : SiteDefaults.GEMINI;
		int port = scheme.equals("https") ? 0 : settings.getProperty(listener + ".advertised-port", Integer.class,
				settings.getProperty(listener + ".port", Integer.class, 0));
		try {
			return new URI(scheme, null, host.isEmpty() ? null : IDN.toASCII(host),
					(host.isEmpty() || port == 0 || port == 70 || port == 1965) ? -1 : port,
					"/" + StringUtils.trimLeadingCharacter(this.base, '/'), null, null);
		}
		catch (URISyntaxException | IllegalArgumentException ex) {
			throw Failure.ofUsage(host + " is not a host's name.",
					"Give --host the name alone, as in gopher.example.org.");
		}
	}

}
