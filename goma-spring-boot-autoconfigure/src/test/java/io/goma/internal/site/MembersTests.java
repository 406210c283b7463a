package io.goma.internal.site;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;

import io.goma.Outcome;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.SiteCheck;
import io.goma.files.SiteExport;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Checks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class MembersTests extends HoleFixture {

	private static final String SECRET = "TOPSECRET";

	private GopherTester stranger;

	private GopherTester ann;

	private GopherTester bob;

	@BeforeEach
	void foundAClub() throws IOException {
		write("index.gmi", "=> club/ The club");
		write("club/index.gmi", SECRET + "\n=> minutes.txt Minutes\n=> / Home");
		write("club/minutes.txt", SECRET);
		this.stranger = inEveryProtocol(DirectoryResource.builder(this.root));
		this.ann = this.stranger.withCertificate("ann");
		this.bob = this.stranger.withCertificate("bob");
		write("club/.members", fingerprint(this.ann) + "\n");
	}

	private static String fingerprint(GopherTester holder) {
		return holder.visitor().orElseThrow().fingerprint();
	}

	private static String ask(GopherTester tester, String path) {
		return new String(tester.gemini(path).bytes(), UTF_8);
	}

	@Test
	void aMemberGetsInAndOthersLearnOnlyWhatToDo() {
		assertThat(ask(this.ann, "/club/")).startsWith("20 text/gemini").contains(SECRET);
		assertThat(ask(this.ann, "/club/minutes.txt")).endsWith(SECRET);
		assertThat(ask(this.ann, "/club/none")).startsWith("51 ");
		for (String path : List.of("/club", "/club/", "/club/minutes.txt", "/club/none", "/club/.members")) {
			assertThat(ask(this.stranger, path)).startsWith("60 ");
			assertThat(ask(this.bob, path)).startsWith("61 ").endsWith(fingerprint(this.bob) + "\r\n");
		}
		assertThat(ask(this.ann, "/club/.members")).startsWith("51 ");
		get("/club/minutes.txt").hasOutcome(Outcome.FORBIDDEN).containsText("Gemini");
	}

	@Test
	void aFingerprintMayHaveAnyUsualSpelling() throws IOException {
		byte[] digest = HexFormat.of().parseHex(fingerprint(this.ann));
		String colons = HexFormat.ofDelimiter(":").withUpperCase().formatHex(digest);
		List<String> lists = List.of(colons, "sha256 Fingerprint=" + colons, "SHA256:" + fingerprint(this.ann),
				"SHA-256: " + colons.replace(':', ' '),
				"SHA256:" + Base64.getEncoder().withoutPadding().encodeToString(digest),
				Base64.getEncoder().encodeToString(digest), "\uFEFF# Ours\r\n\r\n\t" + colons + "\u00A0# Ann\r\n");
		for (int i = 0; i < lists.size(); i++) {
			write("club" + i + "/.members", lists.get(i));
			assertThat(ask(this.ann, "/club" + i + "/")).as(lists.get(i)).startsWith("20 ");
		}
	}

	@Test
	void aListThatIsEmptyOrCannotBeReadAdmitsNobodyAndTheCheckSaysSo() throws IOException {
		write("empty/.members", "");
		write("struck/.members",
				"# " + fingerprint(this.ann) + "\nno " + fingerprint(this.ann) + "\n" + fingerprint(this.ann) + "00");
		write("folder/.members/list", fingerprint(this.ann));
		write("notepad/.Members.txt", fingerprint(this.bob));
		write("gone/a.txt", SECRET);
		link("gone/.members", "nowhere");
		assertThat(List.of("empty", "struck", "folder", "notepad", "gone"))
			.allSatisfy((name) -> assertThat(ask(this.ann, "/" + name + "/")).startsWith("61 "));
		assertThat(String.join("\n", Checks.of("/", new DirectoryResource(this.root)))).contains(
				"empty/.members: it admits nobody", "gone/.members: it admits nobody",
				"struck/.members:2: this line admits nobody", "struck/.members:3: this line admits nobody");
	}

	@Test
	void aVisitorMustBeOnEveryListOnTheWay() throws IOException {
		write("club/board/.members", fingerprint(this.bob));
		write("club/both/.members", fingerprint(this.ann) + "\n" + fingerprint(this.bob));
		write("club/board/a.txt", "For the board");
		write("club/all/gophermap", "=../board/a.txt\n=../minutes.txt");
		assertThat(ask(this.ann, "/club/both/")).startsWith("20 ");
		assertThat(ask(this.ann, "/club/board/a.txt")).startsWith("61 ");
		assertThat(ask(this.ann, "/club/all/")).contains(SECRET).doesNotContain("For the board");
		assertThat(ask(this.bob, "/club/board/a.txt")).startsWith("61 ");
	}

	@Test
	void aChangeToTheListCountsWithoutARestart() throws IOException {
		write("open/a.txt", "Open");
		assertThat(ask(this.stranger, "/open/a.txt")).endsWith("Open");
		assertThat(ask(this.ann, "/club/")).startsWith("20 ");
		write("club/.members", fingerprint(this.bob));
		write("open/.members", "");
		await().untilAsserted(() -> {
			assertThat(ask(this.ann, "/club/")).startsWith("61 ");
			assertThat(ask(this.bob, "/club/")).startsWith("20 ");
			assertThat(ask(this.stranger, "/open/a.txt")).startsWith("60 ");
		});
	}

	@Test
	void aWholeSiteAndAPhlogWithinAnAreaAreClosedToo() throws IOException {
		write("club/posts/2020-01-01-a.md", SECRET);
		assertThat(ask(inEveryProtocol(DirectoryResource.builder(this.root.resolve("club/posts"))), "/2020-01-01-a.md"))
			.startsWith("60 ");
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.phlog.root=" + this.root + "/club/posts",
					"goma.gemini.enabled=true")
			.run((context) -> {
				GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
				for (String path : List.of("/phlog", "/phlog/atom.xml", "/phlog/2020-01-01-a")) {
					assertThat(ask(tester, path)).startsWith("60 ");
				}
				assertThat(ask(tester.withCertificate("ann"), "/phlog/2020-01-01-a")).contains(SECRET);
			});
		assertThat(ask(inEveryProtocol(DirectoryResource.builder(this.root.resolve("club"))), "/")).startsWith("60 ");
	}

	@Test
	void theCheckFollowsLinksIntoAnAreaAndWithinIt() throws IOException {
		assertThat(new SiteCheck().files("/", new DirectoryResource(this.root)).run()).singleElement()
			.returns(Finding.Kind.WITHHELD, Finding::kind)
			.returns("club", Finding::file);
		write("club/more.gmi", "=> lost.txt");
		assertThat(Checks.of("/", new DirectoryResource(this.root)))
			.contains("club/more.gmi:1: broken link: /club/lost.txt");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					atom.xml | <feed><entry><link href='gemini://a.example/club/n.txt'/>TOPSECRET</entry></feed> | <feed></feed>
					feed | <rss><item><link>gopher://a.example/0/club/n.txt</link>TOPSECRET</item></rss> | <rss></rss>
					sitemap.xml | <urlset><url><loc>https://a.example/blog/club/TOPSECRET</loc></url></urlset> | <urlset></urlset>
					feed.json | {"items": [{"url": "/club/n.txt", "content_text": "TOPSECRET"}]} | ''
					data.json | {"url": "/clubs/"} | {"url": "/clubs/"}
					""")
	void aFeedOfTheSitesOwnHasNothingOfIt(String name, String text, String sent) throws IOException {
		write(name, text);
		assertThat(raw("/" + name)).isEqualTo(sent);
	}

	@Test
	void aBuiltSitesFeedAndAnExportHaveNothingOfIt() throws IOException {
		Files.delete(this.root.resolve("index.gmi"));
		write("index.html",
				"<link rel=canonical href=https://a.example/><a href=club/>Club</a><a href=index.xml>Feed</a>");
		write("open/index.html", "<p>Open");
		write("index.xml", "<rss><channel><item><link>https://a.example/club/minutes.txt</link><title>" + SECRET
				+ "</title></item><item><link>https://a.example/open/</link><title>Cr\u00e8me</title></item></channel></rss>");
		assertThat(raw("/index.xml")).isEqualTo(
				"<rss><channel><item><link>https://a.example/open/</link><title>Cr\u00e8me</title></item></channel></rss>");
		for (String scheme : List.of("gopher", "gemini", "https")) {
			List<String> files = new ArrayList<>();
			new SiteExport().files("/", new DirectoryResource(this.root))
				.run(URI.create(scheme + "://b.example/"), (path, content) -> files
					.add(path + new String(content.getInputStream().readAllBytes(), UTF_8)));
			assertThat(files).anyMatch((file) -> file.startsWith("index.xml"))
				.noneMatch((file) -> file.startsWith("club") || file.contains(SECRET));
		}
	}

}
