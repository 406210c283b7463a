package io.goma.keeper;

import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** The settings that follow from the site and from other settings. Any given one wins. */
final class SiteDefaults {

	static final String GEMINI = "goma.servers.gemini";

	private static final List<String> MAPS = List.of("gophermap", "index.gph", ".gophermap");

	private SiteDefaults() {
	}

	static Map<String, Object> of(Environment environment, Path state) {
		Map<String, Object> defaults = new HashMap<>();

		Binder binder = Binder.get(environment);
		if (hasGemini(environment)) {
			defaults
				.putAll(Map.of(GEMINI + ".port", 1965, GEMINI + ".protocols", "gemini", GEMINI + ".routes", "default"));
			// A certificate with no host is for localhost, which not every client names
			// in TLS.
			if (!environment.containsProperty("goma.server.advertised-host")
					&& !environment.containsProperty(GEMINI + ".advertised-host")) {
				defaults.put(GEMINI + ".host-aliases", "localhost");
			}
			for (String shared : List.of(".address", ".advertised-host", ".host-aliases")) {
				binder.bind("goma.server" + shared, String[].class)
					.ifBound((values) -> defaults.put(GEMINI + shared, literal(String.join(",", values))));
			}
			if (!environment.containsProperty(GEMINI + ".ssl.bundle")) {
				defaults.put(GEMINI + ".ssl.self-signed", literal(state));
			}
		}
		return defaults;
	}

	static boolean hasGemini(Environment environment) {
		return Binder.get(environment).bind(GEMINI, Bindable.mapOf(String.class, Object.class)).isBound();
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
