package io.goma.sample.generators;

import java.io.IOException;
import java.util.List;

import io.goma.sample.Programs;

class JekyllTests extends GeneratorFixture {

	@Override
	String writeBlog() throws IOException {
		write("_config.yml", String.join("|", "title: Tea notes", "token: " + word("other"), sometimes("future: true"),
				pick("exclude: [private]", "exclude: [private, '*7.md', _posts/2020]", "exclude: ['priv*', notes/]"),
				sometimes("include: [_pages]"),
				sometimes("collections: {recipes: {output: true}}", "collections: [recipes]"),
				sometimes("defaults: [{scope: {path: _posts/wip}, values: {published: false}}]",
						"defaults: [{scope: {path: '', type: posts}, values: {published: false}}, {scope: {path: _posts}, values: {published: true}}]")));
		for (String name : List.of("_includes/bio.md", "_layouts/unused.html", "_data/a.yml", "_site/old.html",
				"_drafts/a.md", "vendor/bundle/a/_posts/2020-01-01-a.md")) {
			write(name, "---|a: b|---|" + word("other"));
		}
		writeClutter();
		for (String folder : List.of("", "private/", "notes/", "_pages/", "_recipes/", "assets/")) {
			write(folder + "page.md", "---|title: A page|" + sometimes("published: false") + "|---|" + word("post"));
			write(folder + "file.txt", word("other"));
		}
		for (int i = 0; i < 60; i++) {
			String mark = sometimes("published: false", "published: true", "date: 2999-01-01",
					"date: 2020-02-02 10:00:00 +0100", "date: 31.01.2999", "date: 2020-02-02 6:30 PM");
			String hidden = pick("{%% comment %%}<!-- %s -->{%% endcomment %%}", "{%% comment %%}%s{%% endcomment %%}",
					"{%% if false %%}%s{%% endif %%}", "{%% unless true %%}%s{%% endunless %%}",
					"{%% if site.nothing %%}%s{%% endif %%}", "```|{%% comment %%}%s{%% endcomment %%}|```",
					"{%% capture unused %%}%s{%% endcapture %%}")
				.formatted(word("hidden"));
			write(pick("_posts/", "_posts/", "_posts/2020/", "_posts/wip/", "_posts/_old/", "notes/_posts/",
					"private/_posts/")
					+ pick("2020-01-05-", "2020-01-05-", "2020-1-5-", "2999-01-01-", "_2020-01-05-", "", "2020_01_05_")
					+ "p" + i + pick(".md", ".md", ".markdown", ".html", ".txt"),
					"---|title: A|note: " + word("hidden") + "|" + mark + "|---|" + word("post") + "||" + hidden + "|");
		}
		return "_posts";
	}

	@Override
	void build() throws Exception {
		Programs.run("jekyll", "build", "--source", this.top.toString(), "--destination", this.output.toString(),
				"--disable-disk-cache");
	}

}
