package io.goma.internal.site.phlog;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

import javax.xml.parsers.DocumentBuilderFactory;

import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Checks;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class PhlogTests {

	@RegisterExtension
	final Servers servers = new Servers();

	@TempDir
	Path root;

	private PhlogResource phlog;

	private GopherServer server;

	@BeforeEach
	void serve() throws IOException {
		this.phlog = new PhlogResource(DirectoryResource.builder(Files.createDirectory(this.root.resolve("posts"))),
				"Notes");
		this.server = this.servers.start(
				DispatchTable.builder()
					.route("/phlog/*", this.phlog)
					.route("/a/b/*", this.phlog)
					.route("/*", DirectoryResource.builder(this.root).withholdDraftsOf(this.phlog).build()),
				(builder) -> builder.http(true).advertisedHost("hole.example").advertisedPort(7070));
	}

	private Path write(String name, String text) throws IOException {
		Path file = this.root.resolve("posts").resolve(name);
		Files.createDirectories(file.getParent());
		return Files.writeString(file, text);
	}

	private GopherResponse get(String selector) {
		return GopherTester.connect(this.server).get(selector);
	}

	private List<String> links(String selector) {
		return get(selector).menu()
			.stream()
			.filter((item) -> item.type().isLink())
			.map((item) -> item.type().code() + item.label() + " > " + item.selector())
			.toList();
	}

	@Test
	void aHomePageWithNoTitleIsCalledHomeEvenIfItsSelectorHasAnExtension() throws IOException {
		write("index.txt", "Welcome");
		write("2025-01-05/index.md", "");
		assertThat(links("/phlog")).contains("0Home > /phlog/index.txt", "12025-01-05 Untitled > /phlog/2025-01-05");
	}

	@Test
	void theIndexHasTheNewestFirstAndLeadsToYearsAndTags() throws IOException {
		write("gophermap", "Welcome\n");
		write("20240105-old_one.txt", "Old");
		write("2025-01-05_jekyll.markdown", "---\ntitle: 'A: title'\ntags: c/c++ Go\n---\nText");
		write("deep/hugo.md",
				"+++\ntitle = \"Hugo\"\ndate = 2025-03-01T23:30:00-08:00\ncategories = [\"two words\"]\n+++\nText");
		write("bundle/index.md", "---\ndate: \"2025-02-01 10:00:00 +0100\"\n---\n# From *heading*\n\nText");
		write("2023-01-01-map/gophermap", "A map");
		write("_index.md", "No post");
		write("undated.txt", "");
		assertThat(get("/phlog").menu().get(0).label()).isEqualTo("Welcome");
		assertThat(links("/phlog")).containsExactly("12025-03-01 Hugo > /phlog/deep/hugo",
				"12025-02-01 From heading > /phlog/bundle", "12025-01-05 A: title > /phlog/2025-01-05_jekyll",
				"02024-01-05 old one > /phlog/20240105-old_one.txt", "12023-01-01 map > /phlog/2023-01-01-map",
				"0undated > /phlog/undated.txt", "12025 > /phlog/archive/2025", "12024 > /phlog/archive/2024",
				"12023 > /phlog/archive/2023", "1c/c++ > /phlog/tags/c~~2Fc%2B%2B", "1go > /phlog/tags/go",
				"1two words > /phlog/tags/two%20words", "0Atom feed > /phlog/atom.xml");
		get("/phlog").menu()
			.stream()
			.filter((item) -> item.type().isLink())
			.forEach((item) -> get(item.selector()).hasOutcome(Outcome.OK));
		assertThat(links("/a/b/tags/two words")).containsExactly("12025-03-01 Hugo > /a/b/deep/hugo",
				"0Atom feed of this tag > /a/b/tags/two%20words/atom.xml", "1Notes > /a/b");
	}

	@Test
	void everyPostOfALargePhlogCanBeReached() throws IOException {
		for (int i = 0; i < 60; i++) {
			write("2020-01-01-p" + i + ".md", "---\ntags: [t" + i + "]\n---\n");
		}
		assertThat(links("/phlog")).hasSize(53).contains("1By tag > /phlog/tags");
		assertThat(links("/phlog/archive/2020")).hasSize(61);
		assertThat(links("/phlog/tags")).hasSize(61);
		assertThat(get("/phlog/atom.xml").text().split("<entry>", -1)).hasSize(21);
	}

	@Test
	void textAndSourcesGoOutExactAndOtherFilesByTheRulesOfAHole() throws IOException {
		String text = "  drawn   by\thand\n.\n" + "long ".repeat(40);
		write("2025-01-01-a.txt", text);
		write("b.md", text);
		write(".secret.md", text);
		assertThat(get("/phlog/2025-01-01-a.txt").bytes()).isEqualTo(get("/phlog/b.md").bytes())
			.isEqualTo(text.getBytes(UTF_8));
		Stream.of(".secret.md", ".secret", "../posts/b.md")
			.forEach((path) -> get("/phlog/" + path).hasOutcome(Outcome.NOT_FOUND));
	}

	@Test
	void linksWrittenForJekyllAndHugoLeadToPostsAndPictures() throws IOException {
		write("2025-01-01-other.md", "Other");
		write("pics/a b.png", "");
		write("trip/index.md", """
				[a](../2025-01-01-other.md#top) [b]({% post_url 2025-01-01-other %}) [c]({{< relref "other.md" >}})
				[d]({{ site.baseurl }}/2025/01/01/other.html) ![e]({{ "/blog/pics/a%20b.png" | relative_url }})
				{{< figure src="map.gif" alt="f" >}} [g](/about.txt) [h](gone.md) `{% link x %}`{: .big}
				{% comment %}private{% endcomment %}

				{% highlight c %}
				  int {{ site.url }};
				{% endhighlight %}
				""");
		write("trip/map.gif", "");
		String other = " > /phlog/2025-01-01-other";
		assertThat(links("/phlog/trip/")).containsExactly("1[1] a" + other, "1[2] b" + other, "1[3] c" + other,
				"1[4] d" + other, "I[5] e > /phlog/pics/a b.png", "g[6] f > /phlog/trip/map.gif", "0[7] g > /about.txt",
				"1Notes > /phlog");
		assertThat(get("/phlog/trip").text()).contains("`{% link x %}`\t", "i      int {{ site.url }};")
			.doesNotContain("private", "highlight");
	}

	@Test
	void aBrowserGetsAllThatAPostSays() throws IOException {
		write("2025-01-01-p.md", """
				---
				title: Tea
				tags: [drink]
				---
				A [link](q.md#end "Tip") and a note.[^b] ![Far](https://example.org/a.png)

				[^a]: Unused.
				[^b]: Used.

				7. seven

				| a | b |
				|---|--:|
				| c | d |

				```java
				int x;
				```
				""");
		write("q.md", "");
		assertThat(Wire.ask(this.server, Wire.http("GET", "/phlog/2025-01-01-p", ""))).containsSubsequence(
				"img-src 'self' https:", "<title>Tea</title>", "<nav><a href=\"/phlog\">Notes</a></nav>",
				"<article>\n<h1>Tea</h1>", "<time>2025-01-01</time>", "<a href=\"/phlog/q#end\" title=\"Tip\">link</a>",
				"<a href=\"#fn-b\" id=\"fnref-b\">1</a>", "<img src=\"https://example.org/a.png\" alt=\"Far\" />",
				"<ol start=\"7\">\n<li>seven</li>", "<td align=\"right\">d</td>",
				"<code class=\"language-java\">int x;", "<li id=\"fn-b\">\n<p>Used.</p>\n<a href=\"#fnref-b\"",
				"Unused.", "href=\"/phlog/tags/drink\"", "</article>", "<footer><a href=\"/phlog/atom.xml\">");
	}

	@Test
	void aBrowserGetsAPageToWhichAPostCanAddNoMarkup() throws IOException {
		write("p.md",
				"---\ntitle: \"<b>\\tT\"\ntags: ['\"><i>']\n---\n## Part\n\n*Hi* <span onclick=x>there</span> [a](javascript:x) ![p](p.png) [up](#part)<script>x()</script>");
		write("p.png", "");
		assertThat(Wire.ask(this.server, Wire.http("GET", "/phlog/p", "")))
			.contains("text/html;charset=UTF-8", "default-src 'none'", "<h1>&lt;b&gt; T</h1>", "<h2 id=\"part\">",
					"<em>Hi</em> there a <img src=\"/phlog/p.png\" alt=\"p\" /> <a href=\"#part\">")
			.doesNotContain("<b>", "<i>", "onclick", "javascript", "<script");
	}

	@Test
	void theFeedIsXmlWithLinksInTheReadersSchemeAndTheSameIds() throws Exception {
		write("2025-01-01-a.txt", "1 < 2\u0001\n.\n");
		write("2025-01-02-b.md", "[a](2025-01-01-a.txt) ]]>");
		String gopher = new String(get("/phlog/atom.xml").bytes(), UTF_8);
		String http = Wire.ask(this.server, Wire.http("GET", "/phlog/atom.xml", ""));
		assertThat(gopher).startsWith("<?xml")
			.endsWith("</feed>\n")
			.contains("\"gopher://hole.example:7070/1/phlog/2025-01-02-b\"");
		assertThat(DocumentBuilderFactory.newInstance()
			.newDocumentBuilder()
			.parse(new ByteArrayInputStream(gopher.getBytes(UTF_8)))
			.getDocumentElement()
			.getTextContent())
			.contains("<pre>1 &lt; 2", "<a href=\"gopher://hole.example:7070/0/phlog/2025-01-01-a.txt\">");
		assertThat(http).contains("application/atom+xml", "\"http://hole.example:7070/phlog/2025-01-02-b\"");
		// Readers have stored this id.
		assertThat(List.of(gopher, http)).allMatch((feed) -> feed
			.contains("<id>urn:uuid:" + UUID.nameUUIDFromBytes("hole.example post 2025-01-02-b".getBytes(UTF_8))));
	}

	@ParameterizedTest
	@ValueSource(strings = { "---\ndraft: true\n---", "+++\ndraft = true\n+++", "---\npublished: false\n---",
			"\uFEFF\r\n--- \r\nDraft: Yes\r\n---", "---\ndate: 2999-01-01\n---", "---\ndate: January 5, 2999\n---",
			"+++\npublishDate = 2999-01-01\ndate = 2020-01-01\n+++", "---\nexpiryDate: 2020-01-01\n---",
			"---\ndraft: perhaps\n---", "---\ntitle: [\ndraft: true\n---", "---\ntitle: a\n\ndraft: true",
			"---\ndraft true\n---", "---\ntitle: 'a\n  draft: true\n---", "{\n\"draft\": true\n}",
			"---\ndraft: false\ndraft: true\n---", "---\ntitle: a: b\ndate: 2999-01-01\n---" })
	void whatIsOrMayBeADraftAppearsNowhere(String head) throws IOException {
		List<String> files = List.of("hush.md", "hush.md~", "hush.txt", "hush/index.md");
		for (String name : files) {
			write(name, head + "\nhush");
		}
		List<String> attached = List.of("hush/a.png", "hush.md.abstract", "hush.abstract", "_drafts/hush.md",
				"2999-01-01-hush.txt", "2999-01-01-hush/gophermap");
		for (String name : attached) {
			write(name, "hush");
		}
		Files.createSymbolicLink(this.root.resolve("posts/link.png"), Path.of("hush/a.png"));
		for (String mount : List.of("/phlog/", "/posts/")) {
			Stream.of(files, attached, List.of("hush", "link.png"))
				.flatMap(List::stream)
				.forEach((name) -> get(mount + name).hasOutcome(Outcome.NOT_FOUND));
		}
		Stream.of("/phlog", "/phlog/atom.xml", "/posts", "/phlog\t$")
			.forEach((page) -> assertThat(get(page).hasOutcome(Outcome.OK).text()).doesNotContain("hush"));
	}

	@Test
	void aPostShowsOnceItIsAddedEditedOrDueAndGoesOnceItIsADraft() throws IOException {
		get("/phlog").containsText("Nothing has been published");
		write("a.md", "One");
		write("due.md", "---\ndate: " + Instant.now().plusSeconds(2) + "\n---\n");
		await().untilAsserted(() -> get("/phlog/a").containsText("One"));
		write("a.md", "Two");
		await().untilAsserted(() -> get("/phlog/a").containsText("Two"));
		write("a.md", "---\ndraft: true\n---\n");
		await()
			.untilAsserted(() -> assertThat(get("/phlog").text()).contains("/phlog/due").doesNotContain("/phlog/a\t"));
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void aBadPostIsPublishedLoggedOnceAndNamedByTheCheck(CapturedOutput output) throws IOException {
		write("2025-01-01-broken.md", "---\ntitle: Colons: everywhere\ndraft: false\n---\nText");
		write("2025-01-02-date.md", "---\ndate: 2025-02-30\n---\nText");
		Files.write(write("2025-01-03-latin.md", ""), "Café".getBytes(ISO_8859_1));
		Files.write(write("2025-01-04-wide.md", ""),
				"---\r\ntitle: Wide\r\n---\r\nText".getBytes(StandardCharsets.UTF_16));
		write("2025-01-05-huge.md", "x ".repeat(300_000));
		write("2025-01-06-rule.txt", "---\nA heading between rules\n---\n");
		write("2025-01-07-deep.md", "+++\na = " + "[".repeat(20_000) + "\n+++\n");
		write("unsure.md", "---\ndraft: soon\n---\n");
		write("fine.md", "---\ndraft: true\n---\n");
		assertThat(links("/phlog")).extracting((link) -> link.split(" > ", 2)[0])
			.startsWith("12025-01-07 deep", "02025-01-06 rule", "02025-01-05 huge", "12025-01-04 Wide",
					"12025-01-03 latin", "12025-01-02 date", "12025-01-01 Colons: everywhere");
		get("/phlog/2025-01-03-latin").containsText("Caf\uFFFD");
		assertThat(output.getAll()).containsOnlyOnce("2025-01-01-broken.md: broken front matter");
		assertThat(Checks.of("/phlog", this.phlog)).extracting((finding) -> finding.replaceFirst(":.*", ""))
			.containsExactly("2025-01-01-broken.md", "2025-01-02-date.md", "2025-01-03-latin.md", "2025-01-05-huge.md",
					"2025-01-07-deep.md", "fine.md", "unsure.md");
	}

	@Test
	void geminiGetsAPostAsGemtextAndTheIndexAsAFeed() throws IOException {
		write("2025-01-01-a.md", "## Part\n\n" + "word\n".repeat(20)
				+ "[far](https://example.org/)\n\n- one\n- two\n\n> said\n\n\\# text  \n=> /text\n\n~~~\n```\n~~~");
		GopherTester tester = GopherTester.inProcess(DispatchTable.builder().route("/*", this.phlog).build());
		assertThat(tester.gemini("/2025-01-01-a").text()).isEqualTo("20 text/gemini\r\n# a\n2025-01-01\n\n## Part\n\n"
				+ "word ".repeat(20)
				+ "far[1]\n=> https://example.org/ [1] far\n\n* one\n* two\n\n> said\n\n # text\n => /text\n\n```\n ```\n```\n\n=> / Notes\n");
		tester.gemini("/").containsText("# Notes\n\n=> /2025-01-01-a 2025-01-01 a\n");
		tester.gemini("/atom.xml").containsText("\"gemini://127.0.0.1:7070/2025-01-01-a\"");
	}

	@Test
	void aTitleInLiquidIsNotRepeatedAndAPermalinkGivesADate() throws IOException {
		write("a.md",
				"---\ntitle: A *star*\npermalink: /blog/2019/03/04/a/\n---\n{{ page.title }}\n===\n\nOn {{ page.title }}.");
		assertThat(get("/phlog/a").menu()).extracting(MenuItem::label)
			.containsExactly("A *star*", "2019-03-04", "", "On A *star*.", "", "Notes");
	}

	@Test
	void aPhlogThatHasLainStillNoticesTheClockAndAnEditThatKeepsTheSize() throws IOException {
		Path edited = write("a.md", "---\ntitle: One\n---\n");
		for (Path path : List.of(edited, write("due.md", "---\ndate: " + Instant.now().plusSeconds(3) + "\n---\n"),
				this.root.resolve("posts"))) {
			Files.setLastModifiedTime(path, FileTime.fromMillis(0));
		}
		assertThat(get("/phlog").text()).contains("One").doesNotContain("/phlog/due");
		await().untilAsserted(() -> get("/phlog").containsText("/phlog/due"));
		Files.setLastModifiedTime(write("a.md", "---\ntitle: Two\n---\n"), FileTime.fromMillis(1));
		await().untilAsserted(() -> get("/phlog").containsText("Two"));
	}

}
