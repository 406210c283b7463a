package io.goma.keeper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class KeeperSourceTests {

	@Test
	void theCommandUsesNeitherTheLibrarysInsidesNorTheDemonstration() throws IOException {
		try (Stream<Path> files = Files.walk(Path.of("src/main/java/io/goma/keeper"))) {
			assertThat(files.filter(Files::isRegularFile)).isNotEmpty()
				.allSatisfy((file) -> assertThat(file).content().doesNotContain("io.goma.internal", "io.goma.sample"));
		}
	}

}
