package io.goma.sample.generators;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.sample.Programs;

class PelicanTests extends GeneratorFixture {

	@Override
	String writeBlog() throws IOException {
		// Pelican writes its drafts too, into a folder that nothing links to, unless it
		// is told not to.
		write("pelicanconf.py",
				String.join("|", "SITENAME = 'Tea notes'", "PATH = 'content'", "TIMEZONE = 'UTC'", "THEME = 'simple'",
						"DRAFT_SAVE_AS = ''", "DRAFT_PAGE_SAVE_AS = ''", "TOKEN = '" + word("other") + "'",
						sometimes("DEFAULT_METADATA = {|    'status': 'draft',  # until it is done|}"),
						sometimes("WITH_FUTURE_DATES = False"), sometimes("IGNORE_FILES = ['*7.md', 'wip']"),
						sometimes("ARTICLE_EXCLUDES = ['notes']", "ARTICLE_PATHS = ['posts']"),
						sometimes("STATIC_PATHS = ['images', 'extra/a.txt']", "STATIC_PATHS = []"),
						sometimes("EXTRA_PATH_METADATA = {'posts/2020': {'status': 'draft'}}")) + "|");
		writeClutter();
		for (String name : List.of("output/old.html", "content/images/a.txt", "content/extra/a.txt",
				"content/extra/b.txt", "content/posts/unlinked.png", "content/posts/linked.py")) {
			write(name, word("other"));
		}
		write("content/posts/links.md", "Title: Links|Date: 2020-01-05|Status: published||[Code]({static}linked.py)");
		for (int i = 0; i < 60; i++) {
			String status = pick("", "published", "published", "Published", "draft", "hidden", "finished");
			String[] fields = Stream
				.of(pick("title: Post " + i, "title: Post " + i, "title: Post " + i, "summary: None"),
						pick("date: 2020-01-05", "date: 2020-01-05 10:20", "date: 2999-01-01", "author: Ann"),
						"note: " + word("hidden"), "status: " + status)
				.filter((field) -> !field.endsWith(" "))
				.toArray(String[]::new);
			String name = "content/" + pick("", "posts/", "posts/", "posts/2020/", "posts/wip/", "notes/", "pages/")
					+ sometimes("2020-01-05-") + "p" + i;
			String text = word(status.equals("hidden") ? "postunlisted" : "post");
			if (pick("md", "md", "rst").equals("md")) {
				write(name + ".md", String.join("|", fields) + "||" + text + "||<!-- " + word("hidden") + " -->|");
			}
			else {
				write(name + ".rst", "Post " + i + "|========||"
						+ Stream.of(fields).skip(1).map((field) -> ":" + field + "|").collect(Collectors.joining())
						+ "|" + text + "||.. " + word("hidden") + "|");
			}
		}
		return "content/posts";
	}

	@Override
	void build() throws Exception {
		Programs.run("env", "PYTHONDONTWRITEBYTECODE=1", Programs.find("pelican"), "--settings",
				this.top.resolve("pelicanconf.py").toString(), "--output", this.output.toString());
	}

}
