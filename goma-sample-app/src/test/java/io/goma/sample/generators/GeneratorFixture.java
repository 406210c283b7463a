package io.goma.sample.generators;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.ResourceFactory;
import io.goma.SearchSource;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.util.function.ThrowingSupplier;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * Writes seeded blogs, builds each with its real generator, and holds goma to the result.
 * Every text has a word of its own, so a word shows where a text came out.
 * {@code -Dgoma.seed=N} makes other blogs.
 */
abstract class GeneratorFixture {

	private static final long SEED = Long.getLong("goma.seed", 1436);

	private static final Pattern WORD = Pattern.compile("z[a-z]+[0-9]+z");

	@TempDir
	Path top;

	@TempDir
	Path output;

	private final List<String> files = new ArrayList<>();

	private Random random;

	private int words;

	/** Writes the sources, and returns the folder of posts. */
	abstract String writeBlog() throws IOException;

	abstract void build() throws Exception;

	@ParameterizedTest
	@ValueSource(ints = { 0, 1, 2, 3 })
	void gomaSendsEveryPostThatTheGeneratorPublishesAndNoTextThatItLeavesOut(int round) throws Exception {
		this.random = new Random(new SplittableRandom(SEED * 1_000_003 + round).nextLong());
		Path posts = this.top.resolve(writeBlog());
		build();
		Set<String> built = wordsIn(this.output);
		// An HTML comment is in the output, and no reader sees it.
		built.removeIf((word) -> word.startsWith("zhidden"));
		Set<String> builtPosts = built.stream().filter((word) -> word.startsWith("zpost")).collect(Collectors.toSet());
		assertThat(builtPosts).hasSizeGreaterThan(3);
		assertThat(wordsIn(this.top)).filteredOn((word) -> word.startsWith("zpost") && !built.contains(word))
			.hasSizeGreaterThan(3);

		DirectoryResource blog = new DirectoryResource(this.top);
		GopherTester tester = serve(blog);
		tester.get("/").containsText("Tea notes");
		Set<String> reached = crawl(tester, blog.searchSource("/"));
		Set<String> asked = askForEverything(tester, this.top);
		assertThat(placesOf(Stream.concat(reached.stream(), asked.stream()).filter((word) -> !built.contains(word))))
			.as("sent by mistake")
			.isEmpty();
		assertThat(placesOf(builtPosts.stream()
			.filter((word) -> !(word.startsWith("zpostunlisted") ? asked : reached).contains(word)))).as("missing")
			.isEmpty();

		PhlogResource phlog = new PhlogResource(posts);
		assertThat(placesOf(Stream
			.concat(crawl(serve(phlog), phlog.searchSource("/")).stream(),
					askForEverything(serve(phlog), posts).stream())
			.filter((word) -> !built.contains(word)))).as("sent from the folder of posts").isEmpty();
	}

	private static GopherTester serve(ResourceFactory site) {
		return GopherTester.inProcess(GopherServer.builder(DispatchTable.builder().route("/*", site).build())
			.http(true)
			.gemini(true)
			.build());
	}

	/**
	 * The words in all that the home page leads to, and in all that the search would
	 * have.
	 */
	private static Set<String> crawl(GopherTester tester, SearchSource search) throws Exception {
		StringBuilder text = new StringBuilder();
		List<MenuItem> items = new ArrayList<>(List.of(new MenuItem(ItemType.MENU, "", "/")));
		for (int i = 0; i < items.size(); i++) {
			GopherResponse reply = tester.get(items.get(i).selector());
			text.append(reply.text());
			for (MenuItem item : items.get(i).type().equals(ItemType.MENU) ? reply.menu() : List.<MenuItem>of()) {
				if (item.type().isLink()
						&& items.stream().noneMatch((seen) -> seen.selector().equals(item.selector()))) {
					items.add(item);
				}
			}
		}
		for (SearchSource.Document document : search.documents().toList()) {
			text.append(document.item().label()).append(document.text().call());
		}
		return words(text);
	}

	/** The words at every selector that a file suggests, in every protocol. */
	private Set<String> askForEverything(GopherTester tester, Path root) {
		return words(this.files.stream()
			.map(this.top::resolve)
			.filter((file) -> file.startsWith(root))
			.map((file) -> "/" + root.relativize(file))
			.flatMap((path) -> Stream.of(path, path.replaceFirst("\\.\\w+$", ""), path.replaceFirst("[^/]*$", "")))
			.distinct()
			.flatMap((path) -> Stream.of(tester.get(path), tester.send(path + "\t$\r\n"), tester.gemini(path),
					tester.html(path)))
			.map(GopherResponse::text)
			.collect(Collectors.joining()));
	}

	private static Set<String> words(CharSequence text) {
		return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(HashSet::new));
	}

	private static Set<String> wordsIn(Path directory) throws IOException {
		try (Stream<Path> paths = Files.walk(directory)) {
			return words(
					paths.filter(Files::isRegularFile).map(GeneratorFixture::read).collect(Collectors.joining(" ")));
		}
	}

	private static String read(Path file) {
		return new String(ThrowingSupplier.of(() -> Files.readAllBytes(file)).get(), ISO_8859_1);
	}

	private List<String> placesOf(Stream<String> words) {
		return words.distinct()
			.flatMap((word) -> this.files.stream()
				.filter((file) -> read(this.top.resolve(file)).contains(word))
				.map((file) -> word + " in " + file + ": " + read(this.top.resolve(file)) + ", with seed " + SEED))
			.toList();
	}

	/** A word that no other text has. */
	String word(String kind) {
		return "z" + kind + this.words++ + "z";
	}

	String pick(String... choices) {
		return choices[this.random.nextInt(choices.length)];
	}

	/** One of some choices in a third of all cases, and otherwise nothing. */
	String sometimes(String... choices) {
		return (this.random.nextInt(3) == 0) ? pick(choices) : "";
	}

	/** A bar stands for a line end. */
	void write(String name, String text) throws IOException {
		Files.createDirectories(this.top.resolve(name).getParent());
		Files.writeString(this.top.resolve(name), text.replace('|', '\n'));
		this.files.add(name);
	}

	/** What lies about in any repository. */
	void writeClutter() throws IOException {
		for (String name : List.of("netlify.toml", "TODO.txt", "README.md", "data/members.json", "scripts/deploy.sh",
				"node_modules/a/README.md")) {
			write(name, word("other"));
		}
	}

}
