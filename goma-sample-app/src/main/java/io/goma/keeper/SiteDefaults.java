package io.goma.keeper;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** The settings that follow from the site and from other settings. Any given one wins. */
final class SiteDefaults {

	static final String GEMINI = "goma.servers.gemini";

	static final String HTTPS = "goma.servers.https";

	static final String SITES = "goma.sites";

	private static final List<String> NAMES = List.of(".address", ".advertised-host", ".host-aliases");

	private static final List<String> CERTIFICATE = List.of(".ssl.certificate", ".ssl.private-key");

	private static final List<String> MAPS = List.of("gophermap", "index.gph", ".gophermap");

	private SiteDefaults() {
	}

	static Map<String, Object> of(Environment environment, Path state) {
		Map<String, Object> defaults = keptIn(state, environment);
		if (has(environment, GEMINI)) {
			defaults.putAll(Map.of(GEMINI + ".port", 1965, GEMINI + ".protocols", "gemini"));
			// A certificate with no host is for localhost, which not every client names
			// in TLS.
			if (!environment.containsProperty("goma.server.advertised-host")
					&& !environment.containsProperty(GEMINI + ".advertised-host") && !has(environment, SITES)) {
				defaults.put(GEMINI + ".host-aliases", "localhost");
			}
		}
		if (listeners(environment).contains(HTTPS)) {
			defaults.putAll(Map.of(HTTPS + ".port", 443, HTTPS + ".protocols", "http", HTTPS + ".ssl.required", true));
			Optional.ofNullable(bundle(HTTPS, environment))
				.ifPresent((bundle) -> defaults.put(HTTPS + ".ssl.bundle", literal(bundle)));
		}
		for (String listener : listeners(environment)) {
			defaults.put(listener + ".routes", "default");
			boolean ownTls = Stream.of(".ssl.bundle", ".ssl.certificate", ".advertised-host")
				.anyMatch((name) -> environment.containsProperty(listener + name));
			for (String shared : Stream.concat(NAMES.stream(), ownTls ? Stream.empty() : CERTIFICATE.stream())
				.toList()) {
				Binder.get(environment)
					.bind("goma.server" + shared, String[].class)
					.ifBound((values) -> defaults.put(listener + shared, literal(String.join(",", values))));
			}
		}
		return defaults;
	}

	/** The properties that keep self-signed certificates in a directory. */
	static Map<String, Object> keptIn(Path state, Environment environment) {
		Map<String, Object> properties = new HashMap<>();
		listeners(environment).stream()
			.filter((listener) -> bundle(listener, environment) == null || has(environment, SITES))
			.forEach((listener) -> properties.put(listener + ".ssl.self-signed", literal(state)));
		return properties;
	}

	/** Gemini's visitors remember a key, so that listener takes no other's bundle. */
	private static @Nullable String bundle(String listener, Environment environment) {
		String own = environment.getProperty(listener + ".ssl.bundle");
		return (own == null && listener.equals(HTTPS) && !environment.containsProperty(HTTPS + ".ssl.certificate"))
				? environment.getProperty("goma.server.ssl.bundle") : own;
	}

	/** A keeper who gives the one for HTTPS its routes has described it in full. */
	private static List<String> listeners(Environment environment) {
		return Stream.of(GEMINI, HTTPS)
			.filter((listener) -> has(environment, listener)
					&& !(listener.equals(HTTPS) && environment.containsProperty(HTTPS + ".routes")))
			.toList();
	}

	/** Whether any property below a name is set. */
	static boolean has(Environment environment, String name) {
		return Binder.get(environment).bind(name, Bindable.mapOf(String.class, Object.class)).isBound();
	}

	/** Whether the root has gemtext, and no map that would make it a hole. */
	static boolean isCapsule(Environment environment) {
		File root = new File(environment.getProperty("goma.files.root", "").replaceFirst("^file:", ""));
		List<String> names = List
			.of(Objects.requireNonNullElse(root.getPath().isEmpty() ? null : root.list(), new String[0]));
		return MAPS.stream().noneMatch(names::contains)
				&& names.stream().anyMatch((name) -> Stream.of(".gmi", ".gemini").anyMatch(name::endsWith));
	}

	/** A value in which Spring sees no placeholder. */
	static String literal(Object value) {
		return value.toString().replace("${", "\\${");
	}

}
