package io.goma.internal.site;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.MenuItem;
import io.goma.internal.site.settings.NaturalOrder;
import io.goma.internal.text.Urls;
import io.goma.test.GopherTester;
import io.goma.testing.Wire;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

class ListingTests extends HoleFixture {

	@Test
	void directoriesComeFirstAndThenNamesInNaturalOrder() throws IOException {
		for (String name : List.of("b10.txt", "b9.txt", "B009b.txt", "a.txt", "z/x", "C.txt")) {
			write(name, "");
		}
		assertThat(get("/").menu()).extracting(MenuItem::label)
			.containsExactly("z", "a.txt", "b9.txt", "B009b.txt", "b10.txt", "C.txt");
	}

	@Property(seed = "1436", tries = 5000)
	void naturalOrderIsATotalOrder(@ForAll("name") String a, @ForAll("name") String b, @ForAll("name") String c) {
		assertThat(Integer.signum(NaturalOrder.compare(a, b))).isEqualTo(-Integer.signum(NaturalOrder.compare(b, a)));
		List<String> sorted = Stream.of(a, b, c).sorted(NaturalOrder::compare).toList();
		assertThat(NaturalOrder.compare(sorted.get(0), sorted.get(2))).isNotPositive();
	}

	@Provide
	Arbitrary<String> name() {
		return Arbitraries.strings().withChars("019aA.-").ofMaxLength(4);
	}

	@Test
	void typesComeFromTheExtensionAndThenFromTheContent() throws IOException {
		Map.of("a.JPG", "", "b.pdf", "", "c.html", "", "d", "plain\r\n\033[1mtext", "e", "\0\1", "f", "GIF89a", "g.gph",
				"", "h.tar.gz", "", "i.unknown", "café")
			.forEach((name, text) -> assertThatNoException().isThrownBy(() -> write(name, text)));
		assertThat(get("/").menu()
			.stream()
			.map((item) -> String.valueOf(item.type().code()))
			.collect(Collectors.joining())).isEqualTo("I9h09g150");
	}

	@ParameterizedTest
	@CsvSource({ "a.ogv, ;", "a.wmv, ;", "a.oga, s", "a.aiff, s", "a.avif, I", "a.xpm, I", "a.uue, 0", "a.ics, 0",
			"a.docx, 9" })
	void commonFilesHaveTypesThatEveryClientShows(String name, String type) throws IOException {
		write(name, "");
		assertThat(menu("/")).containsExactly(type + name + " > /" + name);
	}

	@Test
	void sidecarsTagsAndInlineMapsShapeTheListing() throws IOException {
		write("a.txt", "");
		write("a.txt.abstract", "About a\r\nin two lines");
		write("b.gophermap", "Inline\n0X\tx\n*");
		write("dir/gophertag", "A better name\n");
		write("dir/.abstract", "About dir");
		write("orphan.abstract", "text");
		assertThat(menu("/")).containsExactly("1A better name > /dir", "iAbout dir", "0a.txt > /a.txt", "iAbout a",
				"iin two lines", "iInline", "0X > /x", "0orphan.abstract > /orphan.abstract");
		assertThat(menu("/dir")).containsExactly("iAbout dir", "iThis directory is empty.");
		assertThat(raw("/a.txt\t!")).contains("+ABSTRACT:\r\n About a\r\n in two lines\r\n",
				"+VIEWS:\r\n text/plain: <1k>", "Mod-Date: ");
	}

	@Test
	void withDetailsEveryLineStillHasFourFields() throws IOException {
		write("dir/x", "");
		write("file.txt", "x".repeat(1536));
		serve("/*", (options) -> options.showDetails(true));
		assertThat(raw("/")).matches(
				"1dir +[0-9-]{10} [0-9:]{5} +-\t/dir\t[^\t]+\t[0-9]+\r\n0file.txt +[0-9-]{10} [0-9:]{5} +1.5 KB\t/file.txt\t[^\t]+\t[0-9]+\r\n.\r\n");
	}

	@Test
	void everyListedFileOpensWhateverItsNameHolds() throws IOException {
		// As URI escapes, which say the exact bytes.
		List<String> names = List.of("a%20b", "c%23.md", "100%25", "%2541", "A", "%252541", "what%3F", "tab%09",
				"line%0Aend", "trailing%20", "%20leading", "caf%C3%A9", "caf%E9", "a%23040b", "back%5Cslash", "URL:x",
				"%E2%80%A8", "%1B%5B2J", "+", "%24");
		Files.createDirectory(this.root.resolve("d?r"));
		for (String name : names) {
			Files.writeString(Path.of(URI.create(this.root.toUri() + "d%3Fr/" + name)), name);
		}
		List<MenuItem> listed = get(get("/").menu().get(0).selector()).menu();
		assertThat(listed).map((item) -> raw(item.selector())).containsExactlyInAnyOrderElementsOf(names);
		assertThat(listed)
			.map((item) -> GopherTester.connect(server())
				.send(Wire.http("GET", Urls.path(item.selector()), ""))
				.text()
				.split("\r\n\r\n", 2)[1])
			.containsExactlyInAnyOrderElementsOf(names);
	}

	@Test
	void aListedFileOpensForClientsThatDecodeItsSelectorOrTurnAQuestionMarkIntoATab() throws IOException {
		write("what? 100%41", "found");
		String selector = get("/").menu().get(0).selector();
		String decoded = URLDecoder.decode(selector, UTF_8);
		assertThat(List.of(selector, decoded, decoded.replace('?', '\t'))).map(this::raw).containsOnly("found");
	}

	@Test
	@org.junit.jupiter.api.Tag("heavy")
	void aHundredThousandEntriesAreAllListed() throws IOException {
		for (int i = 0; i < 100_000; i++) {
			Files.createFile(this.root.resolve(i + ".txt"));
		}
		// Each file is judged first, which may take longer than a tester waits.
		try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server().port())) {
			socket.getOutputStream().write("/\r\n".getBytes(UTF_8));
			assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8).lines()
				.filter((line) -> line.startsWith("0"))
				.toList()).hasSize(100_000).last().asString().startsWith("099999.txt\t");
		}
	}

}
