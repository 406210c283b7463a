package io.goma.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import com.jayway.jsonpath.JsonPath;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class PropertyTableTests {

	private static final Path PAGE = Path.of("../docs/configuration.md");

	private static final String HEADER = "| Property | Default | Meaning |\n|---|---|---|\n";

	private static final Pattern TABLE = Pattern.compile(Pattern.quote(HEADER) + "(?:\\|.*\n)*");

	@Test
	void theMetadataHasDefaultsAndASentenceForEveryProperty() throws IOException {
		assertThat(properties())
			.anyMatch((property) -> property.get("name").equals("goma.server.port")
					&& property.get("defaultValue").equals(7070))
			.allSatisfy((property) -> assertThat((String) property.get("description")).as("%s", property.get("name"))
				.matches("[A-Z].*\\."));
	}

	@Test
	void theManualsTableIsTheMetadata() throws IOException {
		String table = properties().stream()
			.sorted(Comparator.comparing((property) -> (String) property.get("name")))
			.map(PropertyTableTests::row)
			.collect(Collectors.joining("", HEADER, ""));
		if (Boolean.getBoolean("goma.update-docs")) {
			Files.writeString(PAGE,
					TABLE.matcher(Files.readString(PAGE)).replaceFirst(Matcher.quoteReplacement(table)));
		}
		assertThat(TABLE.matcher(Files.readString(PAGE)).results().map((found) -> found.group()))
			.as("docs/configuration.md, which -Dgoma.update-docs=true rewrites")
			.containsExactly(table);
	}

	private static List<Map<String, Object>> properties() throws IOException {
		return JsonPath.read(Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json")),
				"$.properties[?(@.name =~ /goma[.].*/)]");
	}

	private static String row(Map<String, Object> property) {
		String keys = property.get("type").toString().startsWith("java.util.Map") ? ".*" : "";
		Object value = property.get("defaultValue");
		// The metadata puts a list in brackets, which a properties file does not take.
		String initial = (value != null) ? "`" + value.toString().replaceAll("[\\[\\] ]", "") + "` " : "";
		return "| `" + property.get("name") + keys + "` | " + initial + "| " + property.get("description") + " |\n";
	}

}
