package io.goma.keeper;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.reader.UnicodeReader;

import org.springframework.boot.env.PropertiesPropertySourceLoader;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.OriginLookup;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.boot.origin.TextResourceOrigin;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.util.FileCopyUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Reads the file that {@code --config} names. Left to Spring Boot, it would be read as
 * Latin-1, and a byte order mark or a misspelt prefix would lose a setting in silence.
 */
final class ConfigFile extends ByteArrayResource {

	private static final int MAX_SIZE = 1 << 20;

	private final Path file;

	private ConfigFile(Path file, String text) {
		super(text.getBytes(UTF_8));
		this.file = file;
	}

	/** With this, goma knows not to serve it. */
	@Override
	public boolean isFile() {
		return true;
	}

	@Override
	public File getFile() {
		return this.file.toFile();
	}

	/** Returns the file's documents, the one that wins first. */
	static List<PropertySource<?>> read(Path file) throws IOException {
		String text = text(file);
		List<PropertySource<?>> documents = new ArrayList<>();
		boolean yaml = file.toString().matches(".*\\.ya?ml");
		try {
			documents.addAll(yaml ? new YamlPropertySourceLoader().load("config", new ConfigFile(file, text))
					: new PropertiesPropertySourceLoader().load("config", new ConfigFile(file, asAscii(text))));
		}
		catch (MarkedYAMLException ex) {
			throw new Failure("Line " + (ex.getProblemMark().getLine() + 1) + " of " + file + " cannot be read: "
					+ ex.getProblem() + ".", "Correct the YAML there.");
		}
		catch (RuntimeException ex) {
			throw new Failure(file + " cannot be read: " + ex.getMessage(),
					yaml ? "Correct the YAML." : "Write each backslash in a value twice.");
		}
		for (PropertySource<?> document : documents) {
			if (yaml && document.containsProperty("document")) {
				throw new Failure(file + " is read as YAML, and has no settings in that form.",
						"End its name in .properties.");
			}
			for (String name : ((EnumerablePropertySource<?>) document).getPropertyNames()) {
				check(name, OriginLookup.getOrigin(document, name), text);
			}
		}
		Collections.reverse(documents);
		return documents;
	}

	private static String text(Path file) throws IOException {
		if (!Files.exists(file) || Files.isDirectory(file)) {
			throw new Failure("There is no file " + file + " that this user can read.",
					"Give --config the name of a file of properties.");
		}
		try (InputStream in = Files.newInputStream(file)) {
			byte[] bytes = in.readNBytes(MAX_SIZE + 1);
			String text = FileCopyUtils
				.copyToString(new UnicodeReader(new ByteArrayInputStream(bytes, 0, Math.min(bytes.length, MAX_SIZE))));
			if (bytes.length > MAX_SIZE || text.contains("\0")) {
				throw new Failure(file + " is not text, or is larger than 1 MB.",
						"Give --config the name of a file of properties.");
			}
			return text.lines()
				.map((line) -> line.stripTrailing().endsWith("\\") ? line : line.stripTrailing())
				.collect(Collectors.joining("\n", "", "\n"));
		}
		catch (CharacterCodingException ex) {
			throw new Failure(file + " is not text in UTF-8.",
					"Save it as UTF-8, or give --config the name of a file of properties.");
		}
	}

	private static String asAscii(String text) {
		return text.chars()
			.mapToObj((c) -> (c < 0x80) ? Character.toString(c) : "\\u%04x".formatted(c))
			.collect(Collectors.joining());
	}

	private static void check(String name, @Nullable Origin origin, String text) {
		if (name.startsWith("spring.config.activate.")) {
			throw new Failure(place(origin) + " needs a profile, and --config reads the whole file.",
					"Name such a file with --spring.config.location instead.");
		}
		boolean read = name.matches("(goma|spring|logging)\\..+") || text.contains("${" + name);
		if (!read || text.lines().map(String::strip).anyMatch(name::equals)) {
			throw new Failure(place(origin) + " is not a setting: " + name,
					"Write it as goma.NAME=VALUE, or start it with # to make it a comment.");
		}
	}

	/** Says where a value stands, such as "Line 3 of goma.properties". */
	static String place(@Nullable Origin given) {
		Origin origin = (given instanceof PropertySourceOrigin source) ? source.getOrigin() : given;
		if (!(origin instanceof TextResourceOrigin text && text.getResource() instanceof ConfigFile config
				&& text.getLocation() != null)) {
			return "A setting";
		}
		// Lines count from 0, but an empty value is placed at the start of the next.
		return "Line " + (text.getLocation().getLine() + ((text.getLocation().getColumn() > 0) ? 1 : 0)) + " of "
				+ config.file;
	}

}
