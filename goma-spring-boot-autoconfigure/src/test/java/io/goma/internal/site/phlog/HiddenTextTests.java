package io.goma.internal.site.phlog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import io.goma.SearchSource;
import io.goma.files.Finding;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

/** What an author has kept out of a post comes out by no route. */
@ExtendWith(OutputCaptureExtension.class)
class HiddenTextTests extends PhlogFixture {

	private List<String> everyRoute(String name) throws Exception {
		write("includes/gophermap", "=../" + name);
		Files.createSymbolicLink(this.posts.resolve("link.txt"), Path.of(name));
		GopherTester tester = tester();
		List<String> texts = new ArrayList<>();
		for (String path : List.of(name, "link.txt", "includes", "atom.xml")) {
			Stream.of(tester.get("/phlog/" + path), tester.gemini("/phlog/" + path), tester.html("/phlog/" + path))
				.forEach((reply) -> texts.add(reply.text()));
		}
		for (SearchSource.Document document : phlog().searchSource("/phlog")
			.documents()
			.filter((each) -> each.item().selector().contains("2020"))
			.toList()) {
			texts.add(document.text().call());
		}
		return texts;
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@', quoteCharacter = '^', textBlock = """
			md   @ ---|note: hush|---|Open
			md   @ Title: T|Note: hush||Open
			md   @ Open <!-- hush --> text
			md   @ <!--|hush||```|hush|-->||Open
			md   @ - Open|    <!-- hush -->
			md   @ Open||<!-- hush, with no end||hush
			md   @ Open {% comment %}hush {% if a %}{% endcomment %}
			md   @ Open||{%- comment -%}|hush
			md   @ {% if false %}hush{% else %}Open{% endif %}
			md   @ Open||[//]: # (hush)|[comment]: <> (hush)
			md   @ Open {::comment}hush{:/comment}
			md   @ Open {{< comment >}}hush{{< /comment >}}
			md   @ # Open {% comment %}hush{% endcomment %} {% if false %}hush{% endif %}||Open
			md   @ <figure>|    Open||    <!-- hush -->|</figure>
			md   @ - a|    - Open||      <!-- hush -->
			md   @ Open `a|b` here <!-- hush --> and `c`
			md   @ Open \\`a <!-- hush --> b\\`
			md   @ - ```|  a||Open <!-- hush -->
			md   @ Open||[TODO]: # (hush)|[note]: <> (hush)|[//]:# (hush)
			md   @ {% capture list %}hush{% endcapture %} Open list
			md   @ {% if "false" %}Open{% else %}hush{% endif %}
			md   @ Open {{< comment "hush" >}} {{< todo text="hush" />}} {% todo hush %} {{ todo(a="hush") }}
			md   @ {% private %}hush{% endprivate %}Open{{<|hidden >}}hush{{< /hidden >}}{% draft() %}hush{% end %}
			md   @ Open {% liquid|  # hush|%}
			html @ <html><head><meta name="note" content="hush"></head><body>Open
			rst  @ Open||..|\thush||.. raw:: html||   <!-- hush -->
			org  @ Open|* TODO [#A] COMMENT a|hush
			md   @ {% raw %}Open <!-- hush -->{% endraw %}
			html @ ---|note: hush|---|<p>Open<!-- hush --></p>{% comment %}hush{% endcomment %}
			rst  @ T|===|:note: hush||Open||.. hush|   hush||   hush
			txt  @ ---|note: hush|---|Open
			gmi  @ ---|note: hush|---|Open
			adoc @ Open|// hush|////|hush|////
			org  @ ^#+NOTE: hush||Open|# hush|* COMMENT hush|hush|** hush|* Later :noexport:|hush^
			mdx  @ Open {/* hush */}
			""")
	void theSourceThePageTheFeedAndTheSearchAllLackIt(String extension, String text) throws Exception {
		write("2020-01-01-a." + extension, text.replace('|', '\n'));
		assertThat(everyRoute("2020-01-01-a." + extension)).hasSize(13)
			.allSatisfy((reply) -> assertThat(reply).contains("Open").doesNotContain("hush"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "Write `<!-- shown -->` so.", "```html\n<!-- shown -->\n```", "Text\n\n    <!-- shown -->",
			"{% highlight html %}\n<!-- shown -->\n{% endhighlight %}",
			"{{< highlight html >}}\n<!-- shown -->\n{{< /highlight >}}" })
	void aCommentInCodeIsShown(String text) throws IOException {
		write("2020-01-01-a.md", text);
		assertThat(body("/2020-01-01-a")).contains("<!-- shown -->");
		assertThat(tester().get("/phlog/2020-01-01-a.md").bytes()).asString().isEqualTo(text);
	}

	@Test
	void whatMayHaveBeenMeantToShowIsNamed(CapturedOutput log) throws IOException {
		write("2020-01-01-a.md", "A\n\n{% if site.x %}B{% endif %}\n\n<!-- hush");
		assertThat(body("/2020-01-01-a")).isEqualTo("A");
		assertThat(findings()).extracting(Finding::kind, Finding::line)
			.containsExactly(tuple(Finding.Kind.MISREAD, 3), tuple(Finding.Kind.MISREAD, 5));
		assertThat(log.getAll()).containsOnlyOnce("only Jekyll could tell").doesNotContain("hush");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@', quoteCharacter = '^', textBlock = """
			md   @ It starts with \\<!-- and goes on. End
			md   @ It starts with `<!--|and` goes on. End
			md   @ {{ comment }} and {{ draft.title }}. End
			html @ <script>var a = "<!--";</script><p>End
			org  @ ^#+BEGIN_SRC sh|# End|#+END_SRC^
			adoc @ ----|// End|----
			""")
	void whatOnlyLooksLikeACommentHidesNothing(String extension, String text) throws IOException {
		write("2020-01-01-a." + extension, text.replace('|', '\n'));
		assertThat(tester().get("/phlog/2020-01-01-a." + extension).bytes()).asString()
			.isEqualTo(text.replace('|', '\n'));
		tester().get("/phlog/atom.xml").containsText("End");
	}

}
