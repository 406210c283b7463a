package io.goma;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.util.DigestUtils;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * The Gopher layout that must not move. Every expected value here came from the 0.2.0
 * jar. The files in {@code pinned} show a change plainly, and the digests of random pages
 * catch the rest. To see what lies behind a digest, compare what this class leaves in
 * {@code target/pinned} on the two versions.
 */
class PinnedLayoutTests {

	private static final Path PINNED = Path.of("src/test/resources/pinned");

	private static final List<String> WORDS = List.of("a", "word", "longer", "Sentence.", "e\u0301te\u0301", "日本語の文章。",
			"한국어", "😀", "x".repeat(70), "https://example.org/" + "y".repeat(60), "#", ">", "=>", ".", "  ", "\t",
			"\u00a0", "\u3000", "\u0001");

	private final Random random = new Random(1436);

	private static GopherTester serve(Path hole, Path posts) {
		return GopherTester.inProcess(DispatchTable.builder()
			.route("/phlog/*", new PhlogResource(DirectoryResource.builder(posts), "Notes"))
			.route("/*", DirectoryResource.builder(hole).type("gmi", ItemType.MENU).build())
			.build());
	}

	@ParameterizedTest
	@CsvSource({ "/map, gophermap", "/gph, gph", "/page.gmi, gemtext", "/phlog/2026-01-05-post, post" })
	void aFileHasItsReleasedBytes(String selector, String name) throws IOException {
		assertThat(new String(serve(PINNED.resolve("hole"), PINNED.resolve("phlog")).get(selector).bytes(), UTF_8))
			.isEqualTo(Files.readString(PINNED.resolve(name + ".menu")).replace("\n", "\r\n"));
	}

	@Test
	void releasedCallsGiveTheirReleasedItemsAndBytes() throws IOException {
		StringBuilder all = new StringBuilder();
		for (int page = 0; page < 1000; page++) {
			Menu.Builder menu = Menu.builder();
			for (int call = 0; call < 6; call++) {
				menu = call(menu);
			}
			all.append(shown(menu.build()));
		}
		assertDigest("builder", all, "a1442e271897c5a3ea92e887b5da2490");
	}

	private Menu.Builder call(Menu.Builder menu) {
		String text = words(" ", " ", " ", " ", "", "\n", "\r\n", "\n\n", "\033[31m", "\u2028");
		return switch (this.random.nextInt(11)) {
			case 0 -> menu.info(text);
			case 1 -> menu.error(text);
			case 2 -> menu.paragraph(text, 1 + this.random.nextInt(90));
			case 3 -> menu.text(text, "/a").menu("M", text).search("S", "/s").form(text, "/f").url("U", text);
			case 4 -> menu.item(new MenuItem(ItemType.INFO, text, "TITLE")).item(ItemType.TELNET, text, "", "far", 23);
			case 5 -> menu.items(Markdown.toMenu(markdown()).items());
			case 6 -> menu.items(Menu.parse(text.replace(".", "")).items());
			case 7 -> menu.build().mutate();
			case 8 -> Markdown.toMenu(markdown()).mutate();
			default -> menu.paragraph(text);
		};
	}

	@Test
	void markdownHasItsReleasedItemsAndBytes() throws IOException {
		assertDigest("markdown",
				IntStream.range(0, 2000)
					.mapToObj((i) -> shown(Markdown.toMenu(markdown())))
					.collect(Collectors.joining()),
				"808ae5acc42b55c8cf456e4d306a87d9");
	}

	@Test
	void gophermapsGemtextAndPostsHaveTheirReleasedBytes(@TempDir Path hole, @TempDir Path posts) throws IOException {
		int pages = 300;
		for (int i = 0; i < pages; i++) {
			Files.writeString(hole.resolve(i + ".gophermap"),
					lines("T", "!T", "iT\t", "0T\tfile", "1T\t/\tfar\t70", "#T", ""));
			Files.writeString(hole.resolve(i + ".gmi"), unpadded(lines("T", "T", "# T", "###T", "* T", "* ", "> T", ">",
					"", "```T", "=> a.gmi T", "=>//far/", "=> data:x T")));
			Files.writeString(posts.resolve("2026-01-05-" + i + ".md"), "Post\n\n" + withNoLinkAlone(markdown()));
		}
		GopherTester tester = serve(hole, posts);
		StringBuilder all = new StringBuilder();
		for (int i = 0; i < pages; i++) {
			for (String selector : List.of("/" + i + ".gophermap", "/" + i + ".gmi", "/phlog/2026-01-05-" + i)) {
				all.append(new String(tester.get(selector).hasOutcome(Outcome.OK).bytes(), UTF_8));
			}
		}
		assertDigest("files", all, "0f440d2b0c690745f63516d292c4162b");
	}

	/** 0.2.0 lost the padding of a line, and took a fragment alone for the directory. */
	private static String unpadded(String gemtext) {
		return gemtext.replaceAll("[ \t\u0001]+", " ").replace("\n ", "\n").replaceAll("=> ?#", "=> a.gmi");
	}

	/** 0.2.0 printed such a link twice, which was a fault. */
	private static String withNoLinkAlone(String markdown) {
		return markdown.replaceAll("\\]\\((?:/a|https://example.org/)\\)|\\(/a.png\\)(?![\\]\n])|</a>|y{60}", "$0 x");
	}

	private static String shown(Menu menu) {
		return menu.items() + "\n" + UTF_8.decode(menu.toBytes("hole", 70));
	}

	private static void assertDigest(String name, CharSequence output, String digest) throws IOException {
		Path kept = Files.writeString(Files.createDirectories(Path.of("target/pinned")).resolve(name), output);
		assertThat(DigestUtils.md5DigestAsHex(Files.readAllBytes(kept))).as("the digest of %s", kept).isEqualTo(digest);
	}

	private String markdown() {
		StringBuilder text = new StringBuilder();
		for (int block = this.random.nextInt(6); block >= 0; block--) {
			String shape = pick("T", "T", "T", "# T", "## T", "#### T", "#", "> T", ">", "- T\n- T", "- T\n\n- T",
					"-\n- T", "9. T\n10. T", "- T\n  - T\n- T", "> - > 1. T", "- - T", "[^n]: T", "---", "    T",
					"```c\nT\n\n```", "- ```\n  T\n  ```", "<div>T</div>", "<pre>T</pre>", "|h|名|\n|-|-:|\n|T|c|",
					"|T||\n|-|-|\n|b|", "![T](/a.png)", "![](/a.png)", "[![a](/a.png)](none)", "> ".repeat(20) + "T");
			shape.chars().forEach((c) -> text.append((c == 'T') ? inlines() : Character.toString(c)));
			text.append(pick("\n\n", "\n\n", "\n"));
		}
		return text.toString();
	}

	private String inlines() {
		return IntStream.range(0, 1 + this.random.nextInt(6))
			.mapToObj((i) -> pick("T", "T", "T", "*T*", "**T**", "`T`", "[T](/a)", "[*T*](https://example.org/)",
					"![T](/a.png)", "[T](none)", "[T](#part)", "[^n]", "<i>T</i>", "<a href=/b>T</a>", "T\\\n", "T\n",
					"[日本\n語](/a)")
				.replace("T", (this.random.nextInt(5) == 0) ? words(" ") : pick(WORDS)) + pick(" ", " ", ""))
			.collect(Collectors.joining());
	}

	private String lines(String... shapes) {
		return IntStream.range(0, 12)
			.mapToObj((i) -> pick(shapes).replace("T", words(" ", " ", "")))
			.collect(Collectors.joining("\n", "Text\n", "\n"));
	}

	private String words(String... gaps) {
		return IntStream.range(0, this.random.nextInt(20))
			.mapToObj((i) -> pick(WORDS) + pick(gaps))
			.collect(Collectors.joining());
	}

	private String pick(String... choices) {
		return pick(List.of(choices));
	}

	private String pick(List<String> choices) {
		return choices.get(this.random.nextInt(choices.size()));
	}

}
