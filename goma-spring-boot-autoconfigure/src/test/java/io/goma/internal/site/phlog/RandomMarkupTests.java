package io.goma.internal.site.phlog;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.files.Finding;
import io.goma.test.GopherTester;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

/** Posts that are thrown together from the marks of each format. */
class RandomMarkupTests extends PhlogFixture {

	private static final List<String> MARKS = List.of("{{< a ", ">}}", "{{< /a >}}", "{{< a >}}", "{{% b \"x y\" %}}",
			"{{% /b %}}", "{% n(k=\"a.png\") %}", "{% end %}", "{{ f(src='a.png') }}", "{% raw %}", "{% endraw %}",
			"{% highlight c %}", "{% endhighlight %}", "{% if x %}", "{% endif %}", "{{ page.title }}", "{{", "}}",
			"{%", "%}", "{: .a}", "{{</*", "*/>}}", "\"", "'", "`", "```", "](", "[x](a b.png)", "<pre>", "<form>",
			"</form>", "<del>", "</del>", "~~", "- ", "> ", "    ", "\t", " ", "\n", "\n", "\n\n", ".. ", "..", "::",
			".. image:: a.png", ":date:", "====", "`a <b>`_", "a__", "|a|", "| ", "#. ", "=> ", "# ", "word", "é");

	@ParameterizedTest
	@ValueSource(strings = { "md", "rst", "gmi", "html" })
	void eachIsServedInEveryProtocolAndChecked(String extension) throws IOException {
		Random random = new Random(70);
		int posts = 200;
		write("a.png", "");
		for (int i = 0; i < posts; i++) {
			write("2020-01-01-p" + i + "." + extension,
					random.ints(random.nextInt(30), 0, MARKS.size())
						.mapToObj(MARKS::get)
						.collect(Collectors.joining()));
		}
		GopherTester tester = tester();
		for (int i = 0; i < posts; i++) {
			String path = "/phlog/2020-01-01-p" + i;
			Stream.of(tester.get(path), tester.gemini(path), tester.html(path))
				.forEach((page) -> page.hasOutcome(Outcome.OK));
		}
		assertThat(findings()).extracting(Finding::kind)
			.doesNotContain(Finding.Kind.WITHHELD, Finding.Kind.GUESSED_DATE);
	}

}
