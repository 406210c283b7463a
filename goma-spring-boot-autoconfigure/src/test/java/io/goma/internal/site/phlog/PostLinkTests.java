package io.goma.internal.site.phlog;

import java.io.IOException;
import java.util.Collections;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class PostLinkTests extends PhlogFixture {

	@Test
	void aLinkAloneInItsParagraphIsItsItemAlone() throws IOException {
		String words = "word ".repeat(15).strip();
		write("2020-01-01-a.md",
				"**[One](https://a.example/#x)**\n\n- [Two](https://b.example/)\n- And [three](https://c.example/)\n\n1. ["
						+ words + "](https://d.example/)");
		assertThat(body("/2020-01-01-a")).isEqualTo("""
				hOne > URL:https://a.example/#x

				hTwo > URL:https://b.example/
				* And three[1]
				h[1] three > URL:https://c.example/

				h1. %s > URL:https://d.example/
				   word word""".formatted("word ".repeat(13).strip()));
		tester().gemini("/phlog/2020-01-01-a")
			.containsText("2020-01-01\n\n=> https://a.example/#x One\n\n=> https://b.example/ Two\n")
			.containsText("=> https://d.example/ 1. " + words + "\n");
		tester().html("/phlog/2020-01-01-a")
			.containsText("<p><strong><a href=\"https://a.example/#x\">One</a></strong></p>");
	}

	private String target(String destination) throws IOException {
		write("sub/2020-01-01-from.md", "[link](<" + destination + ">)");
		return body("/sub/2020-01-01-from").replace("link > ", "");
	}

	@ParameterizedTest
	@CsvSource({ "{filename}../pelican.md, 1/phlog/pelican", "{filename}/posts/pelican.md#part, 1/phlog/pelican",
			"|filename|/pelican.md, 1/phlog/pelican", "{static}/images/a.png, I/phlog/images/a.png",
			"{attach}b.pdf, 9/phlog/sub/b.pdf", "{tag}Green Tea, 1/phlog/tags/green%20tea", "{index}, 1/phlog",
			"/2010/12/what-s-a-the.html, 1/phlog/pelican", "@/posts/my_zola.md, 1/phlog/my_zola",
			"/posts/my-zola/, 1/phlog/my_zola", "/posts/the-slug/, 1/phlog/hugo", "../the-slug, 1/phlog/hugo",
			"/old/place/, 1/phlog/hugo", "/2015/older.html, 1/phlog/hugo", "/de/posts/trip/, 1/phlog/trip/index.de",
			"/tags/green-tea/, 1/phlog/tags/green%20tea", "/index.xml, 0/phlog/atom.xml", "/posts/, 1/phlog",
			"https://hole.example/posts/the-slug/, 1/phlog/hugo",
			"https://hole.example/shop, hURL:https://hole.example/shop",
			"https://far.example/posts/the-slug/, hURL:https://far.example/posts/the-slug/", "/elsewhere, 1/elsewhere",
			"{filename}gone.md, link" })
	void aLinkFindsWhatItsGeneratorWould(String destination, String item) throws IOException {
		write("pelican.md", "Title: What's a thé?\nTags: green tea\n");
		write("my_zola.md", "+++\ntitle = 'Z'\n+++\n");
		write("hugo.md", "---\nslug: the-slug\naliases: [/old/place, /2015/older.html]\n---\n");
		write("trip/index.de.md", "Reise");
		write("images/a.png", "");
		write("sub/b.pdf", "");
		assertThat(target(destination)).isEqualTo(item);
	}

	@Test
	void aSlugOrAnAliasLeadsToItsPostUnlessThatIsADraft() throws IOException {
		write("hugo.md", "---\nslug: the-slug\naliases: [/old/place/]\n---\n");
		write("hush.md", "---\nslug: secret\ndraft: true\n---\n");
		GopherTester tester = tester();
		tester.gemini("/phlog/the-slug").containsText("31 /phlog/hugo\r\n");
		tester.get("/phlog/old/place").hasItem(ItemType.MENU, "Go to /phlog/hugo");
		tester.get("/phlog/secret").hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void picturesOutsideTheFolderAreServedFromTheDirectoriesThatAreNamed() throws IOException {
		write("../../static/img/a b.png", "picture");
		write("../../static/.secret", "");
		write("../../config.toml", "");
		write("2020-01-01-hush.md", "---\ndraft: true\n---\n");
		assertThat(target("/blog/img/a b.png")).isEqualTo("I/blog/img/a b.png");
		Collections.addAll(this.assets, this.site.resolve("static"), this.site.resolve("content"));
		assertThat(target("/blog/img/a b.png")).isEqualTo("I/phlog/static/img/a b.png");
		GopherTester tester = tester();
		tester.get("/phlog/static/img/a b.png").containsText("picture");
		tester.gemini("/phlog/static/img/a%20b.png").containsText("20 image/png\r\npicture");
		Stream.of("static/.secret", "static/../config.toml", "config.toml", "content/posts/2020-01-01-hush.md")
			.forEach((path) -> tester.get("/phlog/" + path).hasOutcome(Outcome.NOT_FOUND));
		Applications.with()
			.withPropertyValues("goma.phlog.root=" + this.posts, "goma.phlog.assets=" + this.site.resolve("none"))
			.run((context) -> assertThat(context).getFailure().hasStackTraceContaining("none' does not exist"));
	}

}
