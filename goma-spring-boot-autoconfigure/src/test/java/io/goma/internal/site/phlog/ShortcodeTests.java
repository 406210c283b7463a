package io.goma.internal.site.phlog;

import java.io.IOException;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

@ExtendWith(OutputCaptureExtension.class)
class ShortcodeTests extends PhlogFixture {

	private static final String PICTURE = " > /phlog/a.png";

	private String page(String text) throws IOException {
		write("a.png", "");
		write("b.pdf", "");
		write("2020-01-01-p.md", text);
		return body("/2020-01-01-p");
	}

	static Stream<Arguments> shortcodes() {
		return Stream.of(
				arguments("{{ figure(src=\"a.png\", alt='A \"cat\"', caption=`My *cat*`) }}",
						"I[1] A \"cat\"" + PICTURE + "\n\nMy _cat_"),
				arguments("{% note(header=\"Take care\") %}\nOne\n\n- two\n{% end %}\nAfter",
						"Take care\n\nOne\n\n* two\n\nAfter"),
				arguments("Press {{kbd(key=\"ctrl+c\")}} {% note() %}now{% end %}.", "Press ctrl+c now."),
				arguments("See {{< ext \"https://e.example/?a=1&b\" >}}the *label*{{< /ext >}}.",
						"See the _label_[1].\nh[1] the label > URL:https://e.example/?a=1&b"),
				arguments("{{< box \".\" \"a.png\" \"none.txt\" >}}", "I[1] a.png" + PICTURE),
				arguments("{{% paper file=\"b.pdf\" title=\"The paper\" width=3 /%}}", "9The paper > /phlog/b.pdf"),
				arguments(
						"{{< figure\n  src=\"a.png\"\n  caption=\"By {{< ext \"https://e.example/\" >}}Ann{{< /ext >}}\" >}}",
						"I[1] a.png" + PICTURE + "\n\nBy Ann[2]\nh[2] Ann > URL:https://e.example/"),
				arguments("{{< tabs >}}\n    {{< tab \"First one\" >}}\n    Text\n    {{</ tab >}}\n{{< /tabs >}}",
						"First one\n\nText"),
				arguments(
						"<div>\n    {% include image.html url=\"https://e.example/p\" description=\"A view\" %}\n</div>",
						"h[1] p > URL:https://e.example/p\n\nA view"),
				arguments("{% img left /a.png 300 200 A galaxy %}", "I[1] a.png" + PICTURE + "\n\nA galaxy"),
				arguments(
						"{{< youtube abc_1 >}} {{ vimeo(id=\"12\") }}\n\n{{< tweet user=\"ann\" id=\"7\" >}}\n\n{% gist ann/f00 %}",
						"https://www.youtube.com/watch?v=abc_1 [1] https://vimeo.com/12 [2]\nh[1] https://www.youtube.com/watch?v=abc_1 > URL:https://www.youtube.com/watch?v=abc_1\nh[2] https://vimeo.com/12 > URL:https://vimeo.com/12\n\n"
								+ "hhttps://x.com/ann/status/7 > URL:https://x.com/ann/status/7\n\nhhttps://gist.github.com/ann/f00 > URL:https://gist.github.com/ann/f00"),
				arguments(
						"---\npic: a.png\n---\n{% assign dir = \"/img/\" | prepend: site.url %}\n![x]({{ dir }}{{ page.pic }})\n\n![y]({{ site.cdn }}/a.png)",
						"I[1] x" + PICTURE + "\n\nI[2] y" + PICTURE),
				arguments("A\n{% if false %}\nhush\n{% elsif true %}\nB\n{% else %}\nhush\n{% endif %}\nC", "A B C"),
				arguments("---\nx: 1\n---\n{% if page.x == 1 %}A{% endif %}{% unless page.x %}hush{% endunless %}",
						"A"),
				arguments(
						"A{% if site.x %}hush{% else %}hush{% endif %}{% for a in site.b %}hush{% endfor %}{% # hush %}{% capture c %}hush{% endcapture %}",
						"A"),
				arguments("[The paper]({{< asset \"b.pdf\" >}})", "9The paper > /phlog/b.pdf"),
				arguments("![x](/my pictures/a.png) `[y](a b.png)`", "x[1] `[y](a b.png)`\nI[1] x" + PICTURE),
				arguments("{{ img(src=\"a.png\" title=\"old.png\") }}", "I[1] a.png" + PICTURE + "\n\nold.png"),
				arguments(
						"Use `{% comment %}` to hide.{% comment %}private{% endcomment %}\n\n{% raw %}{% comment %}a{% endcomment %}{% endraw %}",
						"Use `{% comment %}` to hide.\n\n{% comment %}a{% endcomment %}"),
				arguments("e^{{sin(2)}} gives {:ok, pid} or {:error}", "e^{{sin(2)}} gives {:ok, pid} or {:error}"),
				arguments("<pre>\n{{ f(x=1) }}\n</pre>\n\n- a\n\n      {{ f(x=1) }}",
						"    {{ f(x=1) }}\n\n* a\n\n      {{ f(x=1) }}"),
				arguments(
						"{{< version \"1.2.3\" >}} {{< kbd \"left\" >}} {{< details \"Spoiler\" >}}Text{{< /details >}}",
						"1.2.3 left Spoiler Text"),
				arguments("* TOC\n{:toc}\n\n[TOC]\n\nText{: .big}", "Text"));
	}

	@ParameterizedTest
	@MethodSource("shortcodes")
	void aShortcodeGivesItsBodyItsWordsAndItsItems(String text, String page) throws IOException {
		assertThat(page(text)).isEqualTo(page);
	}

	@ParameterizedTest
	@ValueSource(strings = { "```\nT\n```", "`T`", "{% raw %}T{% endraw %}", "{% raw %}\n~~~\nT\n~~~\n{% endraw %}",
			"{% highlight liquid %}\nT\n{% endhighlight %}" })
	void whatIsInCodeOrRawStaysAsItIs(String frame) throws IOException {
		String tags = "{% include a.html %} {{ f(x=1) }} {{ site.url }}";
		assertThat(page(frame.replace("T", tags))).contains(tags).doesNotContain("raw", "highlight");
	}

	@Test
	void anEscapedShortcodeAndProseAboutTemplatesAreShown() throws IOException {
		assertThat(page(
				"Title: P\n\n{{</* ref a */>}} {% if x %} {{ name }} {% endif %} {{ \"{{\" }}\n\n    {% block a %}\n\n```\n{{/* f() */}}\n```"))
			.isEqualTo("{{< ref a >}} {% if x %} {{ name }} {% endif %} {{\n\n    {% block a %}\n\n    {{ f() }}");
	}

	@Test
	void aListingKeepsItsLanguage() throws IOException {
		page("{{< highlight go \"linenos=table\" >}}\nx := 1\n{{< /highlight >}}");
		tester().gemini("/phlog/2020-01-01-p").containsText("```go\nx := 1\n```");
	}

	@ParameterizedTest
	@ValueSource(strings = { "{{< box \"never closed", "{% note() %}", "{{< /box >}}", "{% highlight c %}",
			"{{ site.unknown }}", "{{< >}}" })
	void oneThatCannotBeReadLosesNoTextAndIsLoggedOnce(String broken, CapturedOutput output) throws IOException {
		write("2020-01-01-p.md", "Before\n\n" + broken + "\n\nAfter {{< u >}}it{{< /u >}}");
		GopherTester tester = tester();
		tester.get("/phlog/2020-01-01-p").hasItem(ItemType.INFO, "Before").hasItem(ItemType.INFO, "After it");
		tester.gemini("/phlog/2020-01-01-p").containsText("After it");
		assertThat(output.getAll()).containsOnlyOnce("2020-01-01-p.md:3: a shortcode cannot be read");
	}

	@ParameterizedTest
	@ValueSource(strings = { "{{", "{% a %}", "{{< a >}}x", "{% highlight %}", "{% comment %}{% endcomment %}",
			"{% capture a %}{% endcapture %}", "{{< todo >}}", "<pre>", "{{< a \"{{< a \"", "`",
			"{{< a b.pdf >}}{{< /a >}}", "{% assign a = a | append: a | append: 'x' %}{{ a }}", " " })
	void aPostThatIsNothingButTagsIsStillServed(String tag) throws IOException {
		assertThat(page(tag.repeat(400_000 / tag.length()) + "{}\n\nEnd")).endsWith("End");
	}

}
