package io.goma.internal.site;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

import io.goma.Outcome;
import io.goma.SearchSource;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.SiteCheck;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;
import static org.awaitility.Awaitility.await;

/** A generator's output, or hand-written HTML, as each kind of client gets it. */
class WebsiteTests extends HoleFixture {

	private static final String FEED = """
			<rss><channel><title>Tea notes</title>
			<item><title>About</title><link>https://tea.example%1$s/about.html</link><pubDate>Mon, 01 Jan 0001 00:00:00 +0000</pubDate></item>
			<item><title>Green &amp; black</title><link>https://tea.example%1$s/posts/tea/</link><pubDate>Mon, 05 Jan 2026 23:30:00 -0500</pubDate></item>
			<item><title>Gone</title><link>https://tea.example%1$s/posts/gone/</link><pubDate>Tue, 06 Jan 2026 10:00:00 GMT</pubDate></item>
			</channel></rss>""";

	private GopherTester site() {
		return inEveryProtocol(DirectoryResource.builder(this.root));
	}

	private void blog(String base) throws IOException {
		String frame = """
				<!doctype html><title>%%s | Tea notes</title><link rel=stylesheet href="%1$s/site.css?v=2">
				<link rel=alternate type="application/rss+xml" href="%1$s/index.xml">
				<nav><a href="%1$s/">Home</a><a href="%1$s/about">About</a><a href="https://friend.example/">Friend</a></nav>
				%%s<footer>Made with care</footer>"""
			.formatted(base.replace("%", "%%"));
		write("index.html", frame.formatted("Home", "<main><p>Welcome</p></main>"));
		write("about.html",
				frame.formatted("About", "<main><h1>About</h1><p>We have been drinking tea for years.</p></main>"));
		write("posts/tea/index.html",
				frame.formatted("Tea",
						"""
								<article><h1>Green &amp; black</h1><div class=post-content>
								<p>See <a href="https://www.tea.example%1$s/about.html#us">us</a> and <a href="https://tea.example%1$s/none/">more</a>.</p>
								<figure><img src="a%%20cup.png" alt="A cup"><figcaption>Still hot</figcaption></figure>
								</div></article><aside>Tags: <a href="%1$s/tags/cgi/">CGI</a></aside>"""
							.formatted(base)));
		write("tags/cgi/index.html", frame.formatted("CGI", "<main>One post</main>"));
		write("posts/tea/a cup.png", "picture");
		write("site.css", "body {}");
		write("index.xml", FEED.formatted(base));
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "/blog", "/~me/my%20blog" })
	void aPostIsItsTitleItsTextAndTheLinksThatTheHomePageLacks(String base) throws IOException {
		blog(base);
		assertThat(menu("/posts/tea/")).containsExactly("iGreen & black", "i2026-01-05", "i", "iSee us[1] and more[2].",
				"1[1] us > /about.html", "h[2] more > URL:https://tea.example" + base + "/none/", "i",
				"I[3] A cup > /posts/tea/a cup.png", "i", "iStill hot", "i", "1CGI > /tags/cgi/", "1Tea notes > /");
		assertThat(menu("/tags/cgi/")).contains("iOne post");
		assertThat(menu("/about.html")).startsWith("iAbout", "i", "iWe have been drinking tea for years.");
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "/blog" })
	void theHomePageKeepsItsNavigationAndListsTheFeedsPostsByDate(String base) throws IOException {
		blog(base);
		site().gemini("/").containsText("""
				# Tea notes

				Welcome

				Made with care

				## Newest posts
				=> /posts/tea/ 2026-01-05 Green & black

				=> /about.html About
				=> https://friend.example/ Friend
				=> /index.xml Web feed
				""");
	}

	@ParameterizedTest
	@ValueSource(strings = { "", "/blog", "/~me/my%20blog" })
	void aBrowserGetsTheFilesUnchangedWhereTheirLinksLead(String base) throws IOException {
		blog(base);
		write("app.js", "let a");
		write("notes.txt", "plain");
		GopherTester site = site();
		Map.of("/", "index.html", "/posts/tea/", "posts/tea/index.html", "/about", "about.html", "/site.css?v=2",
				"site.css", "/notes.txt", "notes.txt")
			.forEach((path, file) -> assertThat(site.html(base + path).text())
				.endsWith("\r\n\r\n" + contentOf(this.root.resolve(file).toFile())));
		assertThat(site.send("GET " + base + "/posts/tea HTTP/1.0\r\n\r\n").text()).startsWith("HTTP/1.1 301")
			.contains("Location: " + base + "/posts/tea/\r\n");
		assertThat(site.send("GET /app.js HTTP/1.0\r\n\r\n").text()).contains("Content-Type: text/javascript");
	}

	@Test
	void aSecurityRuleMayNameAPageAsTheSitesOwnLinksDo() throws IOException {
		blog("/blog");
		SiteAddress about = new SiteAddress("", "about.html", SiteAddress.Audience.plainest("", 0));
		assertThat(new DirectoryResource(this.root).site().site().resolve(about).webSelectors())
			.containsOnly("/about.html", "/about", "/blog/about.html", "/blog/about");
	}

	@Test
	void theBaseIsFoundWithNoFeedToo() throws IOException {
		blog("/blog");
		Files.delete(this.root.resolve("index.xml"));
		assertThat(menu("/")).contains("1About > /about.html");
	}

	@Test
	void aSiteMayBeAFolderOfAHoleWhichIsMountedAnywhere() throws IOException {
		write("gophermap", "1Blog\tblog/\n");
		write("blog/index.html", "<title>Blog</title><p><a href=/a.html>A</a></p>");
		write("blog/a.html", "<p>Text</p>");
		write("blog/old.html", "<meta http-equiv=refresh content='0; url=/a.html'>");
		serve("/pub/*", UnaryOperator.identity());
		assertThat(menu("/pub/blog/")).contains("1A > /pub/blog/a.html");
		assertThat(menu("/pub/blog/old.html")).anyMatch((line) -> line.matches("1.* > /pub/blog/a.html/"));
		assertThat(menu("/pub/blog/a.html/")).contains("iText");
	}

	@Test
	void itsHomePageAndItsFeedMayBeLinksToFilesElsewhere() throws IOException {
		write("gophermap", "1Blog\tmy-long-blog/\n");
		write("a", "<p><a href=b.html>B</a></p>");
		write("f/all.atom.xml", "<feed/>");
		write("my-long-blog/b.html", "Text");
		link("my-long-blog/index.html", "../a");
		link("my-long-blog/feeds", "../f");
		assertThat(menu("/my-long-blog")).contains("1B > /my-long-blog/b.html");
	}

	@Test
	void theHomePageListsFiftyPostsAndAnOlderOneKeepsItsTitle() throws IOException {
		write("index.html", "Home");
		StringBuilder feed = new StringBuilder("<rss><channel>");
		for (int year = 1970; year <= 2020; year++) {
			write(year + ".html", "Text");
			feed.append("<item><title>In %1$d</title><link>/%1$d.html</link><pubDate>%1$d-01-05</pubDate></item>"
				.formatted(year));
		}
		write("rss.xml", feed.toString());
		assertThat(menu("/")).filteredOn((line) -> line.contains("-01-05 In "))
			.hasSize(50)
			.startsWith("12020-01-05 In 2020 > /2020.html");
		assertThat(menu("/1970.html")).startsWith("iIn 1970");
	}

	@Test
	void anAtomFeedGivesTheSearchItsTitlesAndNoThemeIsSearched() throws Exception {
		blog("");
		Files.delete(this.root.resolve("index.xml"));
		write("atom.xml",
				"""
						<feed xmlns="http://www.w3.org/2005/Atom"><title>Tea</title><entry><title type="html">&lt;b>Best&lt;/b> tea</title>
						<link rel="replies" href="https://tea.example/about.html"/><link href="https://tea.example/posts/tea/"/>
						<updated>2026-02-01T00:00:00Z</updated><content>Still hot</content></entry></feed>""");
		Map<String, String> texts = new HashMap<>();
		for (SearchSource.Document document : new DirectoryResource(this.root).searchSource("/").documents().toList()) {
			texts.put(document.item().label(), document.text().call());
		}
		assertThat(texts.get("Best tea")).contains("Still hot").doesNotContain("Made with care", "CGI");
		assertThat(texts.values()).filteredOn((text) -> text.contains("Still hot")).hasSize(1);
	}

	@ParameterizedTest
	@ValueSource(strings = {
			"<table class=lntable><tr><td><pre><code><span class=lnt>1\n</span><span class=lnt>2\n</span></code></pre><td><pre><code>7\n\n  b\n</code></pre></table>",
			"<pre><code><span style='display:flex'><span style='-webkit-user-select:none'>1</span><span>7\n</span></span><span style='user-select:none'>2</span>\n<span class=ln>3</span>  b</code></pre>",
			"<pre><code><table class=rouge-table><tr><td class=gutter><pre class=lineno>1\n2\n3</pre><td><pre>7\n\n  b\n</pre></table></code></pre>",
			"<pre><code><table><tr><td>1<td><span>7\n</span><tr><td>2<td><span>\n</span><tr><td>3<td><span>  b\n</span></table></code></pre>",
			"<figure><table><tr><td class=gutter><pre><span class=line>1</span><br><span class=line>2</span></pre><td><pre><span>7</span><br><span></span><br><span>  b</span><br></pre></table></figure>",
			"<pre><div class=line>7</div><div class=line></div><div class=line>  b</div></pre>",
			"<pre><span class=linenos>1</span>7\n<span class=linenos>2</span>\n<span aria-hidden=true>3</span>  b</pre>" })
	void codeKeepsItsLinesAndLosesTheirNumbers(String listing) throws IOException {
		write("index.html", listing);
		site().gemini("/").containsText("gemini\r\n```\n7\n\n  b\n```\n");
	}

	@Test
	void tablesAndFootnotesSurviveAndOrnamentsDoNot() throws IOException {
		write("index.html", """
				<h2 id=a>Kinds<a href="#a">#</a></h2>
				<table><tr><th>No<th>Tea<tr><td>1<td>Green</table>
				<p>Hot<sup><a href="#fn:1">1</a></sup></p>
				<ol><li id="fn:1"><p>Not boiling. <a href="#fnref:1">↩</a></p></ol>""");
		assertThat(site().gemini("/").text()).contains("## Kinds\n", "Hot[^1]\n", "[^1] Not boiling.\n")
			.containsPattern("1 +Green");
	}

	@Test
	void aListOfPostsKeepsThemAllAndAPageKeepsTextOutsideItsArticle() throws IOException {
		write("index.html", "Home");
		write("list.html",
				"<main><article><div class=entry-content>First</div></article><article><div class=entry-content>Second</div></article></main>");
		write("loose.html", "<p>Most of what its author has to say stands here.</p><article>An aside</article>");
		assertThat(menu("/list.html")).contains("iFirst", "iSecond");
		assertThat(menu("/loose.html")).contains("iMost of what its author has to say stands here.", "iAn aside");
	}

	@Test
	void whatAThemePutsBesideTheTextIsKept() throws IOException {
		blog("");
		String lead = "word ".repeat(25).strip();
		write("posts/tea/index.html",
				"""
						<article><p>By us</p><p>%s</p><figure><picture><source srcset="a%%20cup.png 1x"><img src=gone.png alt=Cup></picture></figure>
						<div class=post-content><p>Hot<a href=#n><sup>1</sup></a></p>
						<table><tr><td><pre>3</pre><td><pre>6</pre></table></div><ol><li id=n>Very</ol></article>"""
					.formatted(lead));
		assertThat(site().gemini("/posts/tea/").text())
			.contains(lead, "=> /posts/tea/a%20cup.png [1] Cup", "```\n3\n```", "[^1] Very")
			.doesNotContain("By us");
	}

	@Test
	void aNoteForBrowsersHidesNoListingAndNoCapsule() throws IOException {
		write("files/index.html", "<p>Use a Gopher client</p>");
		write("files/a.txt", "A");
		write("index.html", "<p>Use a Gemini client</p>");
		write("index.gmi", "# Capsule\n");
		write("atom.xml", "<feed/>");
		assertThat(menu("/files")).contains("iUse a Gopher client", "0a.txt > /files/a.txt");
		site().html("/").containsText("<h1>Capsule</h1>");
	}

	@Test
	void aPageThatOnlyRedirectsIsARedirect() throws IOException {
		blog("/blog");
		write("old/index.html", "<meta http-equiv=Refresh content='0; URL=https://tea.example/blog/posts/tea/'>Moved");
		write("away.html", "<noscript><meta http-equiv=refresh content='0;url=https://friend.example/a b'></noscript>");
		write("clock.html", "<meta http-equiv=refresh content='60; url=/'><p>Noon");
		GopherTester site = site();
		assertThat(site.gemini("/old/").text()).isEqualTo("31 /posts/tea/\r\n");
		assertThat(site.gemini("/away.html").text()).isEqualTo("31 https://friend.example/a%20b\r\n");
		assertThat(menu("/old/")).anyMatch((line) -> line.matches("1.* > /posts/tea/"));
		site.html("/old/").hasOutcome(Outcome.OK).containsText("Moved");
		site.gemini("/clock.html").containsText("Noon");
	}

	@Test
	void aHomePageThatRedirectsToALanguageHasItsFeedThere() throws IOException {
		write("index.html", "<meta http-equiv=refresh content='0; url=https://tea.example/blog/en/'>");
		write("en/index.html", "<link rel=alternate type=application/rss+xml href=/blog/en/rss.xml>Welcome");
		write("en/rss.xml", FEED.formatted("/blog/en"));
		write("en/posts/tea/index.html", "Tea");
		assertThat(menu("/en/")).contains("12026-01-05 Green & black > /en/posts/tea/");
		assertThat(menu("/en/posts/tea/")).endsWith("1Tea notes > /en/");
	}

	@Test
	void whatAMapOffersAsHtmlStaysAFile() throws IOException {
		write("gophermap", "hOwn\town/index.html\nhOne\tweb/one.html\n");
		write("index.html", "<p>For browsers</p>");
		write("other/gophermap", "hTwo\t/web/two.html\n");
		for (String name : List.of("own/index.html", "own/next.html", "web/index.html", "web/one.html",
				"web/two.html")) {
			write(name, "<p>Text</p>");
		}
		assertThat(menu("/")).startsWith("hOwn > /own/index.html", "hOne > /web/one.html");
		assertThat(List.of("/own/index.html", "/own/next.html", "/web/one.html"))
			.allSatisfy((selector) -> assertThat(raw(selector)).isEqualTo("<p>Text</p>"));
		assertThat(menu("/other")).containsExactly("1Two > /web/two.html");
	}

	@Test
	void aKeepersOwnMenuStandsInForTheHomePageButInABrowser() throws IOException {
		blog("");
		write("gophermap", "1Tea\t/posts/tea/\n");
		assertThat(menu("/")).containsExactly("1Tea > /posts/tea/");
		assertThat(menu("/tags/cgi/")).contains("1About > /about.html");
		site().html("/").containsText("Welcome");
	}

	@Test
	void builtDraftsAndCodeAreWithheld() throws IOException {
		write("index.html", "<a href=drafts/a.html>A</a>");
		write("drafts/a.html", "secret");
		write("cgi/index.html", "");
		write("cgi/login.pl", "secret");
		write("tags/drafts/index.html", "A tag");
		GopherTester site = site();
		for (String path : List.of("/drafts/", "/drafts/a.html", "/drafts/a", "/cgi/login.pl")) {
			site.get(path).hasOutcome(Outcome.NOT_FOUND);
			site.html(path).hasOutcome(Outcome.NOT_FOUND);
		}
		site.get("/tags/drafts/").containsText("A tag");
		assertThat(new SiteCheck().files("/", new DirectoryResource(this.root)).run()).map(Finding::toString)
			.contains("index.html:1: broken link: /drafts/a.html");
	}

	@Test
	void aPageMayNameItsCharsetAndTheBaseOfItsLinks() throws IOException {
		write("index.html", "Home");
		write("b.html", "B");
		writeBytes("deep/a.html",
				"<meta charset=windows-1252><base href=/><p>Café</p><p><a href=b.html>B</a>".getBytes(ISO_8859_1));
		assertThat(menu("/deep/a.html")).contains("iCafé", "1B > /b.html");
	}

	@Test
	void aPageOverTheLimitSaysThatItIsCut() throws IOException {
		write("index.html", "<p>Start</p><!--" + "x".repeat(4 << 20) + "-->End");
		assertThat(menu("/")).contains("iStart", "3This page is too long, so the rest is left out");
	}

	@Test
	void aNewBuildShows() throws IOException {
		blog("");
		assertThat(menu("/posts/tea/")).startsWith("iGreen & black");
		write("index.xml", FEED.formatted("").replace("Green &amp; black", "Oolong"));
		await().untilAsserted(() -> assertThat(menu("/posts/tea/")).startsWith("iOolong"));
	}

}
