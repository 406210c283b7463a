package io.goma;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import io.goma.testing.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class HtmlTests {

	private static final String BASE = "https://example.org/news/story.html";

	private static Views views(String html) {
		return Views.of(Html.toMenu(html, BASE));
	}

	private static List<String> labels(String html) {
		return Html.toMenu(html, BASE).items().stream().map(MenuItem::label).toList();
	}

	@Test
	void anArticleKeepsItsStructure() {
		Views views = views(
				"""
						<!DOCTYPE html><title>Tab</title><h1>Fish &amp; chips</h1>
						<p>Some<b> bold </b>and <del>old</del>
						   text, <a href="../a b?c#d">a link</a><br>and <code>code</code>.<p>&nbsp;
						<figure><img src="/fish.jpg" alt="A fish"><figcaption>Caught</figcaption></figure>
						<blockquote>Said<p>twice</blockquote>
						<ol start=3><li>three<ul><li><a href=x>inner</a></ul><li>four</ol>
						<pre>  a\t<span>b</span><br>c</pre>
						<table><caption>Prices</caption><tr><th>Kind<th colspan=2>Cost<tr><td rowspan=2>Cod<td>1<td>2<tr><td>3<td>4</table>
						<a href="gopher://hole.example/0/more"><h3>More</h3></a>
						""");
		assertThat(views.gopher()).isEqualTo("""
				iFish & chips
				i============
				i
				iSome *bold* and ~~old~~ text, a link[1]
				iand `code`.
				h[1] a link > URL:https://example.org/a%20b?c#d
				i
				hA fish > URL:https://example.org/fish.jpg
				i
				iCaught
				i
				i> Said
				i
				i> twice
				i
				i3. three
				h   * inner > URL:https://example.org/news/x
				i4. four
				i
				i      a     b
				i    c
				i
				iPrices
				i
				i    Kind  Cost
				i    ----  ----  -
				i    Cod   1     2
				i          3     4
				i
				i### More
				i
				0More > /more
				""");
		assertThat(views.gemtext()).startsWith("# Fish & chips\n").contains("\n> Said\n", "\n### More\n");
		assertThat(views.http())
			.contains("<title>Fish &amp; chips</title>", "<strong>bold</strong>", "<th>Kind</th>",
					"<a href=\"https://example.org/a%20b?c#d\">a link</a>")
			.doesNotContain("<img");
	}

	@Test
	void aDocumentWithNoTopHeadingHasItsTitle() {
		assertThat(views("\uFEFF<head><title>The\r\ntitle</title></head>Text").gopher())
			.isEqualTo("iThe title > TITLE\ni\niText\n");
	}

	@Test
	void scriptsStylesAndFormsLeaveNothingAndAFrameItsSource() {
		assertThat(labels("""
				a <script>x</script><style>x</style><form><p>x<input value=x></form><iframe src=/x>x</iframe><!-- x -->
				<p hidden>x</p><svg><text>x</text></svg><template>x</template><object>x</object>
				<pre>b<script>x</script></pre><table><tr><td>c<button>x</button><td>d</table>"""))
			.containsExactly("a x[1]", "[1] x", "", "    b", "", "    c  d");
	}

	@ParameterizedTest
	@ValueSource(strings = { "javascript:alert(1)", " JaVa\tScript:alert(1)", "&#106;avascript:x", "data:text/html,x",
			"file:///etc/passwd", "#part", "" })
	void aLinkOrPictureThatIsNotSafeStaysText(String url) {
		assertThat(views("<a href='%1$s'>a</a> <img src='%1$s' alt=b>".formatted(url)).gopher()).isEqualTo("ia b\n");
	}

	@ParameterizedTest
	@CsvSource({ "gemini://example.org/a/b, URL:gemini://example.org/a/c",
			"https://example.org, URL:https://example.org/c", "'', ''", "/local/, ''", "not a URL, ''",
			"javascript://x/, ''" })
	void aRelativeLinkNeedsABaseThatIsSafe(String base, String selector) {
		assertThat(Html.toMenu("<a href=c>x</a>", base).items()).map(MenuItem::selector).containsExactly(selector);
	}

	@Test
	void codeWithLineNumbersKeepsItsLines() {
		assertThat(labels("<table><tr><td><pre>1\n2</pre><td><pre><div>if a:</div>  b</pre></table>"))
			.containsExactly("    1", "    2", "", "    if a:", "      b");
	}

	@Test
	void aTablesOwnNameIsNoColumnsAndItsFootComesLast() {
		assertThat(views("<table><tfoot><tr><td>c<td>3<tbody><tr><th colspan=2>a<tr><th>b<td>2</table>").gemtext())
			.isEqualTo("```\na\nb  2\nc  3\n```\n");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			10<sup>2</sup> on the 1<sup>st</sup>, in 1990<sup><a href=#n>1</a></sup> | 10^2 on the 1st, in 1990^1
			<ruby>漢<rp>(</rp><rt>kan</rt><rp>)</rp></ruby> <q>no</q>                 | 漢(kan) “no”
			<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>                         | 1 2
			<math><semantics><mn>1</mn><annotation>1/2</annotation></semantics></math> | 1/2
			a<button>x</button>b<form>x</form>c<script>x</script>d                   | a b cd
			a<span style='color:red; DISPLAY: none'>x</span>b                        | ab
			<b>Note:&nbsp;</b>text                                                   | *Note:* text
			a <img data-src=c.jpg alt=Cat><noscript><img src=c.jpg alt=Cat></noscript> | a Cat[1]
			<a href=big.jpg><img src=small.jpg></a>                                  | small.jpg[1][2]
			""")
	void aLineReadsAsItLooked(String html, String line) {
		assertThat(labels(html).get(0)).isEqualTo(line);
	}

	@Test
	void aTableThatOnlyLaysOutThePageIsReadInOrder() {
		assertThat(labels("<table><tr><td><h2>a</h2><td><table><tr><td>b</table></table>")).containsExactly("a", "-",
				"", "b");
	}

	@ParameterizedTest
	@ValueSource(strings = { "<div>", "<b>", "<blockquote>", "<ul><li>", "<table><tr><td>", "<a href=x><div>",
			"<b><p></b>", "<h1><i>", "<pre><u>", "<span><p>", "<sup>1", "<math><mi>", "<", "&",
			"<td colspan=999999999 rowspan=999999999>", "<table><td colspan=999999999>a<td>b</table>" })
	void deepNestingAndLongRunsKeepTheirText(String piece) {
		Views views = views("first " + piece.repeat(20_000) + " last");
		assertThat(List.of(views.gopher(), views.gemtext(), views.html()))
			.allSatisfy((page) -> assertThat(page).containsPattern("(?s)first.*last"));
	}

	@Test
	void aTableWithTooManyCellsBecomesParagraphs() {
		String row = "<tr>" + "<td>a".repeat(10);
		assertThat(labels("<table>" + row.repeat(10_000))).hasSize(10_000);
		assertThat(labels("<table>" + row.repeat(10_000) + "<tr><td>last")).hasSize(200_001).endsWith("last");
	}

	@Test
	void aColumnsNameIsRepeatedOnlyInPart() {
		assertThat(labels("<table><tr><th>a" + "\u0301".repeat(100_000) + "<th>b<tr><td>c<td>" + "d".repeat(70)))
			.filteredOn((label) -> label.endsWith(": c"))
			.singleElement()
			.asString()
			.hasSizeLessThan(500);
	}

	@Test
	void aTextThatPassesALimitGivesItsStartAndAnError() {
		String reopened = IntStream.range(0, 500)
			.mapToObj((i) -> " a" + i)
			.collect(Collectors.joining("", "<p><b", ">"));
		assertThat(List.of("x ".repeat(2_100_000), "<br>".repeat(300_000), reopened + "<p>x".repeat(1000),
				"<p><b style=" + "x".repeat(1_000_000) + ">" + "<p>x".repeat(100_000)))
			.allSatisfy((html) -> {
				List<MenuItem> items = Html.toMenu("<p>first</p>" + html, BASE).items();
				assertThat(items.get(0).label()).isEqualTo("first");
				assertThat(items.get(items.size() - 1))
					.isEqualTo(new MenuItem(ItemType.ERROR, "This page is too long, so the rest is left out", ""));
			});
	}

	@Test
	void linksThatRepeatALongBaseStayTextOnceTheyPassTheirLimit() {
		Menu menu = Html.toMenu(
				"<base href=https://example.org/" + "x".repeat(1_000_000) + "/>" + "<p><a href=a>b</a>".repeat(1000),
				BASE);
		assertThat(menu.items()).filteredOn((item) -> item.label().equals("b"))
			.hasSize(1000)
			.filteredOn((item) -> item.type().isLink())
			.hasSize(4);
	}

}
