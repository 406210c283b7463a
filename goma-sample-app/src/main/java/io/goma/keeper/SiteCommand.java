package io.goma.keeper;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.StandardEnvironment;

/** A command that works on a site. Each of its options stands for a property. */
abstract class SiteCommand implements Callable<Integer> {

	static final String PROPERTIES_HELP = "%nAny property may be given too, as in --goma.files.show-details=true, and so may those under --spring and --logging. An option wins over a property, and both win over the file.";

	@Parameters(arity = "0..1", paramLabel = "DIR", description = "The directory of the hole, the capsule or the blog.")
	private @Nullable Path root;

	@Option(names = "--site", paramLabel = "HOST=DIR",
			description = "Serve this directory under this host's name. Repeat it for each site. Plain Gopher gets the first.")
	private List<String> sites = new ArrayList<>();

	@Option(names = "--phlog", paramLabel = "DIR",
			description = "Publish these posts at /phlog, with an index and a feed.")
	private @Nullable Path phlog;

	@Option(names = "--search", description = "Offer a search of the site at /search.")
	private boolean search;

	@Option(names = "--scripts", description = "Run the site's scripts for its visitors.")
	private boolean scripts;

	@Option(names = "--gemini", description = "Serve Gemini clients too, with a certificate that is made once.")
	private boolean gemini;

	@Option(names = "--port", paramLabel = "N",
			description = "The port for Gopher and HTTP, or 0 for any free one. The default is 7070.")
	private @Nullable Integer port;

	@Option(names = "--gemini-port", paramLabel = "N", description = "The port for Gemini. The default is 1965.")
	private @Nullable Integer geminiPort;

	@Option(names = "--https-port", paramLabel = "N", description = "Serve browsers over HTTPS on this port.")
	private @Nullable Integer httpsPort;

	@Option(names = "--address", paramLabel = "A",
			description = "The address to listen on. The default, 127.0.0.1, is for this machine alone; :: is for everyone.")
	private @Nullable String address;

	@Option(names = "--host", paramLabel = "NAME", description = "The name by which visitors reach this server.")
	private @Nullable String host;

	@Option(names = "--cert", paramLabel = "FILE",
			description = "Show this certificate, such as certbot's fullchain.pem. A renewal needs no restart.")
	private @Nullable Path certificate;

	@Option(names = "--key", paramLabel = "FILE", description = "Its key, such as certbot's privkey.pem.")
	private @Nullable Path key;

	@Option(names = "--access-log", paramLabel = "FILE", description = "Add a line to this file for each request.")
	private @Nullable Path accessLog;

	@Option(names = "--state", paramLabel = "DIR",
			description = "Where self-signed certificates are kept. The default is goma in XDG_STATE_HOME, or else in ~/.local/state.")
	private @Nullable Path state;

	@Option(names = "--config", paramLabel = "FILE", description = "Read properties from this file.")
	private @Nullable Path config;

	@Unmatched
	private List<String> properties = new ArrayList<>();

	@Spec
	@SuppressWarnings("NullAway.Init")
	private CommandSpec command;

	PrintWriter out() {
		return this.command.commandLine().getOut();
	}

	/** The options, then the properties beside them, the variables, and the file. */
	ConfigurableEnvironment environment() throws IOException {
		this.properties.forEach(this::checkProperty);
		ConfigurableEnvironment environment = new StandardEnvironment();
		MutablePropertySources sources = environment.getPropertySources();
		// The order of the sites counts, and Spring's own source would lose it.
		Map<String, Object> given = new LinkedHashMap<>();
		this.properties.stream()
			.map((each) -> each.substring(2).split("=", 2))
			.forEach((pair) -> given.merge(pair[0], pair[1], (one, other) -> one + "," + other));
		sources.addFirst(new MapPropertySource("properties", given));
		sources.addFirst(new MapPropertySource("options", asProperties()));
		if (this.config != null) {
			ConfigFile.read(this.config).forEach(sources::addLast);
		}
		return environment;
	}

	/** Adds what follows from the settings, once Spring Boot has read all of them. */
	void complete(ConfigurableEnvironment environment) {
		MutablePropertySources sources = environment.getPropertySources();
		if (this.state != null) {
			sources.addFirst(new MapPropertySource("state", SiteDefaults
				.keptIn(Files.exists(this.state) ? directory(this.state) : this.state.toAbsolutePath(), environment)));
		}
		sources.addLast(new MapPropertySource("site", SiteDefaults.of(environment, defaultState())));
		new Settings(environment).check();
	}

	private void checkProperty(String argument) {
		if (!argument.matches("(?s)--(goma|spring|logging)\\..+")) {
			throw WrongUsage.unknown(this.command.commandLine(), argument);
		}
		// Spring would take it for an empty value, which for a switch means off.
		if (!argument.contains("=")) {
			throw Failure.ofUsage(argument + " has no value.", "Write it as " + argument + "=VALUE.");
		}
	}

	private Map<String, Object> asProperties() {
		Map<String, @Nullable Object> given = new LinkedHashMap<>();
		this.sites.forEach((site) -> addSite(site, given));
		given.put("goma.files.root", (this.root != null) ? directory(this.root) : null);
		given.put("goma.phlog.root", (this.phlog != null) ? directory(this.phlog) : null);
		given.put("goma.search.enabled", this.search ? true : null);
		given.put("goma.files.scripts", this.scripts ? true : null);
		given.put("goma.server.port", port(this.port, "--port"));
		given.put("goma.server.address", this.address);
		given.put("goma.server.advertised-host", this.host);
		given.put(SiteDefaults.GEMINI + ".enabled", (this.gemini || this.geminiPort != null) ? true : null);
		given.put(SiteDefaults.GEMINI + ".port", port(this.geminiPort, "--gemini-port"));
		given.put(SiteDefaults.HTTPS + ".enabled", (this.httpsPort != null) ? true : null);
		given.put(SiteDefaults.HTTPS + ".port", port(this.httpsPort, "--https-port"));
		given.put("goma.server.ssl.certificate", file(this.certificate, "--cert"));
		given.put("goma.server.ssl.private-key", file(this.key, "--key"));
		given.put("goma.access-log.file", file(this.accessLog, "--access-log"));
		Map<String, Object> properties = new LinkedHashMap<>();
		given.forEach((name, value) -> {
			if (value != null) {
				properties.put(name, SiteDefaults.literal(value));
			}
		});
		return properties;
	}

	private void addSite(String site, Map<String, @Nullable Object> given) {
		String[] parts = site.split("=", 2);
		if (parts.length < 2 || !parts[0].matches("[^\\s\\[\\]/]+")) {
			throw Failure.ofUsage(site + " is not a host and a directory.",
					"Write it as --site gopher.example.org=/srv/site.");
		}
		String prefix = "goma.sites[" + parts[0] + "]";
		if (given.put(prefix + ".host", parts[0]) != null) {
			throw Failure.ofUsage("--site names " + parts[0] + " twice.", "Give each host one directory.");
		}
		// No shell expands a tilde after a host's name.
		given.put(prefix + ".files.root",
				directory(parts[1].startsWith("~/") ? home().resolve(parts[1].substring(2)) : Path.of(parts[1])));
		if (this.scripts) {
			given.put(prefix + ".files.scripts", true);
		}
	}

	private static @Nullable Path file(@Nullable Path given, String option) {
		if (given != null && given.toString().isEmpty()) {
			throw Failure.ofUsage("The name of a file is empty.", "Give " + option + " a file.");
		}
		return (given != null) ? given.toAbsolutePath() : null;
	}

	private static @Nullable Integer port(@Nullable Integer port, String option) {
		if (port != null && (port < 0 || port > 65535)) {
			throw Failure.ofUsage("There is no port " + port + ".", "Give " + option + " a number from 0 to 65535.");
		}
		return port;
	}

	/** A script's unset variable must not stand for the working directory. */
	static Path named(Path given) {
		if (given.toString().isEmpty()) {
			throw Failure.ofUsage("The name of a directory is empty.", "Write . for the working directory.");
		}
		return given;
	}

	private static Path directory(Path given) {
		try {
			if (!Files.readAttributes(named(given), BasicFileAttributes.class).isDirectory()) {
				throw new Failure(given + " is not a directory.", "Name the directory that holds it.");
			}
			given.getFileSystem().provider().checkAccess(given, AccessMode.READ, AccessMode.EXECUTE);
			return given.toAbsolutePath();
		}
		catch (AccessDeniedException ex) {
			throw new Failure("This user may not read the directory " + given + ".",
					"Open it with chmod a+rX, and the directories above it with chmod a+X.");
		}
		catch (IOException ex) {
			throw new Failure("The directory " + given + " does not exist.", "Check its name, or make it with mkdir.");
		}
	}

	private static Path defaultState() {
		Path base = Path.of(System.getenv().getOrDefault("XDG_STATE_HOME", ""));

		// The XDG specification has a relative path ignored.
		return (base.isAbsolute() ? base : home().resolve(".local/state")).resolve("goma");
	}

	private static Path home() {
		return Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
	}

}
