package io.goma.autoconfigure;

import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.site.disk.Stat;

import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.io.Resource;
import org.springframework.util.StringUtils;
import org.springframework.util.function.ThrowingSupplier;

/** Finds the server's own keys, logs and configuration, which no site may send. */
final class OwnFiles {

	private static final Pattern PROPERTY = Pattern.compile(
			"(?i).*\\.ssl\\.self-?signed|.*\\.(?:keystore|truststore)\\.(?:private-?key|location)|.*\\.ssl\\.(?:key-?store|certificate-?private-?key)|goma\\..*\\.private-?key|goma\\.access-?log\\.file|logging\\.(?:config|file\\.name)");

	private OwnFiles() {
	}

	static Set<Path> of(Environment environment) {
		Stream<String> named = Stream.of("goma", "spring.ssl", "server.ssl", "logging")
			.flatMap((prefix) -> Binder.get(environment)
				.bind(prefix, Bindable.mapOf(String.class, String.class))
				.orElse(Map.of())
				.entrySet()
				.stream()
				.filter((property) -> PROPERTY.matcher(prefix + "." + property.getKey()).matches())
				.map(Map.Entry::getValue));
		Stream<String> log = Stream.ofNullable(environment.getProperty("logging.file.path"))
			.map((directory) -> directory + "/spring.log");
		return Stream
			.of(Stream.concat(named, log)
				.filter(StringUtils::hasText)
				.map((location) -> new File(location.strip().replaceFirst("^file:", ""))), configuration(environment),
					written())
			.flatMap((some) -> some)
			.flatMap(OwnFiles::real)
			.collect(Collectors.toUnmodifiableSet());
	}

	/** A source of properties knows the file that it was read from. */
	private static Stream<File> configuration(Environment environment) {
		return !(environment instanceof ConfigurableEnvironment configurable) ? Stream.empty()
				: configurable.getPropertySources().stream().flatMap((source) -> {
					Origin origin = (source instanceof EnumerablePropertySource<?> names
							&& names.getPropertyNames().length > 0)
									? OriginLookup.getOrigin(source, names.getPropertyNames()[0]) : null;
					Resource resource = (origin instanceof TextResourceOrigin text) ? text.getResource() : null;
					return (resource != null && resource.isFile())
							? Stream.of(ThrowingSupplier.of(resource::getFile).get()) : Stream.empty();
				});
	}

	/**
	 * Linux says which files this process has open for writing. Those are its logs,
	 * however they were set up, and any database.
	 */
	private static Stream<File> written() {
		return Stream.ofNullable(new File("/proc/self/fd").listFiles()).flatMap(Stream::of).filter((descriptor) -> {
			Stat link = Stat.of(descriptor.toPath());
			return link != null && link.permits(0200) && descriptor.isFile();
		});
	}

	/**
	 * Follows links as far as the path exists. A key in a property's own text is no path.
	 */
	static Stream<Path> real(File file) {
		try {
			return Stream.of(file.getCanonicalFile().toPath());
		}
		catch (IOException | InvalidPathException ex) {
			return Stream.empty();
		}
	}

}
