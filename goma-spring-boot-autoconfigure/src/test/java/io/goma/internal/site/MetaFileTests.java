package io.goma.internal.site;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.SiteCheck;
import io.goma.internal.text.Glob;
import io.goma.internal.text.PercentEncoding;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Checks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

class MetaFileTests extends HoleFixture {

	@Test
	void aRefusalHoldsThoughItsFileIsInAnOldCharset() throws IOException {
		writeBytes("priv%C3%A9.gmi", "secret".getBytes(UTF_8));
		writeBytes(".meta", "privé.gmi: 51\n".getBytes(ISO_8859_1));
		get("/privé.gmi").hasOutcome(Outcome.NOT_FOUND);
	}

	private GopherTester capsule() {
		return inEveryProtocol(
				DirectoryResource.builder(this.root).type("gmi", ItemType.MENU).language(Locale.ENGLISH));
	}

	@Test
	void typesAndLanguagesHoldAndTheNearestLastLineWins() throws IOException {
		write(".meta",
				"# All of them\n**/*.de.gmi: ;lang=de\nnl/**/*.gmi = ;lang=nl,fy\nnone.gmi:\nREADME: text/gemini; lang=fr\nphoto: image/png\n");
		write("nl/.meta", "b.gmi: ;lang=it\nb.gmi: ;lang=es # the last\nold.gmi: ;charset=KOI8-R");
		for (String name : List.of("a.de.gmi", "x/y/a.de.gmi", "nl/a.gmi", "nl/b.gmi", "none.gmi", "plain.gmi",
				"photo")) {
			write(name, "=> /README\n=> /photo");
		}
		write("README", "# Read");
		writeBytes("nl/old.gmi", "Да".getBytes("KOI8-R"));
		GopherTester tester = capsule();
		assertThat(Stream
			.of("a.de.gmi", "x/y/a.de.gmi", "nl/a.gmi", "nl/b.gmi", "none.gmi", "plain.gmi", "README", "photo",
					"nl/old.gmi")
			.map((name) -> new String(tester.gemini("/" + name).bytes(), UTF_8).split("\r\n", 2)[0]))
			.containsExactly("20 text/gemini; lang=de", "20 text/gemini; lang=de", "20 text/gemini; lang=\"nl,fy\"",
					"20 text/gemini; lang=es", "20 text/gemini", "20 text/gemini; lang=en", "20 text/gemini; lang=fr",
					"20 image/png", "20 text/gemini; charset=KOI8-R");
		tester.html("/a.de.gmi").containsText("<html lang=\"de\">");
		tester.get("/plain.gmi").hasItem(ItemType.MENU, "/README").hasItem(ItemType.IMAGE, "/photo");
		tester.get("/README").hasItem(ItemType.INFO, "Read");
		tester.get("/nl/old.gmi").hasItem(ItemType.INFO, "Да");
	}

	@Test
	void movesHoldWhetherOrNotTheFileIsThere() throws IOException {
		write("d/.meta",
				"old.gmi: 31 new.gmi\nindex.gmi: 30 gemini://hole.example/d/new\nfar/a: 31 gemini://far.example/");
		write("d/new.gmi", "New");
		GopherTester tester = capsule();
		tester.gemini("/d/old.gmi").containsText("31 new.gmi\r\n");
		tester.html("/d/old.gmi").containsText("301 ").containsText("Location: /d/new.gmi\r\n");
		tester.html("/d/").containsText("302 ").containsText("Location: /d/new.gmi\r\n");
		tester.html("/d/far/a").containsText("Location: gemini://far.example/\r\n");
		tester.get("/d/old.gmi").hasItem(ItemType.MENU, "Go to /d/new");
		tester.get("/d/new").hasItem(ItemType.INFO, "New");
	}

	@ParameterizedTest
	@CsvSource({ "52 Taken down, GONE", "51 Not here, NOT_FOUND", "60 Members only, FORBIDDEN", "44 30, SLOW_DOWN" })
	void aRefusalHoldsForEveryReaderAndEveryWayToTheFile(String header, Outcome outcome) throws IOException {
		write(".meta", "secret*.gmi: " + header);
		write("secret1.gmi", "Hush");
		link("alias.txt", "secret1.gmi");
		GopherTester tester = inEveryProtocol(DirectoryResource.builder(this.root));
		for (String path : List.of("/secret1.gmi", "/alias.txt", "/x/../secret%31.gmi")) {
			assertThat(tester.gemini(path).bytes()).asString().isEqualTo(header + "\r\n");
			tester.get(path).hasOutcome(outcome);
			tester.html(path).hasOutcome(outcome);
		}
		tester.get("/").hasItem(ItemType.INFO, "This directory is empty.");
		tester.get("/.meta").hasOutcome(Outcome.NOT_FOUND);
	}

	@ParameterizedTest
	@ValueSource(strings = { "Secret.GMI: 52", "\"secret.gmi\": 52 Gone", "'secret.gmi': '52 Gone'",
			"secret.gmi\u00A0:\u00A052\u00A0Gone", "secret.gmi 52 Gone", "secret.gmi: 20 text/plain",
			"secret.gmi: 3 /b", "secret.gmi: 31", "secret.gmi: 64", "secret.gmi: 31 /b.gmi", "secret.gmi: 10 Who?" })
	void noFileThatHasAStatusIsSent(String line) throws IOException {
		write(".meta", line);
		write("secret.gmi", "Hush");
		GopherTester tester = capsule();
		assertThat(List.of(tester.get("/secret.gmi"), tester.gemini("/secret"), tester.html("/secret.gmi")))
			.noneMatch((reply) -> reply.text().contains("Hush"));
		tester.get("/").containsText("This directory is empty");
		assertThat(Checks.of("/", new DirectoryResource(this.root)))
			.anyMatch((finding) -> finding.startsWith("secret.gmi: withheld: a .meta file answers"));
	}

	@Test
	void aPatternMovesAFolderThatHasGone() throws IOException {
		write(".meta", "olddir/*: 31 /new");
		capsule().gemini("/olddir/a.gmi").containsText("31 /new\r\n");
	}

	@Test
	void oneThatCannotBeReadWithholdsAllThatItMayRefuse() throws IOException {
		write("d/.meta", "#\n".repeat(40_000) + "a.txt: 51");
		write("d/a.txt", "Hush");
		get("/d/a.txt").hasOutcome(Outcome.NOT_FOUND);
		assertThat(new SiteCheck().files("/", new DirectoryResource(this.root)).run())
			.extracting(Finding::kind, Finding::file)
			.containsExactly(tuple(Finding.Kind.LEFT_OUT, "d/a.txt"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "a.gmi", "a.gmi: plain", "a.gmi: ;charset=none", "../a.gmi: 52 Gone" })
	void aLineThatCannotHoldIsAFindingAndTheOthersHold(String line) throws IOException {
		write(".meta", "b.gmi: 52 Gone\n" + line);
		write("a.gmi", "Here");
		GopherTester tester = capsule();
		tester.gemini("/a.gmi").containsText("Here");
		tester.gemini("/b.gmi").containsText("52 Gone");
		assertThat(Checks.of("/", new DirectoryResource(this.root))).singleElement()
			.asString()
			.startsWith(".meta:2: ignored: " + line);
	}

	@ParameterizedTest
	@CsvSource({ "*.gmi, a.gmi, true", "*.gmi, d/a.gmi, false", "**/a, a, true", "d/**, d/e/f, true",
			"d/**/f, d/e/g, false", "a?c, abc, true", "[a-c]x, bx, true", "[!a-c]x, bx, false", "[ab, [ab, true",
			"*a*a*b, aaaaaaaa, false", "é*, été, true" })
	void patternsMatchAsInAShell(String pattern, String path, boolean matches) {
		assertThat(new Glob(pattern).matches(List.of(path.split("/", -1)))).isEqualTo(matches);
	}

	@Test
	void aRefusalHoldsForMapsScriptsAndThePostsOfAGemlogInside() throws IOException {
		write(".meta", "**/*hush*: 52 Gone\nshut/**: 51 No\nlog/bundle/index.md: 52 Gone\nlog/diary/gophermap: 52 Gone",
				"rw-------");
		write("gophermap", "Top\n=hush.txt");
		for (String name : List.of("hush.txt", "shut/gophermap", "log/2020-01-01-hush.gmi", "log/bundle/index.md",
				"log/diary/gophermap")) {
			write(name, "Secret");
		}
		write("cgi-bin/hush", "#!/bin/sh\necho Secret", "rwxr-xr-x");
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.files.scripts=true",
					"goma.files.world-readable-only=true", "goma.phlog.root=" + this.root.resolve("log"))
			.run((context) -> {
				GopherTester tester = Applications.tester(context);
				tester.get("/").hasItem(ItemType.INFO, "Top");
				tester.get("/phlog").containsText("Nothing has been published");
				assertThat(Stream
					.of("/", "/shut", "/cgi-bin/hush", "/phlog/2020-01-01-hush", "/phlog/2020-01-01-hush.gmi",
							"/phlog/bundle", "/phlog/diary", "/phlog/atom.xml")
					.map((selector) -> tester.get(selector).text())).noneMatch((text) -> text.contains("Secret"));
			});
	}

	@Test
	void noFileOutsideTheRootIsReadAndPatternsHaveALimit() throws IOException {
		write("../out/.meta", "a: 31 /outside");
		link("link", "../out");
		write(".meta", "*.x: 52 Gone\n".repeat(65));
		capsule().get("/link/a").hasOutcome(Outcome.NOT_FOUND);
		assertThat(Checks.of("/", new DirectoryResource(this.root)))
			.anyMatch((finding) -> finding.startsWith(".meta:65: withheld: a .meta file is limited"));
	}

	@Test
	void anyOtherParameterIsPassedOn() throws IOException {
		write(".meta", "a.txt: ;format=flowed");
		write("a.txt", "Text");
		capsule().gemini("/a.txt").containsText("20 text/plain; format=flowed\r\n");
	}

	@ParameterizedTest
	@ValueSource(strings = { "c#.gmi", "t:1.gmi", "a=b.gmi" })
	void aRefusalHoldsForANameWithTheSignsOfTheFormat(String name) throws IOException {
		write(".meta", "# open.gmi: 52\n#open.gmi: 52\n" + name + ": 52 # Taken down");
		write(name, "Hush");
		write("open.gmi", "Open");
		get("/" + PercentEncoding.FILE_NAME.encode(name)).hasOutcome(Outcome.GONE);
		get("/open.gmi").hasOutcome(Outcome.OK);
	}

}
