package io.goma.dispatch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.ResourceModule;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class DispatchTableTests {

	private static DispatchTable table(List<String> patterns) {
		DispatchTable.Builder table = DispatchTable.builder();
		patterns.forEach((pattern) -> table.module(pattern, ResourceModule.missing()));
		return table.build();
	}

	@ParameterizedTest
	@ValueSource(strings = { "foo/bar/baz/quux", "/foo/bar/baz/quux", "/foo/bar/baz/quux/" })
	void gomasExampleBindsTheVariableAndTheRest(String selector) {
		assertThat(table(List.of("/foo/{bar}/*")).match(selector).orElseThrow().bindings())
			.isEqualTo(Map.of("bar", "bar", "*", "baz/quux"));
	}

	@Test
	void theRestHasThreeSpellingsAndMayBeEmpty() {
		assertThat(SelectorPattern.parse("/a/**").match("/a/b/c")).contains(Map.of("*", "b/c"));
		assertThat(SelectorPattern.parse("/a/{*path}").match("/a")).contains(Map.of("path", ""));
		assertThat(SelectorPattern.parse("/a/{*path}")).isEqualTo(SelectorPattern.parse("a/*/"));
	}

	@Test
	void theFirstMatchWinsEvenIfALaterOneIsMoreSpecific() {
		assertThat(table(List.of("/*", "/a")).match("/a").orElseThrow().route().pattern()).hasToString("/*");
	}

	@Test
	void specificityGoesPieceByPiece() {
		assertThat(Stream.of("/*", "/{x}/b", "/a/*", "/a/{y}", "/a/b", "/a")
			.map(SelectorPattern::parse)
			.sorted(SelectorPattern.SPECIFICITY)
			.map(String::valueOf)).containsExactly("/a", "/a/b", "/a/{y}", "/a/*", "/{x}/b", "/*");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			/*/a      | must be the last segment
			/a//b     | empty segment
			/{a}/{a}  | bound twice
			/a*       | whole segment
			/{a       | whole segment
			/{}       | whole segment
			/{id:.+}  | whole segment
			""")
	void aMalformedPatternSaysHowToMendIt(String pattern, String cure) {
		assertThatIllegalArgumentException().isThrownBy(() -> SelectorPattern.parse(pattern))
			.withMessageContaining(pattern)
			.withMessageContaining(cure);
	}

	@Property(seed = "1436", tries = 3000)
	void theTreeAgreesWithTryingEachPatternAsARegularExpression(@ForAll("patterns") List<String> patterns,
			@ForAll("selectors") String selector) {
		String trimmed = selector.replaceFirst("^/", "").replaceFirst("/$", "");
		String path = trimmed.isEmpty() ? "" : "/" + trimmed;
		Optional<Map.Entry<String, Map<String, String>>> expected = patterns.stream()
			.flatMap((pattern) -> naive(pattern, path).map((bindings) -> Map.entry(pattern, bindings)).stream())
			.findFirst();
		assertThat(table(patterns).match(selector)
			.map((match) -> Map.entry(match.route().pattern().toString(), match.bindings()))).isEqualTo(expected);
		patterns.forEach((pattern) -> assertThat(SelectorPattern.parse(pattern).match(selector))
			.isEqualTo(naive(pattern, path)));
	}

	private static Optional<Map<String, String>> naive(String pattern, String path) {
		Matcher matcher = Pattern
			.compile(pattern.replace("/*", "(?:/(?<rest>.*))?").replaceAll("\\{(v.)}", "(?<$1>[^/]+)"))
			.matcher(path);
		if (!matcher.matches()) {
			return Optional.empty();
		}
		Map<String, String> bindings = new HashMap<>();
		Pattern.compile("v.")
			.matcher(pattern)
			.results()
			.forEach((name) -> bindings.put(name.group(), matcher.group(name.group())));
		if (pattern.endsWith("*")) {
			bindings.put("*", Objects.requireNonNullElse(matcher.group("rest"), ""));
		}
		return Optional.of(bindings);
	}

	@Provide
	Arbitrary<List<String>> patterns() {
		Arbitrary<String> start = Arbitraries.of("a", "b", "v")
			.list()
			.ofMaxSize(3)
			.map((pieces) -> IntStream.range(0, pieces.size())
				.mapToObj((i) -> "/" + pieces.get(i).replace("v", "{v" + i + "}"))
				.collect(Collectors.joining()));
		return Combinators.combine(start, Arbitraries.of("", "", "/*")).as(String::concat).list().ofMaxSize(8);
	}

	@Provide
	Arbitrary<String> selectors() {
		return Arbitraries.of("/a", "/b", "/c", "/", "a").list().ofMaxSize(5).map((parts) -> String.join("", parts));
	}

	@ParameterizedTest
	@CsvSource({ "/a, /a, true", "/{x}, /a, true", "/*, /a/{x}/*, true", "/a/*, /a, true", "/a, /{x}, false",
			"/a, /a/*, false", "/a/{x}/*, /a/*, false" })
	@ExtendWith(OutputCaptureExtension.class)
	void aRouteThatCanNeverMatchIsLogged(String first, String second, boolean hidden, CapturedOutput output) {
		DispatchTable.builder().route(first, ResourceModule.missing()).route(second, ResourceModule.missing()).build();
		assertThat(output.getAll().contains("'GET " + second + "' can never match, since 'GET " + first + "'"))
			.isEqualTo(hidden);
	}

}
