package io.goma.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import static org.assertj.core.api.Assertions.assertThatNoException;

/**
 * Replays the inputs that fuzzing starts from, among them each that once broke a parser.
 */
class FuzzInputTests {

	static List<Path> inputs() throws IOException {
		try (Stream<Path> files = Files.walk(Path.of("src/test/resources/fuzz"))) {
			return files.filter(Files::isRegularFile).sorted().toList();
		}
	}

	@ParameterizedTest
	@MethodSource("inputs")
	void theParserHolds(Path input) throws Exception {
		java.lang.reflect.Method fuzzer = Class.forName(Fuzzers.class.getName() + "$" + input.getParent().getFileName())
			.getMethod("fuzzerTestOneInput", byte[].class);
		assertThatNoException().isThrownBy(() -> fuzzer.invoke(null, (Object) Files.readAllBytes(input)));
	}

}
