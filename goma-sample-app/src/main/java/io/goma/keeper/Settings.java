package io.goma.keeper;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.autoconfigure.UnknownProperties;

import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Refuses settings that the starter would accept, and that no keeper means. */
final class Settings {

	private static final String LISTENER = "goma\\.(server|servers\\.[^.]+)\\.";

	private final Environment environment;

	private final Map<String, String> values = new TreeMap<>();

	Settings(Environment environment) {
		this.environment = environment;
		for (String prefix : new String[] { "goma", "spring.ssl" }) {
			Binder.get(environment)
				.bind(prefix, Bindable.mapOf(String.class, String.class))
				.ifBound((bound) -> bound.forEach((name, value) -> this.values.put(prefix + "." + name, value)));
		}
	}

	private Map<String, String> matching(String names) {
		Map<String, String> matching = new TreeMap<>(this.values);
		matching.entrySet().removeIf((each) -> !each.getKey().matches("(?i)" + names) || each.getValue().isBlank());
		return matching;
	}

	static void checkNames(Environment environment) {
		Map<String, String> unknown = UnknownProperties.in(environment);
		if (!unknown.isEmpty()) {
			throw Failure.ofUsage("There is no property " + String.join(" or ", unknown.keySet()) + ".",
					unknown.values()
						.stream()
						.collect(Collectors.joining(" and ",
								(unknown.size() > 1) ? "The nearest are " : "The nearest is ", ".")));
		}
	}

	void check() {
		if (Stream.of("goma.files.root", "goma.phlog.root")
			.map(this.environment::getProperty)
			.noneMatch(StringUtils::hasText) && !SiteDefaults.has(this.environment, SiteDefaults.SITES)) {
			throw Failure.ofUsage("No directory was given, and no phlog.",
					"Name the site's directory after the command, or its posts with --phlog DIR, or set goma.files.root.");
		}
		matching("goma\\.servers\\..+").keySet().forEach((name) -> checkRoutes(name.split("\\.", -1)[2]));
		matching(LISTENER + "advertised-?host").values().forEach(Settings::checkHost);

	}

	/** Only an application can give a listener routes of its own. */
	private void checkRoutes(String listener) {
		if (!this.environment.containsProperty("goma.servers." + listener + ".routes")) {
			throw Failure.ofUsage("The listener goma.servers." + listener + " would have nothing to serve.",
					"Write " + SiteDefaults.GEMINI + " if that is meant, or else set goma.servers." + listener
							+ ".routes=default.");
		}
	}

	private static void checkHost(String host) {
		if (host.contains("/") || host.matches("([^:]*|\\[.*]):[^:]*")) {
			throw Failure.ofUsage(host + " is not a host's name.",
					"Give --host or advertised-host the name alone, as in gopher.example.org.");
		}
	}

}
