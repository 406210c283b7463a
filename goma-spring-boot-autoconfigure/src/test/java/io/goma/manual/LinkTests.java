package io.goma.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import static org.assertj.core.api.Assertions.assertThat;

class LinkTests {

	private static final Path INDEX = Path.of("../docs/README.md");

	@ParameterizedTest
	@MethodSource("documents")
	void noLinkIsDead(Path document) throws IOException {
		assertThat(new MarkdownFile(document).deadLinks()).as("dead links in %s", document).isEmpty();
	}

	@Test
	void theIndexLeadsToEveryPage() throws IOException {
		assertThat(new MarkdownFile(INDEX).links().stream().map(INDEX::resolveSibling))
			.containsAll(pagesIn("../docs").stream().filter((page) -> !page.equals(INDEX)).toList());
	}

	@Test
	void aMissingFileHeadingOrPictureIsFound(@TempDir Path directory) throws IOException {
		Files.writeString(directory.resolve("b.md"), "## .gph files, and more\n\n```\n# Code\n```");
		Path page = Files.writeString(directory.resolve("a.md"), """
				# Top
				[Good](#top), [good](b.md#gph-files-and-more), [far](https://example.org/), `[code](no.md)`,
				[a wrapped
				link](c.md) and ![a picture](d.png)

				| Table |
				|---|
				| [One](b.md#code) and [another](#bottom) |
				""");
		assertThat(new MarkdownFile(page).deadLinks()).containsExactly("c.md", "d.png", "b.md#code", "#bottom");
	}

	static List<Path> documents() throws IOException {
		return Stream.of(pagesIn(".."), pagesIn("../docs"), pagesIn("../goma-sample-app"))
			.flatMap(List::stream)
			.toList();
	}

	private static List<Path> pagesIn(String directory) throws IOException {
		try (Stream<Path> files = Files.list(Path.of(directory))) {
			return files.filter((file) -> file.toString().endsWith(".md")).sorted().toList();
		}
	}

}
