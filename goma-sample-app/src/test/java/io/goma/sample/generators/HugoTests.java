package io.goma.sample.generators;

import java.io.IOException;
import java.util.List;

import io.goma.sample.Programs;
import org.junit.jupiter.api.condition.DisabledIfEnvironmentVariable;

import org.springframework.util.StringUtils;

@DisabledIfEnvironmentVariable(named = "GOMA_WITHOUT_HUGO", matches = "true")
class HugoTests extends GeneratorFixture {

	private static final String[] MARKS = { "draft: true", "draft: false", "publishDate: 2999-01-01",
			"pubdate: 2999-01-01", "publishDate: 2020-01-01", "expiryDate: 2021-01-01", "unpublishdate: 2021-01-01",
			"expiryDate: 2999-01-01", "build: {render: never}", "build: {render: link}",
			"build: {publishResources: false}", "headless: true", "until: 2021-01-01" };

	private static final String[] CASCADES = { "{draft: true}", "{draft: false}", "{pubdate: 2999-01-01}",
			"{params: {draft: true}}", "{build: {render: never}}", "{build: {publishResources: false}}",
			"{draft: true, target: {kind: section}}", "[{draft: true, target: {path: '/posts/2020/**'}}]",
			"{draft: true, target: {path: '/{notes,posts}/*'}}", "{draft: true, target: {environment: development}}" };

	private String content;

	@Override
	String writeBlog() throws IOException {
		this.content = pick("content", "content", "text");
		write(pick("hugo.yaml", "config.yaml", "config/_default/hugo.yaml"),
				String.join("|", "baseURL: https://blog.example/", "title: Tea notes", "contentDir: " + this.content,
						"disableKinds: [rss, sitemap]", "security: {allowContent: ['.*']}",
						"params: {token: " + word("other") + "}", sometimes("buildFuture: true"),
						sometimes("module: {mounts: [{source: " + this.content
								+ ", target: content, files: ['! **5.md', '! notes/*.org']}]}"),
						sometimes("ignoreFiles: ['/deep/', '7\\.md$']"),
						sometimes("frontmatter: {expiryDate: [until, ':default']}"),
						sometimes("cascade: {draft: true, target: {path: '/notes/**'}}"),
						sometimes("languages: {en: {}, fr: {}}", "languages: {en: {}, fr: {disabled: true}}")));
		write("layouts/single.html", "{{ .Content }}");
		write("layouts/list.html", "{{ .Content }}");
		write("archetypes/default.md", "---|draft: true|---|" + word("other"));
		write("themes/t/exampleSite/content/a.md", "---|date: 2020-01-01|---|" + word("other"));
		write("public/old/index.html", word("other"));
		write("assets/main.scss", word("other"));
		write("static/a.txt", word("other"));
		writeClutter();
		for (String section : List.of("", "posts/2020/", "notes/", "notes/deep/")) {
			write(this.content + "/" + section + "_index.md",
					"---|" + sometimes("draft: true") + "|"
							+ (section.isEmpty() ? sometimes("cascade: {draft: true, target: {path: '/posts/2020/*'}}")
									: pick("", "cascade: " + pick(CASCADES)))
							+ "|---|" + word("other"));
			write(this.content + "/" + section + "file.csv", word("other"));
		}
		for (int i = 0; i < 60; i++) {
			writePost(this.content + "/" + pick("", "posts/", "posts/", "posts/2020/", "notes/", "notes/deep/")
					+ pick("", "", "_", "2999-01-01-") + "p" + i);
		}
		return this.content + "/posts";
	}

	private void writePost(String name) throws IOException {
		String date = pick("date: 2020-01-05", "date: 2020-01-05", "date: 2020-01-05T10:00:00+02:00",
				"date: 2999-01-01", "date: 4102444800", "lastmod: 2999-01-01", "weight: 1");
		String mark = sometimes(MARKS);
		String header = "---|title: A|note: " + word("hidden") + "|" + date + "|" + mark + "|---|";
		String text = word("post") + "||<!-- " + word("hidden") + " -->|";
		switch (pick("md", "md", "md", "bundle", "bundle", "toml", "json", "org", "french")) {
			case "md" -> write(name + ".md", header + text);
			// Hugo keeps a cascade to its own language, and goma applies it to all.
			case "french" -> write(this.content + "/" + StringUtils.getFilename(name) + ".fr.md", header + text);
			case "toml" -> write(name + ".md", "+++|date = " + pick("2020-01-05", "2999-01-01") + "|"
					+ sometimes("draft = true", "[build]|render = 'never'") + "|+++|" + text);
			case "json" -> write(name + ".md", "{\"title\": \"A\", \"date\": \"" + pick("2020-01-05", "2999-01-01")
					+ "\"" + sometimes(", \"draft\": true") + "}||" + text);
			case "org" -> write(name + ".org", "#+TITLE: A|#+DATE: " + pick("2020-01-05", "2999-01-01") + "|"
					+ sometimes("#+DRAFT: t|") + "|" + word("post") + "|# " + word("hidden") + "|");
			default -> {
				write(name + pick("/index.md", "/index.html"), header + text);
				write(name + "/notes.md", "---|date: 2020-01-05|---|" + word("post"));
				write(name + "/data/table.csv", word("other"));
			}
		}
	}

	@Override
	void build() throws Exception {
		Programs.run("hugo", "--source", this.top.toString(), "--destination", this.output.toString(), "--noBuildLock");
	}

}
