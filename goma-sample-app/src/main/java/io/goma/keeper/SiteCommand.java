package io.goma.keeper;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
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
import org.springframework.core.env.SimpleCommandLinePropertySource;
import org.springframework.core.env.StandardEnvironment;

/** A command that works on a site. Each of its options stands for a property. */
abstract class SiteCommand implements Callable<Integer> {

	static final String PROPERTIES_HELP = "%nAny property may be given too, as in --goma.files.show-details=true, and so may those under --spring and --logging. An option wins over a property, and both win over the file.";

	@Parameters(arity = "0..1", paramLabel = "DIR", description = "The directory of the hole, the capsule or the blog.")
	private @Nullable Path root;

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

	@Option(names = "--address", paramLabel = "A",
			description = "The address to listen on. The default, 127.0.0.1, is for this machine alone; :: is for everyone.")
	private @Nullable String address;

	@Option(names = "--host", paramLabel = "NAME", description = "The name by which visitors reach this server.")
	private @Nullable String host;

	@Option(names = "--state", paramLabel = "DIR",
			description = "Where the certificate is kept. The default is goma in XDG_STATE_HOME, or else in ~/.local/state.")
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
		sources.addFirst(new SimpleCommandLinePropertySource(this.properties.toArray(String[]::new)));
		sources.addFirst(new MapPropertySource("options", asProperties()));
		if (this.config != null) {
			ConfigFile.read(this.config).forEach(sources::addLast);
		}
		return environment;
	}

	/** Adds what follows from the settings, once Spring Boot has read all of them. */
	void complete(ConfigurableEnvironment environment) {
		MutablePropertySources sources = environment.getPropertySources();
		if (this.state != null && SiteDefaults.hasGemini(environment)) {
			sources
				.addFirst(new MapPropertySource("state", Map.of(SiteDefaults.GEMINI + ".ssl.self-signed", SiteDefaults
					.literal(Files.exists(this.state) ? directory(this.state) : this.state.toAbsolutePath()))));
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
		Map<String, @Nullable Object> given = new HashMap<>();
		given.put("goma.files.root", (this.root != null) ? directory(this.root) : null);
		given.put("goma.phlog.root", (this.phlog != null) ? directory(this.phlog) : null);
		given.put("goma.search.enabled", this.search ? true : null);
		given.put("goma.files.scripts", this.scripts ? true : null);
		given.put("goma.server.port", port(this.port, "--port"));
		given.put("goma.server.address", this.address);
		given.put("goma.server.advertised-host", this.host);
		given.put(SiteDefaults.GEMINI + ".enabled", (this.gemini || this.geminiPort != null) ? true : null);
		given.put(SiteDefaults.GEMINI + ".port", port(this.geminiPort, "--gemini-port"));
		Map<String, Object> properties = new HashMap<>();
		given.forEach((name, value) -> {
			if (value != null) {
				properties.put(name, SiteDefaults.literal(value));
			}
		});
		return properties;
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
		Path home = Path.of(System.getenv().getOrDefault("HOME", System.getProperty("user.home")));
		// The XDG specification has a relative path ignored.
		return (base.isAbsolute() ? base : home.resolve(".local/state")).resolve("goma");
	}

}
