package io.goma.keeper;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

import io.goma.sample.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** Each kind of site is exported, and then read through servers that we did not write. */
class ExportIT extends KeeperFixture {

	private static final String EVERYWHERE = " --base /my/site --to-gopher gopher/my/site --to-gemini gemini/my/site --to-html html/my/site";

	private static final String BASE = "/my/site/";

	private void exportsWhole(String site, OtherServers servers, String... words) throws Exception {
		// A keeper's umask must not shut the other server out.
		run(Stream.concat(Stream.of("sh", "-c", "umask 077; LC_ALL=C exec \"$@\"", "sh"), Run.java(Run.JAR).stream())
			.toList(), ("export " + site + EVERYWHERE).split(" ", -1)).exitsWith(0);
		assertThat(servers.crawl(BASE)).allSatisfy((text) -> assertThat(text).contains(words));
		assertThat(
				Programs.run("sh", "-c", "cd \"$0\"; grep -rl zsecret gopher gemini html; true", this.home.toString()))
			.isEmpty();
	}

	private void writeSecrets(String folder) throws IOException {
		write(folder + "/draft.md", "---\ndraft: true\n---\nzsecret");
		write(folder + "/note.txt~", "zsecret");
		write(folder + "/.env", "zsecret");
		Files.setPosixFilePermissions(write(folder + "/private.txt", "zsecret"),
				PosixFilePermissions.fromString("rw-------"));
	}

	@Test
	void aHole() throws Exception {
		write("hole/gophermap",
				"Welcome\n7Search\t/search\n0Clock\tclock.cgi\n0Draft\tdraft.md\nhPage\tpage.html\n*\n");
		write("hole/page.html", "<a href=\"/note.txt\">zhtml</a>");
		write("hole/clock.cgi", "#!/bin/sh\necho zsecret");
		write("hole/Docs/a b?;#%+.txt", "zodd");
		write("hole/docs/gophermap",
				"=touch " + this.home + "/ran\ni=touch " + this.home + "/ran\t\n0Lower\tindex.html\n");
		write("hole/docs/index.html", "zlower");
		Files.writeString(Path.of(URI.create(this.home.toUri() + "hole/caf%C3%A9.txt")), "zcafe");
		writeSecrets("hole");
		try (OtherServers servers = new OtherServers(this.home)) {
			exportsWhole("hole", servers, "Welcome", "A gopher digs", "zhtml", "zodd", "zlower", "zcafe");
		}
		assertThat(this.home.resolve("ran")).doesNotExist();
	}

	@Test
	void aCapsule() throws Exception {
		write("capsule/index.gmi", "# Capsule\n=> /log/ Log\n=> about About\n=> old.gmi Old\n=> draft.md Draft\n");
		write("capsule/.meta", "old.gmi: 31 /log/new.gmi\n");
		write("capsule/about.gmi", "zabout\n=> / Home\n");
		write("capsule/log/index.gmi", "=> first.gmi 2020-01-05 First\n=> ../cat.png Cat\n");
		write("capsule/log/first.gmi", "zfirst");
		write("capsule/log/new.gmi", "znew");
		write("capsule/cat.png", "zcat");
		writeSecrets("capsule");
		try (OtherServers servers = new OtherServers(this.home)) {
			exportsWhole("capsule", servers, "zabout", "zfirst", "znew", "zcat");
		}
	}

	@Test
	void aBlogsSourcesWithFeedsForNewsboat() throws Exception {
		write("blog/hugo.toml", "title = 'Tea notes'\n");
		write("blog/content/posts/tea.md",
				"---\ntitle: Tea\ndate: 2020-01-05\ntags: [green tea, c/c++]\nnote: zsecret\n---\nztea <!-- zsecret --> [Pots](pots.md) ![Cat](/cat.png)");
		write("blog/content/posts/pots.md", "---\ntitle: Pots\ndate: 2020-01-06\n---\nzpots [Draft](draft.md)");
		write("blog/content/about.md", "---\ntitle: About\n---\nzabout");
		write("blog/static/cat.png", "zcat");
		write("blog/netlify.toml", "zsecret");
		writeSecrets("blog/content/posts");
		try (OtherServers servers = new OtherServers(this.home)) {
			exportsWhole("blog --search --host tilde.example", servers, "ztea", "zpots", "zabout", "zcat", "green tea");
			for (String feed : List.of("http://127.0.0.1:" + servers.webPort + BASE + "atom.xml",
					"file://" + write("gopher.xml", servers.gopher(BASE + "atom.xml")),
					"file://" + write("gemini.xml", servers.gemini(BASE + "atom.xml").split("\r\n", 2)[1]))) {
				assertThat(Programs.run("env", "HOME=" + Files.createTempDirectory(this.home, "reader"), "no_proxy=*",
						Programs.find("newsboat"), "-u", write("urls", feed + "\n").toString(), "-x", "reload",
						"print-unread"))
					.contains("2 unread");
			}
			assertThat(Programs.feed(servers.gopher(BASE + "atom.xml"), "sfeed"))
				.contains("\tgopher://tilde.example/1/my/site/content/posts/tea/\t");
		}
	}

	@Test
	void aSiteThatWasBuiltForAnotherPath() throws Exception {
		write("public/index.html",
				"<link rel=stylesheet href=/blog/s.css><nav><a href=\"/blog/about\">About</a></nav><main><a href=\"/blog/old/\">Tea</a></main>");
		write("public/about.html", "<p>zabout <a href=\"posts/tea/\">Tea</a></p>");
		write("public/old/index.html", "<meta http-equiv=refresh content=\"0; url=/blog/posts/tea/\">");
		write("public/posts/tea/index.html", "<article>ztea <img src=\"cat.png\" alt=Cat></article>");
		write("public/posts/tea/cat.png", "zcat");
		write("public/s.css", "a { background: url(/blog/posts/tea/cat.png) }");
		write("public/drafts/next.html", "zsecret");
		writeSecrets("public");
		try (OtherServers servers = new OtherServers(this.home)) {
			exportsWhole("public", servers, "zabout", "ztea", "zcat");
		}
	}

	@Test
	void itEndsWithWhatItLeftOutAndWhatItWrote() throws Exception {
		write("hole/gophermap", "7Search\t/search\n0A note\tnote.txt\n");
		assertThat(goma("export hole --to-gopher out").exitsWith(0).out()).isEqualTo("""
				/search: left out: a search or a prompt needs a server
				    Only goma serve can offer these.

				out has 2 files: 2 new, 0 changed and 0 removed.
				What is left out is named above.
				""");
	}

	@Test
	void aKilledExportLeavesTheLastOneAndItsProgressShowedOnTheTerminal() throws Exception {
		goma("export hole --to-gopher out").exitsWith(0);
		String before = Files.readString(this.home.resolve("out/gophermap"));
		write("hole/gophermap", "*\n");
		for (int i = 0; i < 8000; i++) {
			write("hole/" + i + ".gmi", "Page");
		}
		String command = String.join(" ", Run.java(Run.JAR)) + " export hole --to-gopher out";
		Run run = run(List.of(Programs.find("script"), "-qefc", "sh -c 'echo $$ >pid; exec " + command + "'; true",
				"/dev/null"));
		await().atMost(Duration.ofSeconds(90))
			.pollInterval(Duration.ofMillis(5))
			.until(() -> run.out().contains("Exporting: 200 files so far"));
		ProcessHandle export = ProcessHandle.of(Long.parseLong(Files.readString(this.home.resolve("pid")).strip()))
			.orElseThrow();
		Programs.run("sh", "-c", "kill -STOP " + export.pid());
		try {
			goma("export hole --to-gopher out").fails(1, "Another export is writing", "Wait");
		}
		finally {
			export.destroyForcibly();
		}
		run.exitsWith(0);
		assertThat(this.home.resolve("out/gophermap")).hasContent(before);
		write("hole/gophermap", "0A note\tnote.txt\n");
		assertThat(goma("export hole --to-gopher out").exitsWith(0).out()).contains("and 7980 more", "out has 2 files");
		assertThat(this.home.resolve("out/.goma-export/new")).doesNotExist();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			export hole                                   | 2 | No directory was given      | --to-gopher
			export hole --to-html hole/out                | 1 | lies in the site            | outside the site
			export hole --to-html link/new/out            | 1 | lies in the site            | outside the site
			export hole --to-html .                       | 1 | holds the site              | outside the site
			export hole --to-html a --to-gemini a/b       | 1 | another export              | of its own
			export hole --to-html mine                    | 1 | holds files that no export  | empty directory
			export hole --to-html a --base https://x/     | 2 | is not a plain path         | --host
			""")
	void aMistakeGetsItsCureAndWritesNothing(String arguments, int code, String problem, String cure) throws Exception {
		write("mine/a.txt", "mine");
		Files.createSymbolicLink(this.home.resolve("link"), Path.of("hole"));
		goma(arguments).fails(code, problem, cure);
		assertThat(this.home.toFile().list()).containsOnly("hole", "link", "mine");
		assertThat(this.home.resolve("hole").toFile().list()).hasSize(2);
	}

}
