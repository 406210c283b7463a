package io.goma.internal.site.phlog;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

class PostCheckTests extends PhlogFixture {

	@Test
	void linksDatesShortcodesAndWhatIsWithheldAreNamed() throws IOException {
		write("2020-01-01-a.md",
				"---\ntitle: A\n---\n[b](b.md) [home](/) [top](#top)\n[none](none.md)\n![x](/img/x.png)\n{{< box >}} {{< box >}}\n[hush](hush.md) [call](tel:1)");
		write("b.md", "B");
		write("hush.md", "---\ndraft: true\n---\n");
		write("old.md", "---\nexpiryDate: 2001-01-01\n---\n");
		write("soon.md", "---\ndate: 2999-01-01\n---\n");
		write("_drafts/c.md", "");
		write("2020-01-02-c.org", "");
		assertThat(findings())
			.map((finding) -> finding.kind() + " " + finding.file() + ":" + finding.line() + " "
					+ finding.problem().replaceFirst(",.*", ""))
			.containsExactly("BROKEN_LINK 2020-01-01-a.md:5 broken link: none.md",
					"BROKEN_LINK 2020-01-01-a.md:6 broken link: /img/x.png",
					"GUESSED_SHORTCODE 2020-01-01-a.md:7 shortcode guessed at 2 times: box",
					"BROKEN_LINK 2020-01-01-a.md:8 broken link: hush.md",
					"LEFT_OUT 2020-01-01-a.md:8 link shown as text",
					"WITHHELD _drafts:0 withheld: it is a folder of drafts",
					"WITHHELD hush.md:0 withheld: it is a draft",
					"WITHHELD old.md:0 withheld: it expired on 2001-01-01",
					"WITHHELD soon.md:0 withheld: it is not due until 2999-01-01");

	}

	@Test
	void picturesOutsideTheFolderAreFoundAndTheCureWorks() throws IOException {
		write("2020-01-01-a.md", "![a](/img/a.png) ![b](/blog/images/b.png)");
		write("../../static/img/a.png", "");
		write("../../images/b.png", "");
		Path top = this.site.toRealPath();
		assertThat(findings()).map((finding) -> finding.property().orElseThrow())
			.hasSize(2)
			.containsOnly("goma.phlog.assets=" + top + "/images," + top + "/static");
		assertThat(new SiteCheck().phlog("/phlog", phlog())
			.files("/", new DirectoryResource(this.site.resolve("static")))
			.run()).hasSize(1);
		Collections.addAll(this.assets, top.resolve("images"), top.resolve("static"));
		assertThat(findings()).isEmpty();
	}

	@Test
	void aSiteWithNoFindingsIsReachedWholeInEveryProtocol() throws IOException {
		write("../index.gmi", "=> gemini://hole.example/posts/ Log\n=> about About");
		write("../about.gmi", "=> cr%C3%A8me.txt\n=> old");
		write("../.meta", "old: 31 /posts/2020-01-01-a.gmi");
		Files.writeString(Path.of(URI.create(this.site.toUri() + "content/cr%C3%A8me.txt")), "Cream");
		write("2020-01-01-a.gmi", "# A\n=> ../about\n=> pics/a%20b.png");
		write("2020-01-02-b.md",
				"---\ntags: [x y]\n---\n[a](2020-01-01-a.gmi) {{< figure src=\"/posts/pics/a b.png\" >}} [about](/about.gmi)");
		write("pics/a b.png", "Picture");
		DirectoryResource capsule = DirectoryResource.builder(this.posts.getParent())
			.type("gmi", ItemType.MENU)
			.build();
		PhlogResource gemlog = new PhlogResource(DirectoryResource.builder(this.posts).type("gmi", ItemType.MENU),
				"Log");
		assertThat(new SiteCheck().files("/", capsule).phlog("/posts", gemlog).address("hole.example", 70).run())
			.isEmpty();
		GopherTester tester = GopherTester.inProcess(
				GopherServer.builder(DispatchTable.builder().route("/posts/*", gemlog).route("/*", capsule).build())
					.http(true)
					.gemini(true)
					.advertisedHost("hole.example")
					.build());
		assertThat(List.of(crawl(tester::get, "(?m)^[^i3h][^\t]*\t(/[^\t]*)", false),
				crawl(tester::html, "(?:href=\"|src=\"|Location: )(/[^\"\r]*)", false),
				crawl(tester::gemini, "(?m)^(?:=>|3[01]) (\\S+)", true)))
			.allSatisfy((pages) -> assertThat(pages).contains("Cream", "Picture", "<title>Log: x y</title>"));
	}

	/** Follows every link from the root, and returns all that was sent. */
	private static String crawl(Function<String, GopherResponse> client, String links, boolean relative) {
		StringBuilder all = new StringBuilder();
		List<String> paths = new ArrayList<>(List.of("/"));
		for (int i = 0; i < paths.size(); i++) {
			String path = paths.get(i);
			GopherResponse response = client.apply(path);
			assertThat(response.exchange().outcome()).as(path).isIn(Outcome.OK, Outcome.MOVED);
			String text = new String(response.bytes(), UTF_8);
			all.append(text);
			Pattern.compile(links)
				.matcher(text)
				.results()
				.map((link) -> relative ? URI.create(path).resolve(link.group(1)).getRawPath() : link.group(1))
				.filter((next) -> !paths.contains(next))
				.forEach(paths::add);
		}
		return all.toString();
	}

	@Test
	void theBlogsOwnHostIsToldByItsPosts() throws IOException {
		for (String name : List.of("a", "b", "c")) {
			write(name + ".pdf", "");
			write("2020-01-01-" + name + ".md",
					"[1](https://blog.example/2020/" + name + ".html) [2](https://viewer.example/" + name + ".pdf)");
		}
		assertThat(findings()).map((finding) -> finding.property().orElseThrow())
			.containsExactly("goma.server.advertised-host=blog.example");
	}

}
