package io.goma.sample.generators;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.SiteCheck;
import io.goma.sample.Programs;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * One small blog, built for a sub-path by each real generator, with its own highlighter
 * and, where it brings one, its own theme.
 */
class BuiltSiteTests {

	private static final String SITE = "https://tea.example/blog";

	private static final String TEXT = """
			Steep it twice.

			%s

			| Kind | Minutes |
			|---|---|
			| Green | 3 |

			![A cup](https://tea.example/blog/cup.png)
			""";

	private static final String CODE = "def brew():\n\n    return 7\n";

	private static final String NOTE = "\nNever boil it.[^1]\n\n[^1]: It turns bitter.\n";

	private static final String HEADER = "---\ntitle: Brewing\ndate: 2020-01-05T12:00:00Z\n%s---\n";

	@TempDir
	Path top;

	private void write(String name, String text) throws IOException {
		Files.createDirectories(this.top.resolve(name).getParent());
		Files.writeString(this.top.resolve(name), text);
	}

	private void build(String program, String... arguments) throws Exception {
		Programs.run("env",
				Stream.concat(Stream.of("-C", this.top.toString(), Programs.find(program)), Stream.of(arguments))
					.toArray(String[]::new));
	}

	@Test
	@DisabledIfEnvironmentVariable(named = "GOMA_WITHOUT_HUGO", matches = "true")
	void hugo() throws Exception {
		write("hugo.toml", "baseURL = '" + SITE + "/'\ntitle = 'Tea notes'\n[markup.highlight]\nlineNos = true\n");
		write("layouts/single.html",
				"<title>{{ .Title }} | Tea</title><header>Tea</header><article><h1>{{ .Title }}</h1>{{ .Content }}</article>");
		write("layouts/list.html",
				"<main>{{ range .Site.RegularPages }}<p><a href=\"{{ .Permalink }}\">{{ .Title }}</a></p>{{ end }}</main>");
		write("content/posts/brewing.md",
				HEADER.formatted("aliases: [/old/]\n") + TEXT.formatted("```python\n" + CODE + "```") + NOTE);
		write("static/cup.png", "cup");
		build("hugo", "--noBuildLock");
		GopherTester site = readsWell("public", "/posts/brewing/");
		site.gemini("/posts/brewing/").containsText("Never boil it.[^1]").containsText("[^1] It turns bitter.\n");
		assertThat(site.gemini("/old/").text()).isEqualTo("31 /posts/brewing/\r\n");
	}

	@Test
	void jekyll() throws Exception {
		write("_config.yml",
				"title: Tea notes\nurl: https://tea.example\nbaseurl: /blog\ntheme: minima\nplugins: [jekyll-feed, jekyll-redirect-from]\n");
		write("index.md", "---\nlayout: home\n---\n");
		write("_posts/2020-01-05-brewing.md", HEADER.formatted("layout: post\nredirect_from: /old/\n")
				+ TEXT.formatted("{% highlight python linenos %}\n" + CODE + "{% endhighlight %}") + NOTE);
		write("cup.png", "cup");
		build("jekyll", "build");
		GopherTester site = readsWell("_site", "/2020/01/05/brewing.html");
		site.gemini("/2020/01/05/brewing.html")
			.containsText("Never boil it.[^1]")
			.containsText("[^1] It turns bitter.\n");
		assertThat(site.gemini("/old/").text()).isEqualTo("31 /2020/01/05/brewing.html\r\n");
	}

	@Test
	void pelican() throws Exception {
		write("pelicanconf.py", "SITENAME = 'Tea notes'\nSITEURL = '" + SITE
				+ "'\nPATH = 'content'\nTIMEZONE = 'UTC'\nSTATIC_PATHS = ['cup.png']\n");
		write("content/brewing.md",
				"Title: Brewing\nDate: 2020-01-05\n\n" + TEXT.formatted(("#!python\n" + CODE).indent(4)) + NOTE);
		write("content/next.md", "Title: Next\nDate: 2020-01-06\nStatus: draft\n\nNot yet.");
		write("content/cup.png", "cup");
		build("pelican");
		GopherTester site = readsWell("output", "/brewing.html");
		site.gemini("/brewing.html").containsText("Never boil it.[^1]").containsText("[^1] It turns bitter.\n");
		assertThat(this.top.resolve("output/drafts/next.html")).exists();
		site.html("/drafts/next.html").hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void hexo() throws Exception {
		Path modules = Path.of(Programs.find("hexo")).getParent().getParent();
		Files.createSymbolicLink(this.top.resolve("node_modules"), modules);
		write("package.json", Files.readString(modules.resolveSibling("package.json"))
			.replaceFirst("\\{", "{\"hexo\": {\"version\": \"7\"},"));
		write("_config.yml", "title: Tea notes\nurl: " + SITE + "\ntheme: landscape\ntimezone: UTC\n");
		write("source/_posts/brewing.md", HEADER.formatted("") + TEXT.formatted("```python\n" + CODE + "```"));
		write("source/cup.png", "cup");
		build("hexo", "generate");
		readsWell("public", "/2020/01/05/brewing/");
	}

	@Test
	void eleventy() throws Exception {
		write("_includes/page.njk",
				"<title>{{ title }}</title><nav><a href=\"{{ '/' | url }}\">Tea</a></nav><main><h1>{{ title }}</h1>{{ content | safe }}</main>");
		write("index.njk",
				"---\nlayout: page.njk\ntitle: Tea notes\n---\n{% for post in collections.posts %}<a href=\"{{ post.url | url }}\">{{ post.data.title }}</a>{% endfor %}");
		write("feed.njk",
				"---\npermalink: feed.xml\n---\n<feed><title>Tea notes</title>{% for post in collections.posts %}<entry><title>{{ post.data.title }}</title>"
						+ "<link href=\"https://tea.example{{ post.url | url }}\"/><updated>{{ post.date.toISOString() }}</updated></entry>{% endfor %}</feed>");
		write("brewing.md",
				HEADER.formatted("layout: page.njk\ntags: posts\n") + TEXT.formatted("```python\n" + CODE + "```"));
		write("_site/cup.png", "cup");
		build("eleventy", "--pathprefix=/blog/");
		readsWell("_site", "/brewing/");
	}

	private GopherTester readsWell(String output, String post) throws IOException {
		Path root = this.top.resolve(output);
		DirectoryResource files = new DirectoryResource(root);
		GopherTester site = GopherTester
			.inProcess(GopherServer.builder(DispatchTable.builder().route("/*", files).build())
				.http(true)
				.gemini(true)
				.build());
		site.gemini("/").containsText("# Tea notes\n").containsText("=> " + post + " 2020-01-05 Brewing\n");
		assertThat(site.gemini(post).text())
			.contains("# Brewing\n2020-01-05\n", "Steep it twice.\n", "\n" + CODE + "```\n", "=> /cup.png [1] A cup\n")
			.containsPattern("Green +3\n")
			.doesNotContainPattern("(?m)^\\d$");
		site.get(post).hasItem(ItemType.MENU, "Tea notes");
		site.html("/blog" + post)
			.containsText(Files.readString(root.resolve("." + post + (post.endsWith("/") ? "index.html" : ""))));
		assertThat(new SiteCheck().files("/", files).run())
			.filteredOn((finding) -> finding.kind() != Finding.Kind.WITHHELD)
			.isEmpty();
		return site;
	}

}
