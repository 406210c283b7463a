package io.goma.internal.site.phlog;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;
import io.goma.internal.site.HoleFixture;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A blog's repository. Those of Hugo, Jekyll and Pelican are also held against the real
 * generators, in the sample's tests.
 */
class RepositoryTests extends HoleFixture {

	private void page(String name, String header) throws IOException {
		write(name, "---\n" + header.replace('|', '\n') + "\n---\nText");
	}

	private List<String> withheld(DirectoryResource.Builder files) throws IOException {
		return new SiteCheck().files("/", files.build()).run().stream().map(Finding::file).toList();
	}

	@Test
	void hugosTopIsTheBlogWithItsTitlePostsPagesAndPicturesAndNothingElse() throws IOException {
		write("hugo.toml", "baseURL = 'https://blog.example/'\ntitle = 'Tea notes'");
		write("content/posts/tea.md",
				"---\ntitle: Tea\ndate: 2020-01-01\n---\n![Cat](/img/cat.png) [Me](https://blog.example/about/) [All](/posts/) ![Leaf](leaf.png)");
		page("content/about.md", "title: About");
		page("content/cv.md", "draft: true");
		page("themes/t/exampleSite/content/example.md", "date: 2020-01-01");
		for (String name : List.of("static/img/cat.png", "static/posts/tea/leaf.png", "netlify.toml", "TODO.txt",
				"data/a.json", "public/cv/index.html")) {
			write(name, "x");
		}
		assertThat(menu("/")).filteredOn((line) -> !line.equals("i"))
			.containsExactly("iTea notes", "12020-01-01 Tea > /content/posts/tea", "iPages", "i-----",
					"1About > /content/about", "iBy year", "i-------", "12020 > /archive/2020",
					"0Atom feed > /atom.xml");
		assertThat(menu("/content/posts/tea")).contains("I[1] Cat > /static/img/cat.png", "1[2] Me > /content/about",
				"1[3] All > /", "I[4] Leaf > /static/posts/tea/leaf.png");
		assertThat(withheld(DirectoryResource.builder(this.root))).containsExactly("TODO.txt", "content/cv.md", "data",
				"hugo.toml", "netlify.toml", "public", "themes");
		assertThat(withheld(DirectoryResource.builder(this.root.resolve("public"))))
			.as("its output, when that is what is named")
			.isEmpty();
		assertThat(withheld(DirectoryResource.builder(this.outside))).as("within a hole")
			.contains("root/hugo.toml", "root/content/cv.md");
	}

	@Test
	void whatIsAboveAFolderOfPostsStillCounts() throws IOException {
		write("config.yaml", "title: Tea notes\ncascade:\n- {draft: true, _target: {path: /posts/old/**}}");
		page("content/_index.md", "cascade: {pubdate: 2999-01-01, target: {path: /posts/soon}}");
		for (String name : List.of("old/a.md", "soon.md", "open.md")) {
			page("content/posts/" + name, "date: 2020-01-01");
		}
		GopherTester tester = GopherTester.inProcess(
				DispatchTable.builder().route("/*", new PhlogResource(this.root.resolve("content/posts"))).build());
		assertThat(tester.get("/").text()).contains("Tea notes", "/open").doesNotContain("/old", "/soon");
	}

	@Test
	void zolaPublishesWhatItsSourceSays() throws IOException {
		write("config.toml",
				"base_url = 'https://blog.example'\ntitle = 'Z'\nignored_content = ['*.{psd,xlsx}', '**/notes']\nignored_static = ['*.map']");
		page("content/closed/_index.md", "draft: true");
		page("content/blog/_index.md", "render: false");
		page("content/blog/later.md", "date: 2999-01-01");
		page("content/blog/none.md", "render: false");
		for (String name : List.of("closed/a.md", "blog/trip/index.md", "blog/trip/more.md", "blog/notes/a.md",
				"loose/a.md")) {
			page("content/" + name, "date: 2020-01-01");
		}
		for (String name : List.of("content/blog/a.png", "content/blog/trip/deep/b.png", "content/blog/trip/b.psd",
				"content/loose/c.png", "static/a.css", "static/a.map", "templates/page.html")) {
			write(name, "x");
		}
		assertThat(withheld(DirectoryResource.builder(this.root))).containsExactly("config.toml",
				"content/blog/_index.md", "content/blog/none.md", "content/blog/notes", "content/blog/trip/b.psd",
				"content/closed", "content/loose/c.png", "static/a.map", "templates");
		assertThat(raw("/")).contains("iZ\t", "/content/blog/later\t", "/content/blog/trip\t",
				"/content/blog/trip/more\t", "/content/loose/a\t");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@', quoteCharacter = '^', textBlock = """
			pelicanconf.py @ DEFAULT_METADATA = dict(status='draft')
			pelicanconf.py @ IGNORE_FILES = []|IGNORE_FILES += ['a*']
			pelicanconf.py @ IGNORE_FILES = []|IGNORE_FILES.append('a*')
			pelicanconf.py @ if True:|    ARTICLE_PATHS = ['other']
			pelicanconf.py @ from local import *
			pelicanconf.py @ DEFAULT_METADATA = (('status', 'draft'),)
			hugo.toml      @ title = 'unclosed
			hugo.yaml      @ ignoreFiles: ['(']
			_config.yml    @ exclude: [content
			""")
	void whereTheConfigurationCannotBeReadNothingIsPublishedAndTheCheckFails(String name, String text)
			throws IOException {
		write(name, text.replace('|', '\n'));
		page("content/a.md", "title: A|date: 2020-01-01");
		get("/content/a.md").hasOutcome(Outcome.NOT_FOUND);
		assertThat(new SiteCheck().files("/", new DirectoryResource(this.root)).run()).isNotEmpty()
			.allMatch((finding) -> finding.kind() == Finding.Kind.LEFT_OUT);
	}

	@Test
	void pythonThatChangesNothingDecisiveIsPassedOver() throws IOException {
		write("pelicanconf.py",
				"import os\nfrom datetime import date\n# IGNORE_FILES = x\nSITENAME = u\"Ann's # notes\"\nPATH = 'content'\nYEAR = date.today().year\nTHEME = os.path.join(PATH, 't')\nLINKS = (('a', 'b'),\n  ('c', 'd'),)\n");
		write("content/a.md", "Title: A\nDate: 2020-01-01\n\nText");
		assertThat(menu("/")).contains("iAnn's # notes", "12020-01-01 A > /content/a");
	}

	@Test
	void jekyllsOtherFilesArePublishedOnlyIfAPublishedPageLinksToThem() throws IOException {
		write("_config.yml", "title: J");
		write("_posts/2020-01-01-a.md",
				"---\n---\n[Code]({{ site.baseurl }}/code/a.py) <!-- [Old](/code/b.py) --> and netlify.toml");
		write("_posts/2020-01-02-b.md", "---\npublished: false\n---\n[Code](/code/c.py)");
		for (String name : List.of("code/a.py", "code/b.py", "code/c.py", "netlify.toml", "README.md", "assets/a.css",
				"cat.png")) {
			write(name, "x");
		}
		assertThat(withheld(DirectoryResource.builder(this.root))).containsExactly("README.md", "_config.yml",
				"_posts/2020-01-02-b.md", "code/b.py", "code/c.py", "netlify.toml");
	}

	@Test
	void aHoleThatOnlyHasSuchNamesStaysAHole() throws IOException {
		write("_config.yml", "theme: jekyll-theme-minimal");
		write("config.json", "// Another program's\n{\"a\": 1}");
		write("content/a.txt", "");
		assertThat(menu("/")).containsExactly("1content > /content", "0_config.yml > /_config.yml",
				"0config.json > /config.json");
	}

	@Test
	void jekyllNeedsNoConfiguration() throws IOException {
		page("_posts/2020-01-01-a.md", "title: A");
		page("_posts/2999-01-01-b.md", "title: B");
		assertThat(raw("/")).contains("2020-01-01 A").doesNotContain("2999");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@', textBlock = """
			config.toml  @ [cascade]|draft = true @ content/a.md
			_config.yml  @ exclude: [blog]        @ blog/_posts/2020-01-01-a.md
			""")
	void aMenuAtTheTopHeadsTheBlogAndPublishesNothingMore(String config, String text, String post) throws IOException {
		write(config, text.replace('|', '\n'));
		write("gophermap", "Welcome");
		page(post, "title: A");
		assertThat(menu("/")).startsWith("iWelcome");
		Stream.of(config, post).forEach((name) -> get("/" + name).hasOutcome(Outcome.NOT_FOUND));
	}

	@Test
	void aHolesFolderOfJekyllsPostsKeepsItsComments() throws IOException {
		write("gophermap", "Hole");
		write("_posts/2020-01-01-a.md", "Open<!-- hush -->");
		assertThat(raw("/_posts/2020-01-01-a.md")).isEqualTo("Open\n");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@', quoteCharacter = '^', textBlock = """
			[a](</my file.pdf>)        @ my file.pdf
			[a](/w_(1).pdf "Title")    @ w_(1).pdf
			<a href=/x.pdf>a</a>       @ x.pdf
			[a](../../../doc/rel.pdf)  @ doc/rel.pdf
			""")
	void aLinkPublishesItsFileHoweverItIsWritten(String link, String name) throws IOException {
		write("_posts/2020-01-01-a.md", "---\n---\n" + link);
		write(name, "x");
		assertThat(withheld(DirectoryResource.builder(this.root))).isEmpty();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@', textBlock = """
			_config.yml @ events/2999-01-01-party.md @ date: 2999-01-01                 @ OK
			hugo.yaml   @ content/cgi/index.md       @ title: CGI                       @ OK
			hugo.yaml   @ content/a.md               @ expiryDate: 0001-01-01T00:00:00Z @ OK
			hugo.yaml   @ content/a.md               @ cascade: {draft: true}           @ NOT_FOUND
			""")
	void aPageIsSentAsItsGeneratorWould(String config, String name, String header, Outcome outcome) throws IOException {
		write(config, "title: T\npermalink: pretty");
		page(name, header);
		get("/" + name).hasOutcome(outcome);
	}

	@ParameterizedTest
	@CsvSource({ "hugo.toml, content, static/", "_config.yml, _posts, ''" })
	void whatProgramsAskForIsAtTheTop(String config, String posts, String statics) throws IOException {
		write(config, "");
		page(posts + "/2020-01-01-a.md", "title: A");
		for (String name : List.of("robots.txt", ".well-known/security.txt")) {
			write(statics + name, "Of " + name);
			assertThat(raw("/" + name)).isEqualTo("Of " + name);
		}
	}

}
