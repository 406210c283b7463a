package io.goma;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.testing.Views;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class MarkdownTests {

	private static String shown(String markdown) {
		return Markdown.toMenu(markdown)
			.items()
			.stream()
			.map((item) -> item.type().isLink() ? item.type().code() + item.label() + " > " + item.selector()
					+ (item.isLocal() ? "" : " at " + item.host() + ":" + item.port()) : item.label())
			.collect(Collectors.joining("\n", "", "\n"));
	}

	@Test
	void blocksKeepTheirShapeAndLinksBecomeItems() {
		assertThat(shown("""
				# Title

				See [the web](https://example.org/a?b=1), [a hole](gopher://example.org/0/a%20b.txt) and
				**[home](/home)**.[^n]

				![A cat](/cat.png)

				- one
				  1. inner
				- two, at https://example.org/x.

				> quoted `code`

				```
				a\tb
				```

				| 名前 | é |
				|---|---|
				| e\u0301 | x |

				[^n]: A note.
				""")).isEqualTo("""
				Title
				=====

				See the web[1], a hole[2] and *home[3]*.[^n]
				h[1] the web > URL:https://example.org/a?b=1
				0[2] a hole > /a b.txt at example.org:70
				1[3] home > /home

				I[4] A cat > /cat.png

				* one
				  1. inner
				* two, at https://example.org/x [5].
				h[5] https://example.org/x > URL:https://example.org/x

				> quoted `code`

				    a       b

				    名前  é
				    ----  -
				    e\u0301     x

				[^n] A note.
				""");
	}

	@Test
	void rawHtmlKeepsItsTextAndLinks() {
		assertThat(shown("""
				<div class="x"><p>Fish &amp; <a href='https://example.org/?a&amp;b'>chips</a></p><!-- private -->
				<script>alert(1)</script><img alt="A dog" src=/dog.gif></div>

				A List<String>, a <b>bold</b> <script> tag and [a trap](javascript:alert(1)).
				""")).isEqualTo("""
				Fish & chips[1]
				h[1] chips > URL:https://example.org/?a&b

				g[2] A dog > /dog.gif

				A List<String>, a *bold* <script> tag and a trap.
				""");
	}

	@ParameterizedTest
	@ValueSource(strings = { "10<sup>3</sup> m", "<table><tr><th>Tea<th>Cost<tr><td>Sencha<td>3</table>",
			"<ol start=3><li>a<li>b</ol>", "<div hidden>\n\nsecret\n\n</div>\n\nshown" })
	void htmlReadsAsItDoesAlone(String html) {
		assertThat(Markdown.toMenu(html).items()).isNotEmpty().isEqualTo(Html.toMenu(html, "").items());
	}

	@ParameterizedTest
	@ValueSource(strings = { "Use <title> here.", "Use <textarea rows=3> here.",
			"<iframe src=\"https://example.org/\" />", "<form>", "A <select> or <button>.",
			"Optional<S> in <code> or <xmp>", "An <a href=\"/x\">open link", "<div><a href=\"/x\">open link</div>",
			"<iframe src=\"/a\"></iframe>\n\n<iframe src=\"/b\" />", "<video src=\"/a\">\n\n<video src=\"/b\"></video>",
			"<del>one\n\ntwo</del>", "<div><script>secret", "|a <b class=x>|\n|-|\n|c|" })
	void anElementThatIsLeftOpenHidesNothingAfterIt(String start) {
		assertThat("\n" + shown(start + "\n\nThe *end*")).endsWith("\nThe _end_\n").doesNotContain("secret");
	}

	@ParameterizedTest
	@ValueSource(strings = { "A List<Data> or an Optional<Map>", "Type cd <dir> for <output>", "<filename>" })
	void aWordInAngleBracketsIsKept(String text) {
		assertThat(shown(text)).isEqualTo(text + "\n");
	}

	@Test
	void aBareUrlEndsWhereChineseGoesOn() {
		assertThat(shown("见https://example.org/a，好。 或 https://example.org/b，再见"))
			.contains("URL:https://example.org/b\n");
	}

	@Test
	void codeAndUrlsAreNeverWrapped() {
		String url = "https://example.org/" + "x".repeat(80);
		assertThat(shown("    " + "word ".repeat(30) + "\n\nAt <" + url + ">")).contains("word ".repeat(29),
				"\n" + url + "\n", "URL:" + url);
	}

	@Test
	void textCannotAddAFieldOrAColour() {
		assertThat(shown("\u001b[32mgreen\u001b[0m")).isEqualTo("green\n");
		assertThat(Markdown.toMenu("a&#9;b&#10;c\u001b[31m [d&#9;e](/f&#9;g&#13;h)\n\n    \u001b[31m\0").items())
			.hasSize(4)
			.allSatisfy((item) -> assertThat(item.toLine("h", 70)).matches("(?:\\P{Cc}*\t){3}[0-9]+"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "> ", "- ", "*a **", "[", "![a", "<a href=/x>", "<b>", "<!--", "<script>", "<div><style>",
			"[^a]: ", "|a", "x ", "日" })
	void deepNestingAndLongRunsKeepTheirText(String piece) {
		assertThat(shown("first\n\n" + piece.repeat(20_000) + "end"
				+ new StringBuilder(piece).reverse().toString().repeat(20_000)))
			.startsWith("first");
	}

	@Test
	void linksThatRepeatALongUrlStayTextOnceTheyPassTheirLimit() {
		assertThat(
				Markdown.toMenu("[r] ".repeat(50_000) + "\n\n[r]: https://example.org/" + "x".repeat(200_000)).items())
			.filteredOn((item) -> item.type().isLink())
			.hasSize(20);
	}

	@Test
	void aTableWithTooManyCellsStaysTextAndATextThatIsTooLongIsRefused() {
		assertThat(shown("|a".repeat(400) + "\n" + "|-".repeat(400) + "\n" + "|b\n".repeat(400) + "|last"))
			.contains("last");
		assertThatIllegalArgumentException().isThrownBy(() -> Markdown.toMenu("x".repeat(524_289)))
			.withMessageContaining("524288");
	}

	@Property(seed = "1436", tries = 500)
	void noWordIsLostAndNoLineOfProsePassesTheWidth(@ForAll("blocks") List<List<String>> blocks) {
		StringBuilder markdown = new StringBuilder();
		List<String> words = new ArrayList<>();
		for (List<String> block : blocks) {
			List<String> own = block.stream().skip(1).map((form) -> {
				words.add("w" + words.size() + "x");
				return form.replace("W", words.get(words.size() - 1));
			}).toList();
			markdown.append(block.get(0).replace("N", "n" + words.size()).replace("T", String.join(" ", own)))
				.append("\n\n");
		}
		List<String> labels = Markdown.toMenu(markdown.toString()).items().stream().map(MenuItem::label).toList();
		assertThat(String.join("\n", labels)).contains(words);
		// The width is counted here by other means than the library's.
		assertThat(labels).allMatch((label) -> label.replace("\u0301", "").replaceAll("[日本語。]", "..").length() <= 67);
	}

	@Provide
	Arbitrary<List<List<String>>> blocks() {
		Arbitrary<String> shapes = Arbitraries.of("T", "# T", "#### T", "> T", "- T", "10. T", "> - > 1. T",
				"- a\n  - T", "[^N]: T", "<div>T</div>", "|h|i|\n|-|-|\n|T|c|", "|T|i|\n|-|-|\n|b|c|",
				"> ".repeat(20) + "T");
		Arbitrary<List<String>> words = Arbitraries
			.of("W", "*W*", "**W**", "`W`", "[W](/a)", "![W](/a.png)", "<i>W</i>", "W e\u0301te\u0301", "W 日本語日本語。",
					"W " + "long".repeat(20), "[W](nowhere)")
			.list()
			.ofMinSize(1)
			.ofMaxSize(40);
		return Combinators.combine(shapes, words)
			.as((shape, some) -> Stream.concat(Stream.of(shape), some.stream()).toList())
			.list()
			.ofMinSize(1)
			.ofMaxSize(6);
	}

	@Test
	void geminiShowsTheDepthOfAListByDashes() {
		assertThat(Views.of(Markdown.toMenu("- tea\n  - green\n    - sencha\n  1. boil\n- coffee")).gemtext())
			.isEqualTo("* tea\n* - green\n* - - sencha\n- 1. boil\n* coffee\n");
	}

	@ParameterizedTest
	@ValueSource(strings = { "It is ~~*old*~~ new", "It is <del>*old*</del> new", "It is <S>*old*</S> new",
			"It is <strike>*old*</strike> new" })
	void deletedTextIsMarkedInEveryProtocol(String markdown) {
		Views views = Views.of(Markdown.toMenu(markdown));
		assertThat(views.gopher()).isEqualTo("iIt is ~~_old_~~ new\n");
		assertThat(views.gemtext()).isEqualTo("It is ~~_old_~~ new\n");
		assertThat(views.html()).isEqualTo("<p>It is <del><em>old</em></del> new</p>\n");
	}

	@Test
	void otherTildesStayText() {
		assertThat(Views.of(Markdown.toMenu("~ann, ~bob~ and a ~~~wave~~~ ~~ b")).html())
			.isEqualTo("<p>~ann, ~bob~ and a ~~~wave~~~ ~~ b</p>\n");
	}

	@Test
	void aFormLeavesNothingAndAFrameItsSource() {
		assertThat(Views.of(Markdown.toMenu("""
				Before

				<form action="/send">
				<label>Your name</label>

				    <select><option>Tea</option></select>

				<button>Send</button></form> After

				<iframe src="https://example.org/map">No frames?</iframe>

				<video><source src="/a.mp4">No films?</video>
				""")).gopher().replaceAll("(?m)^i\n", ""))
			.contains("iBefore\niAfter\n", " > URL:https://example.org/map\n", " > /a.mp4\n")
			.doesNotContain("name", "Tea", "Send", "No f");
	}

	@Test
	void proseThatMentionsATagKeepsItsWords() {
		assertThat(Views.of(Markdown.toMenu("Open with <script> first.\n\nThen write.\n\nEnd with </script> last."))
			.gopher()).contains("<script> first.", "Then write.", "last.");
	}

	@ParameterizedTest
	@ValueSource(strings = { "```rust,linenos\nx\n```", "```rust{hl_lines=1}\nx\n```", "``` { .rust }\nx\n```",
			"    :::rust\n    x" })
	void aListingHasItsLanguageHoweverItIsNamed(String markdown) {
		assertThat(Views.of(Markdown.toMenu(markdown)).gemtext()).isEqualTo("```rust\nx\n```\n");
	}

}
