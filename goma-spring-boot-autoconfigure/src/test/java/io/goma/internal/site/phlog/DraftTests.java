package io.goma.internal.site.phlog;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.SearchSource;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Checks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

/** The ways in which generators keep a page from the public. */
class DraftTests {

	@TempDir
	Path root;

	private void write(String name, String text) throws IOException {
		Path file = this.root.resolve(name);
		Files.createDirectories(file.getParent());
		Files.writeString(file, text.replace("|", "\n"));
	}

	/** The phlog at /phlog, and its folder as plain files at the root. */
	private GopherTester serve() {
		PhlogResource phlog = new PhlogResource(this.root);
		return GopherTester.inProcess(DispatchTable.builder()
			.route("/phlog/*", phlog)
			.route("/*", DirectoryResource.builder(this.root).withholdDraftsOf(phlog).build())
			.build());
	}

	/** The lists that a visitor gets, and all that the search would index. */
	private String lists() throws Exception {
		GopherTester tester = serve();
		try (Stream<SearchSource.Document> documents = new PhlogResource(this.root).searchSource("/phlog")
			.documents()) {
			return Stream
				.concat(Stream.of("/", "/phlog", "/phlog/atom.xml").map((page) -> tester.get(page).text()),
						documents.map((document) -> document.item().toString()))
				.collect(Collectors.joining("\n"));
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "X-UTF-32BE-BOM",
			"windows-1252" })
	void aDraftIsWithheldInAnyEncoding(String charset) throws IOException {
		Files.write(this.root.resolve("a.md"), "---\ntitle: Café\ndraft: true\n---\nSecret".getBytes(charset));
		assertOutcome(Outcome.NOT_FOUND, "a", "a.md");
	}

	@Test
	void aDraftWithAMarkAndAStrayByteIsWithheldUnderANamedCharset() throws IOException {
		Files.write(this.root.resolve("a.md"),
				"\357\273\277---\ndraft: true\n---\nIt\222s secret".getBytes(ISO_8859_1));
		PhlogResource phlog = new PhlogResource(
				DirectoryResource.builder(this.root).charset(Charset.forName("windows-1252")), null);
		GopherTester.inProcess(GopherServer.builder(DispatchTable.builder().route("/*", phlog).build()).build())
			.get("/a.md")
			.hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void anArchiveOfATextIsNotTakenForOneInAnotherEncoding() throws IOException {
		Files.write(this.root.resolve("a.txt.gz"), new byte[] { 0x1F, (byte) 0x8B, 8, 0 });
		assertOutcome(Outcome.OK, "a.txt.gz");
	}

	private List<String> check() throws IOException {
		return Checks.of("/phlog", new PhlogResource(this.root))
			.stream()
			.filter((finding) -> !finding.contains(": no date, "))
			.toList();
	}

	private void assertOutcome(Outcome outcome, String... names) {
		GopherTester tester = serve();
		Stream.of(names)
			.forEach((name) -> Stream.of("/", "/phlog/")
				.forEach((mount) -> tester.get(mount + name).hasOutcome(outcome)));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
			md      @ Title: x|Date: 2020-01-01|Status: draft
			md      @ title: x|STATUS:   Draft
			txt     @ Status: draft
			md      @ Title: x|Status: skip
			md      @ title: x|draft: true|---
			md      @ ---|status: draft|---
			md      @ ---|status: private|---
			md      @ ---|title: a: b|status: draft|---
			md      @ ---|headless: true|---
			md      @ ---|build:|  render: never|---
			md      @ ---|_build: {render: false}|---
			md      @ +++|[build]|render = 'link'|+++
			md      @ +++|render = false|+++
			md      @ ---toml|draft = true|---
			md      @ ---json|{"draft": true}|---
			md      @ {"title": "x", "draft": true}
			md      @ ;;;|"draft": true|;;;
			md      @ ----|draft: true|----
			txt     @ -----|title: x|draft: true|-----
			md      @ <!-- -*- mode: markdown -*- -->|---|draft: true|---
			md      @ `# vim: tw=72||+++|draft = true|+++`
			md      @ ---|title: x|draft\u00A0: true|---
			md      @ ---|title: x|draft：true|---
			md      @ {"title": "x", "date": "2999-01-01"}
			md      @ ---|base: &b {draft: true}|<<: *b|---
			md      @ ---|date: 31.01.2999|---
			md      @ ---|date: 2020-01-01|expiryDate: 31.01.2021|---
			md      @ ---|unpublishdate: 2021-01-01|---
			md      @ ---|date: 4102444800|---
			md      @ ---|lastmod: 2999-01-01|---
			md      @ ---|date: next spring|---
			md      @ ---|password: hunter2|---
			org     @ `#+TITLE: x|#+DRAFT: t`
			mdx     @ ---|draft: true|---
			mdx     @ import a from 'a'||export const meta = {|  draft: true,|}
			adoc    @ ---|draft: true|---
			adoc    @ draft: true
			adoc    @ = Title|:page-published: false
			rst     @ Title|#####||:date: 2020-01-01|:status: draft
			org     @ `#+TITLE: x|#+DRAFT: true`
			html    @ <html><head>|<meta content="draft" name="status">
			unknown @ ---|draft: true|---
			""")
	void aDraftAndItsBackupsAppearNowhere(String extension, String head) throws Exception {
		String name = "hush." + extension;
		write(name, head + "||Text");
		write(name + "~", head + "||Text");
		if (!extension.equals("unknown")) {
			write(name + "-old", "An earlier text");
			assertOutcome(Outcome.NOT_FOUND, name + "-old");
		}
		assertOutcome(Outcome.NOT_FOUND, "hush", name, name + "~");
		assertThat(lists()).doesNotContain("hush");
	}

	@ParameterizedTest
	@ValueSource(strings = { "---js|{ title: 'x' }|---", "Title: x|Status: drfat", "---|build:|  render: seldom|---",
			"---|a: b: c|build:|  render: never|---", "---|a: b: c|build: {render: never}|---",
			"+++|a = |build.render = 'link'|+++" })
	void whatCannotBeToldIsWithheldAndTheCheckSaysWhy(String head) throws Exception {
		write("hush.md", head + "||Text");
		assertOutcome(Outcome.NOT_FOUND, "hush", "hush.md");
		assertThat(check()).anyMatch((finding) -> finding.startsWith("hush.md: withheld: it cannot be told"));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
			md   @ Title: x|Status: published
			md   @ ---|status: finished|render: svg|build: 12|---
			md   @ ---|headless: false|build: {render: always}|---
			md   @ How Pelican marks a draft:||Status: draft
			md   @ Title: x||Status: draft
			md   @ Note: my status, draft: true story
			txt  @ Title: x|Status: tired|Published: in a zine
			txt  @ ---hello
			json @ {|"draft": true|}
			""")
	void whatOnlyLooksLikeAMarkIsPublished(String extension, String head) throws Exception {
		write("open." + extension, head + "||Text");
		assertOutcome(Outcome.OK, "open." + extension);
		assertThat(lists()).contains("/open");
		assertThat(check()).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(strings = { "---|title: Reading list: link dump|---", "---|title: Project status: draft|---",
			"---|a: b: c|tags:|  - headless|  - cascade|---", "---|Cascade Mountains|---" })
	void norIsAWordInBrokenFrontMatterAMark(String head) throws Exception {
		write("a/_index.md", head);
		write("a/open.md", head + "||Text");
		assertOutcome(Outcome.OK, "a/open.md");
	}

	@ParameterizedTest
	@ValueSource(strings = { "---|cascade:|  draft: true|---", "+++|[cascade]|draft = true|+++",
			"+++|[[cascade]]|[cascade.build]|render = 'never'|+++", "---|cascade:|- _build:|    render: never|---",
			"---|cascade: {publishDate: 2999-01-01}|---", "---|cascade: {date: 2999-01-01}|---",
			"---|cascade: {expiryDate: 2020-01-01}|---", "+++|draft = true|+++", "---|draft: true|---",
			"---|a: b: c|cascade:|  draft: true|---", "---|cascade:|  draft: true|  target: {path: /a/**}|---" })
	void aSectionWithholdsAllThatIsBelowIt(String head) throws Exception {
		write("hush/_index.en.md", head);
		write("open.md", "Text");
		String[] below = { "hush/a.md", "hush/a.png", "hush/deep/b.txt", "hush/bundle/index.md", "hush/bundle/c.png" };
		for (String name : below) {
			write(name, "Text");
		}
		assertOutcome(Outcome.NOT_FOUND, below);
		assertOutcome(Outcome.NOT_FOUND, "hush", "hush/a");
		assertThat(lists()).contains("/phlog/open").doesNotContain("hush");
		assertThat(check()).isNotEmpty().allMatch((finding) -> finding.startsWith("hush"));
	}

	@Test
	void aPageOrANearerSectionOverridesACascade() throws Exception {
		write("_index.md", "---|cascade: {draft: true}|---");
		write("hush.md", "Text");
		write("a/hush.md", "Text");
		write("a/bundle/index.md", "---|draft: false|---");
		write("a/bundle/b.png", "");
		write("b/_index.md", "---|cascade: {draft: false}|---");
		write("b/open.md", "Text");
		assertOutcome(Outcome.OK, "a/bundle", "a/bundle/b.png", "b/open.md");
		assertOutcome(Outcome.NOT_FOUND, "hush.md", "a/hush.md");
	}

	@ParameterizedTest
	@CsvSource({ "date: 2999-01-01, date: 2020-01-01, OK", "publishDate: 2999-01-01, publishDate: 2020-01-01, OK",
			"expiryDate: 2020-01-01, expiryDate: 2999-01-01, OK",
			"publishDate: 2999-01-01, date: 2020-01-01, NOT_FOUND" })
	void aPagesDateOverridesTheSameOneInACascade(String section, String page, Outcome outcome) throws Exception {
		write("a/_index.md", "---|cascade:|  " + section + "|---");
		write("a/b.md", "---|" + page + "|---|Text");
		assertOutcome(outcome, "a/b.md");
	}

	@Test
	void aBundleThatIsNotYetOutKeepsItsOlderPages() throws Exception {
		write("hush/index.md", "---|date: 2999-01-01|---");
		write("hush/notes.md", "---|date: 2020-01-01|---|Text");
		assertOutcome(Outcome.NOT_FOUND, "hush/notes.md", "hush/notes");
		assertThat(lists()).doesNotContain("hush");
	}

	@ParameterizedTest
	@ValueSource(strings = { "---|date: 2020-01-01|draft: true|---", "+++|date = 2020-01-01|draft = true|+++",
			"---|build: {render: never}|---", "---|cascade: {draft: true, target: {kind: section}}|---",
			"---|cascade: {banner: a.png}|---" })
	void whatASectionSaysOfItselfLeavesItsPagesAlone(String head) throws Exception {
		write("a/_index.md", head);
		write("a/open.md", "Text");
		assertOutcome(Outcome.OK, "a/open.md");
	}

	@Test
	void aBundleIsWithheldIfEachOfItsLanguagesIs() throws Exception {
		for (String name : List.of("hush/index.en.md", "hush/index.fr.adoc", "open/index.en.md")) {
			write(name, "---|draft: true|---");
		}
		for (String name : List.of("hush/a.png", "open/a.png", "open/index.fr.md")) {
			write(name, "Text");
		}
		assertOutcome(Outcome.NOT_FOUND, "hush/a.png", "open/index.en.md");
		assertOutcome(Outcome.OK, "open/a.png", "open/index.fr.md");
	}

	@ParameterizedTest
	@ValueSource(strings = { "Title: x|Status: hidden", "---|status: hidden|tags: [hush]|---",
			"+++|[build]|list = 'never'|+++" })
	void aHiddenPostOpensButIsInNoIndexFeedOrSearch(String head) throws Exception {
		write("hush.md", head + "||Text");
		write("hush.md~", "Text");
		write("hush-trip/index.md", head + "||Text");
		write("hush-trip/a.png", "");
		assertOutcome(Outcome.OK, "hush.md", "hush-trip", "hush-trip/a.png");
		serve().get("/phlog/hush").containsText("Text");
		assertThat(lists()).doesNotContain("hush");
	}

	@ParameterizedTest
	@ValueSource(strings = { "drafts", "Drafts", "2020/draft", "_Drafts", "_old" })
	void aFolderOfDraftsIsWithheldAndIsNoFault(String folder) throws Exception {
		write(folder + "/2020-01-01-hush.md", "Text");
		assertOutcome(Outcome.NOT_FOUND, folder, folder + "/2020-01-01-hush.md", folder + "/2020-01-01-hush");
		assertThat(new SiteCheck().phlog("/", new PhlogResource(this.root)).run()).singleElement()
			.extracting(Finding::kind)
			.isEqualTo(Finding.Kind.WITHHELD);
	}

	@Test
	void aBundleInAFolderThatJekyllWouldSkipIsWithheld() throws Exception {
		write("_old/hush/index.md", "---|date: 2020-01-01|---|Text");
		write("_old/index.gmi", "# hush");
		assertOutcome(Outcome.NOT_FOUND, "_old/hush", "_old/hush/index.md", "_old/index.gmi");
		assertThat(lists()).doesNotContain("hush");
	}

}
