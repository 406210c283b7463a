package io.goma.internal.search;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.GopherInterceptor;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.SearchSource;
import io.goma.Selectors;
import io.goma.autoconfigure.GomaAutoConfiguration;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

class SearchTests {

	@TempDir
	Path root;

	private final GenericApplicationContext context = new AnnotationConfigApplicationContext();

	@AfterEach
	void stop() {
		this.context.close();
	}

	private Path write(String name, String text) throws IOException {
		Files.createDirectories(this.root.resolve(name).getParent());
		return Files.writeString(this.root.resolve(name), text);
	}

	private void startIndexing(String... properties) throws IOException {
		Files.createDirectories(this.root.resolve("posts"));
		TestPropertyValues
			.of("goma.server.port=0", "goma.search.enabled=true", "goma.files.root=" + this.root,
					"goma.phlog.root=" + this.root.resolve("posts"))
			.and(properties)
			.applyTo(this.context);
		this.context.registerBean(GomaAutoConfiguration.class);
		this.context.refresh();
	}

	private void start(String... properties) throws IOException {
		startIndexing(properties);
		await().until(() -> !search("x").text().contains("not complete"));
	}

	private GopherTester tester() {
		return GopherTester.connect(this.context.getBean(GopherServer.class));
	}

	private GopherResponse search(String text) {
		return tester().search("/search", text);
	}

	private static List<String> hits(GopherResponse page) {
		return page.hasOutcome(Outcome.OK)
			.menu()
			.stream()
			.filter((item) -> item.type().isLink() && !item.selector().startsWith("/search"))
			.map((item) -> item.type().code() + item.selector())
			.toList();
	}

	@Test
	void peopleCanTypeWhatTheyTypeElsewhere() throws IOException {
		write("a.txt", "The quick brown fox in a Café.");
		write("b.txt", "A brown, quick dog on the Straße in 東京都.");
		start();
		Map.ofEntries(entry("QUICK brown", "ab"), entry("\"quick brown\"", "a"), entry("“brown quick", "b"),
				entry("cafe", "a"), entry("cafe\u0301", "a"), entry("dóg strasse", "b"), entry("fo*", "a"),
				entry("fox OR dog", "ab"), entry("fox dog", ""), entry("quick -fox", "b"),
				entry("quick -\"brown quick\"", "a"), entry("東京", "b"), entry("京東", ""), entry("-fox", ""),
				entry("words:(fox]^~ OR", ""))
			.forEach((typed, names) -> assertThat(hits(search(typed))).as(typed)
				.containsExactlyInAnyOrderElementsOf(
						names.chars().mapToObj((name) -> "0/" + (char) name + ".txt").toList()));
		search("\"quick brown\" caf*").hasItem(ItemType.INFO, "The [quick brown] fox in a [Café].");
	}

	@Test
	void everyKindOfThingIsFoundOnceAsAnItemOfItsTypeAndTitlesComeFirst() throws IOException {
		write("text.txt", "mole ".repeat(50));
		write("map/gophermap", "1A mole\t/\n");
		write("song.mp3", "vole");
		write("song.mp3.abstract", "By a mole");
		write("page.html", "<p class=vole>mole</p>");
		write("posts/2025-01-01-a.md",
				"---\ntitle: Mole\nlayout: vole\n---\n![](pics/mole.png)" + "Other words. ".repeat(99));
		write("posts/2025-01-02-b/gophermap", "A mole");
		write("posts/pics/mole.png", "");
		start();
		assertThat(hits(search("mole")).subList(0, 2)).containsExactlyInAnyOrder("1/phlog/2025-01-01-a",
				"I/phlog/pics/mole.png");
		assertThat(hits(search("mole"))).hasSize(7)
			.contains("0/text.txt", "1/map", "s/song.mp3", "h/page.html", "1/phlog/2025-01-02-b");
		assertThat(hits(search("vole"))).isEmpty();
		tester().get("/robots.txt").containsText("Disallow: /search\r\n");
	}

	@Test
	void nothingIsFoundThatAStrangerCouldNotFetch() throws IOException {
		for (String name : List.of("open.txt", ".dot.txt", ".git/a.txt", "cgi-bin/a.txt", "guarded/a.txt",
				"taken/a.txt", "posts/2999-01-01-a.txt", "posts/_drafts/a.md")) {
			write(name, "hush");
		}
		write("posts/draft.md", "---\ndraft: true\n---\nhush");
		write("gophermap", "=echo hush\n*");
		Files.setPosixFilePermissions(write("closed.txt", "hush"), PosixFilePermissions.fromString("rw-------"));
		Files.setPosixFilePermissions(write("script/gophermap", "#!/bin/sh\necho hush"),
				PosixFilePermissions.fromString("rwxr-xr-x"));
		this.context.registerBean(GopherInterceptor.class, () -> (request,
				chain) -> request.selector().startsWith("/guarded") ? Reply.of(Outcome.UNAUTHORIZED) : chain.proceed());
		Files.setPosixFilePermissions(this.root, PosixFilePermissions.fromString("rwxr-xr-x"));
		this.context.registerBean(Taken.class);
		start("goma.files.scripts=true", "goma.files.world-readable-only=true");
		tester().get("/script").containsText("hush");
		assertThat(hits(search("hush"))).containsExactly("0/open.txt");
	}

	@Test
	void filesEnterAndLeaveAsTheyChange() throws IOException {
		Path old = write("old.txt", "mole");
		write("edited.txt", "mole");
		write("posts/a.md", "mole");
		start();
		assertThat(hits(search("mole"))).hasSize(3);
		Files.delete(old);
		write("edited.txt", "vole");
		write("posts/a.md", "---\ndraft: true\n---\nmole");
		write("new.txt", "mole");
		await().untilAsserted(() -> assertThat(hits(search("mole"))).containsExactly("0/new.txt"));
	}

	@Test
	void pagesOfTwentyLeadToEveryHitAndLimitsAreSaid() throws IOException {
		for (int i = 0; i < 45; i++) {
			write(i + ".txt", "a/b é");
		}
		write("many.txt", IntStream.range(0, 501).mapToObj((i) -> "w" + i).collect(Collectors.joining(" ")));
		start();
		List<List<String>> pages = Stream
			.iterate(search("\"a/b\" é %"), Objects::nonNull,
					(page) -> page.menu()
						.stream()
						.filter((item) -> item.label().equals("Next page"))
						.findFirst()
						.map((next) -> tester().get(next.selector()))
						.orElse(null))
			.map(SearchTests::hits)
			.toList();
		assertThat(pages).extracting(List::size).containsExactly(20, 20, 5);
		assertThat(pages.stream().flatMap(List::stream)).doesNotHaveDuplicates();
		search("w*").containsText("Only the first 500 words");
		search("x".repeat(201)).hasOutcome(Outcome.BAD_REQUEST).containsText("200 characters");
		tester().get("/search/x/y").hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void noQueryIsAnErrorOrAddsAField() throws IOException {
		write("a.txt", "a\tb\r\n1Fake\t/\th\t70\u001b[2J");
		start();
		List<String> pieces = List.of("a", "b*", " ", " OR ", "-", "\"", "*", "\t", "\r\n", "\u001b[31m", "(", "\\",
				"日", "\u0301", "😀", "\uFF9E");
		Random random = new Random(1436);
		for (int i = 0; i < 300; i++) {
			String typed = random.ints(1 + random.nextInt(30), 0, pieces.size())
				.mapToObj(pieces::get)
				.collect(Collectors.joining());
			assertThat(tester().get(Selectors.expand("/search/0/{query}", typed)).hasOutcome(Outcome.OK).text().lines())
				.allMatch((line) -> line.matches("(?:\\P{Cc}*\t){3}[0-9]+") && !line.startsWith("1Fake"));
		}
		Stream.of("a ".repeat(100), "日".repeat(200), "a* ".repeat(66))
			.forEach((typed) -> search(typed).hasOutcome(Outcome.OK));
	}

	@Test
	void anApplicationAddsDocumentsWhileTheServerAnswersAndTheIndexGoesWithIt() throws IOException {
		Set<Path> before = indexes();
		CountDownLatch slow = new CountDownLatch(1);
		this.context.registerBean(SearchSource.class, () -> () -> {
			slow.await();
			return Stream.of(
					new SearchSource.Document(new MenuItem(ItemType.TEXT, "Broken", "/rows/0"), 1,
							() -> Files.readString(this.root.resolve("none"))),
					new SearchSource.Document(new MenuItem(ItemType.MENU, "A row", "/rows/1"), 1, () -> "mole"),
					new SearchSource.Document(new MenuItem(ItemType.MENU, "Mole, with no text", "/rows/2"), 1,
							() -> null));
		});
		startIndexing("goma.files.root=");
		search("mole").containsText("not complete yet");
		slow.countDown();
		await().untilAsserted(() -> assertThat(hits(search("mole"))).containsExactly("1/rows/2", "1/rows/1"));
		Path index = indexes().stream().filter((path) -> !before.contains(path)).findFirst().orElseThrow();
		this.context.close();
		assertThat(index).doesNotExist();
	}

	private static Set<Path> indexes() throws IOException {
		try (Stream<Path> paths = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
			return paths.filter((path) -> path.getFileName().toString().startsWith("goma-search"))
				.collect(Collectors.toSet());
		}
	}

	static class Taken {

		@GopherResource("/taken/*")
		String page() {
			return "";
		}

	}

	@Test
	void halfWidthKanaIsFoundAsFullWidthAndTheOtherWayRound() throws IOException {
		write("a.txt", "ｶﾀｶﾅとﾃﾞｰﾀ");
		write("b.txt", "カタカナとデータ");
		start();
		assertThat(List.of("カタカナ", "ｶﾀｶﾅ", "データ", "ﾃﾞｰﾀ"))
			.allSatisfy((typed) -> assertThat(hits(search(typed))).containsExactlyInAnyOrder("0/a.txt", "0/b.txt"));
		assertThat(hits(search("テータ"))).isEmpty();
	}

	@Test
	void onlyWhatAVisitorCanReachIsFound() throws IOException {
		write("gophermap", "0Open\topen.txt\n1Closed\tclosed\n1Own\town\nhWeb\tweb.html\n1Moved\told");
		write("index.gmi", "=> gemini.gmi");
		write("robots.txt", "User-agent: *\nDisallow: /own/");
		write(".meta", "old: 31 new.txt");
		write("web.html", "<a href=\"linked.txt\">A</a><!-- <a href=\"commented.txt\"> -->");
		write("closed/gophermap", "0Behind\t/behind.txt");
		write("posts/2020-01-01-a.md", "[A](/from-post.txt)");
		for (String name : List.of("open.txt", "gemini.gmi", "linked.txt", "new.txt", "from-post.txt",
				"x7f3q/letter.txt", "commented.txt", "closed/a.txt", "behind.txt", "own/a.txt", "posts/notes.csv")) {
			write(name, "mole");
		}
		start("goma.robots.disallow=/closed");
		assertThat(hits(search("mole"))).containsExactlyInAnyOrder("0/open.txt", "1/gemini.gmi", "0/linked.txt",
				"0/new.txt", "0/from-post.txt");
	}

	@Test
	void aHitHasItsPagesTitleAndPlainText() throws IOException {
		write("a.gmi", "# On moles\n=> gemini://far.example/ A mole's hill\n");
		write("b.md", "# More moles\n\nA **blind** [mole](https://far.example/).\n");
		write("c.html", "<title>Web moles</title><p>A <b>mole</b>");
		start();
		assertThat(search("mole").menu()).map(MenuItem::label)
			.contains("On moles", "On moles A [mole]'s hill", "More moles", "More moles A blind [mole].", "Web moles",
					"A [mole]");
	}

}
