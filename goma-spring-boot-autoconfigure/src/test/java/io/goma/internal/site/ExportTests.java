package io.goma.internal.site;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.PhlogResource;
import io.goma.files.SiteExport;
import io.goma.internal.text.PercentEncoding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.entry;

/** The files of an export. The sample's tests give them to the real servers. */
class ExportTests extends HoleFixture {

	private List<String> leftOut;

	private Map<String, String> export(String home) throws IOException {
		return export(home, new SiteExport().files("/", DirectoryResource.builder(this.root).scripts(true).build()));
	}

	private Map<String, String> export(String home, SiteExport export) throws IOException {
		Map<String, String> files = new TreeMap<>();
		this.leftOut = export.run(URI.create(home), (path, content) -> {
			try (InputStream bytes = content.getInputStream()) {
				assertThat(files.put(path, new String(bytes.readAllBytes(), UTF_8))).isNull();
			}
		}).stream().map(Finding::toString).toList();
		return files;
	}

	@Test
	void aHoleKeepsItsSelectorsBelowTheBase() throws IOException {
		write("gophermap",
				"!Hole\nText\n0Note\tdocs/a note.txt\n1Page\tpage.gmi\n1Far\t\tfar.example\t70\nhWeb\tURL:https://example.org/\n");
		write("docs/a note.txt", "note");
		write("page.gmi", "=> / Home\n");
		assertThat(export("gopher:/~me")).containsOnly(entry("gophermap", """
				iHole\tTITLE\tnull.host\t1
				iText\t-\tnull.host\t1
				0Note\t/~me/docs/a%20note.txt
				1Page\t/~me/page.gmi/
				1Far\t/\tfar.example\t70
				hWeb\tURL:https://example.org/
				"""), entry("docs/a%20note.txt", "note"), entry("docs/gophermap", "1Home\t/~me/\n"),
				entry("page.gmi/gophermap", "1Home\t/~me/\n"));
		assertThat(this.leftOut).isEmpty();
	}

	@Test
	void noTextCanBecomeOneOfGophernicussDirectives() throws IOException {
		String reach = IntStream.range(980, 1030)
			.mapToObj((length) -> "x".repeat(length) + "=id")
			.collect(Collectors.joining("\n"));
		write("index.gmi", "=id\n#a\n```\n" + reach + "\n```\n=> https://example.org/" + "é".repeat(400)
				+ " Long\n=> a.txt " + "é".repeat(600) + "\n");
		write("a.txt", "a");
		String map = export("gopher:/").get("gophermap");
		assertThat(map.lines()).allMatch((line) -> line.matches("[i0].*\t.*") && line.getBytes(UTF_8).length < 1020)
			.anyMatch((line) -> line.endsWith("\t/a.txt"));
		assertThat(map.chars().filter((c) -> c == '=')).hasSize(51);
	}

	@Test
	void gemtextChangesOnlyInItsLinks() throws IOException {
		write("index.gmi",
				"#  Home \n=>\t/sub\tSub \n=> gemini://far.example/ Far\n=> draft.gmi Draft\n```\n=> /sub\n```\n");
		write("sub/index.gmi", "=> ../b.gemini#top\n");
		write("b.gemini", "B\n");
		write("draft.gmi", "---\ndraft: true\n---\nsecret");
		assertThat(export("gemini:/~me/")).containsOnly(
				entry("index.gmi",
						"#  Home \n=>\t/~me/sub/\tSub \n=> gemini://far.example/ Far\n Draft\n```\n=> /sub\n```\n"),
				entry("sub/index.gmi", "=> /~me/b.gemini.gmi#top\n"), entry("b.gemini.gmi", "B\n"));
		assertThat(this.leftOut).anyMatch((line) -> line.startsWith("draft.gmi: withheld"));
	}

	@Test
	void aWebSiteMovesToAnotherBaseWithAllItsFiles() throws IOException {
		write("index.html",
				"""
						<link rel=canonical href="https://a.example/old/"><link href=/old/s.css?v=1 rel=stylesheet>
						<a href='about#us'>é</a><img srcset="/old/a.png 1x, a.png 2x" src="data:,x"><a href="https://b.example/old/">B</a>
						<code>href="/old/"</code><script src="/old/app.js">let a = '<a href="/old/">'</script>""");
		write("about.html", "<meta http-equiv=refresh content='0; url=/old/'>");
		write("s.css", "@import '/old/t.css'; a { background: url(a.png) }");
		for (String name : List.of("a.png", "t.css", "app.js", "search.json")) {
			write(name, name);
		}
		assertThat(export("https:/new")).hasSize(7)
			.contains(entry("index.html",
					"""
							<link rel=canonical href="/new/"><link href=/new/s.css?v=1 rel=stylesheet>
							<a href='/new/about.html#us'>é</a><img srcset="/new/a.png 1x, /new/a.png 2x" src="data:,x"><a href="https://b.example/old/">B</a>
							<code>href="/old/"</code><script src="/new/app.js">let a = '<a href="/old/">'</script>"""),
					entry("about.html", "<meta http-equiv=refresh content='0; url=/new/'>"),
					entry("s.css", "@import '/new/t.css'; a { background: url(/new/a.png) }"),
					entry("search.json", "search.json"));
	}

	@Test
	void aFolderThatCannotBeListedGivesOnlyWhatIsLinked() throws IOException {
		write("index.html", "<a href=shut/linked.txt>A</a>");
		write("shut/linked.txt", "A");
		write("shut/below/known-to-few.html", "B");
		Files.setPosixFilePermissions(this.root.resolve("shut"), PosixFilePermissions.fromString("rwx--x--x"));
		assertThat(export("https:/")).containsOnlyKeys("index.html", "shut/linked.txt");
	}

	@Test
	void linksAreFoundAsABrowserFindsThem() throws IOException {
		write("index.html",
				"<a title='a > b' href='&#x2F;sub&#x2F;a.html'></a><object data=/r&amp;d.pdf></object><p style='background: url(&quot;/é.png&quot;)'><style>a{b:url(/é.png)}</style>");
		write("sub/a.html", "<base href=/other/><a href=index.html></a>");
		for (String name : List.of("other/index.html", "r&d.pdf", "é.png", "~[...a].js")) {
			writeBytes(PercentEncoding.PATH.encode(name), new byte[0]);
		}
		assertThat(export("https:/x")).containsKey("~%5B...a%5D.js")
			.contains(entry("sub/a.html", "<base href=/x/other/><a href=/x/other/></a>"), entry("index.html",
					"<a title='a > b' href='/x/sub/a.html'></a><object data=/x/r%26d.pdf></object><p style='background: url(&quot;/x/%C3%A9.png&quot;)'><style>a{b:url(/x/%C3%A9.png)}</style>"));
	}

	@ParameterizedTest
	@CsvSource({ "https:/x, /x/a/, https://a.example/b.html",
			"gemini://t.example/x, gemini://t.example/x/a/, gemini://t.example/x/b.html/" })
	void aWebSitesOwnFeedLeadsToTheExport(String home, String relative, String whole) throws IOException {
		String feed = "<rss><channel><item><link>%s</link></item><item><link>%s</link></item></channel></rss>";
		write("index.xml", feed.formatted("/a/", "https://a.example/b.html"));
		for (String name : List.of("index.html", "a/index.html", "b.html")) {
			write(name, "Text");
		}
		assertThat(export(home)).contains(entry("index.xml", feed.formatted(relative, whole)));
	}

	@ParameterizedTest
	@ValueSource(strings = { "gopher", "gemini", "https" })
	void namesThatWouldCollideLoseNothing(String scheme) throws IOException {
		List<String> names = List.of("2020-01-01-a.md", "2020-01-01-A.md", "2020-01-01-a/x.pdf", "2020-01-01-A/x.pdf",
				"tags/x.pdf", "2020-01-01-a/index.html", "B.pdf", "b.pdf", "a;b.pdf", "a_b.pdf", "~c.pdf");
		for (String name : names) {
			write(name, "word" + names.indexOf(name) + "z");
		}
		write("2020-01-02-links.md", "---\ntags: [gophermap, index.gmi, index.html, a/b, .net, '..', cgi-bin]\n---\n"
				+ names.stream().map((name) -> "[x](" + name + ")").collect(Collectors.joining("\n\n")));
		Map<String, String> files = export(scheme + ":/",
				new SiteExport().phlog("/phlog", new PhlogResource(this.root)));
		assertThat(String.join(" ", files.values()))
			.contains(IntStream.range(0, names.size()).mapToObj((i) -> "word" + i + "z").toList());
		List<String> folded = files.keySet().stream().map((path) -> path.toLowerCase(Locale.ROOT)).toList();
		assertThat(folded).doesNotHaveDuplicates()
			.noneMatch((path) -> folded.stream().anyMatch((other) -> other.startsWith(path + "/")))
			.noneMatch((path) -> path.matches("(?:.*/)?(?:\\.|cgi-bin/).*|.*%2f.*"));
	}

	@ParameterizedTest
	@CsvSource({ "gopher://t.example/~me, gopher://t.example/1/~me/phlog/2020-01-01-a/",
			"gemini://t.example:1966/, gemini://t.example:1966/phlog/2020-01-01-a/",
			"https:/b, /b/phlog/2020-01-01-a/" })
	void aFeedLinksToTheExportedPosts(String home, String link) throws IOException {
		write("2020-01-01-a.md", "---\ntitle: Tea\ntags: [green]\nnote: secret\n---\nHot <!-- secret -->");
		write("2020-01-02-b.txt", "---\nnote: secret\n---\nPlain");
		Map<String, String> files = export(home, new SiteExport().phlog("/phlog", new PhlogResource(this.root)));
		assertThat(List.of(files.get("phlog/atom.xml"), files.get("phlog/tags/green/atom.xml")))
			.allMatch((feed) -> feed.contains("<link href=\"" + link + "\"/>"));
		assertThat(files.values()).noneMatch((text) -> text.contains("secret"));
		assertThat(files.keySet()).anyMatch((path) -> path.matches("gophermap|index\\..*"));
	}

	@Test
	void whatNeedsAServerOrHasNoLinkIsLeftOutAndNamed() throws IOException {
		write("gophermap", "7Search\t/search\n0Clock\tclock.cgi\n=touch ran\n0Gone\tgone.txt\n1Old\told\n");
		write("clock.cgi", "#!/bin/sh\necho secret", "rwxr-xr-x");
		write(".meta", "old: 31 /closed/\n");
		write("closed/gophermap", "Closed to crawlers\n");
		write("robots.txt", "User-agent: *\nDisallow: /closed\n");
		write(".well-known/security.txt", "Contact");
		write("lonely.txt", "secret");
		Map<String, String> files = export("gopher:/");
		assertThat(files).containsOnlyKeys("gophermap", "old/gophermap", "closed/gophermap", "robots.txt",
				".well-known/security.txt", ".well-known/gophermap");
		assertThat(files.get("gophermap")).isEqualTo("iClock\t-\tnull.host\t1\niGone\t-\tnull.host\t1\n1Old\t/old/\n");
		assertThat(this.leftOut).map((line) -> line.split(":", 2)[0])
			.containsExactly("/search", "clock.cgi", "gophermap", "gophermap", "lonely.txt");
		assertThat(this.leftOut).contains("gophermap: broken link: /gone.txt");
		assertThat(this.root.resolve("ran")).doesNotExist();
	}

	@Test
	void aBlogWhoseConfigurationIsBrokenIsNoExportAtAll() throws IOException {
		write("hugo.toml", "title = ");
		write("content/a.md", "Text");
		assertThatIllegalStateException().isThrownBy(() -> export("gemini:/"))
			.withMessageContaining("publishes nothing");
	}

}
