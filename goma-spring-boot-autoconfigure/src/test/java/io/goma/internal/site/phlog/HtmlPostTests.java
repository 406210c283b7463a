package io.goma.internal.site.phlog;

import java.io.IOException;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class HtmlPostTests extends PhlogFixture {

	@Test
	void aDatedPageIsAPostAndAnyOtherStaysAFile() throws IOException {
		write("a.png", "");
		write("2020-01-01-b.md", "B");
		write("demo.html", "<p>Demo</p>");
		write("2020-01-02-a.html",
				"""
						---
						title: Imported
						---
						<div>
						    <h2>Part</h2>
						    <p>See <a href="{{ site.baseurl }}/2020/01/01/b/">that</a>.</p><img src="/img/a.png" alt="Cat"><script>x()</script>
						</div>
						{% highlight c %}
						a<b;
						{% endhighlight %}
						""");
		assertThat(index()).containsExactly("12020-01-02 Imported > /phlog/2020-01-02-a",
				"12020-01-01 b > /phlog/2020-01-01-b");
		assertThat(body("/2020-01-02-a")).isEqualTo(
				"Part\n----\n\nSee that[1].\n1[1] that > /phlog/2020-01-01-b\n\nI[2] Cat > /phlog/a.png\n\n    a<b;");
		tester().html("/phlog/2020-01-02-a").containsText("<img src=\"/phlog/a.png\" alt=\"Cat\"");
		tester().get("/phlog/2020-01-02-a.html").containsText("<h2>Part</h2>");
	}

}
