package io.goma.internal.site.phlog;

import java.io.IOException;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class RstPostTests extends PhlogFixture {

	private String page(String body) throws IOException {
		write("a.png", "");
		write("b.md", "Title: B\nDate: 2010-01-01");
		write("p.rst", "=====\n Tea\n=====\n\n:date: 2012-12-01 10:02\n:summary: All\n  of it\n\n" + body);
		return body("/p");
	}

	@Test
	void itsHeaderIsReadAndItsSourceStaysAtItsSelector() throws IOException {
		page("Text");
		assertThat(index()).startsWith("12012-12-01 Tea > /phlog/p");
		tester().get("/phlog/atom.xml").containsText("<summary>All of it</summary>");
		tester().get("/phlog/p.rst").hasText("Text\n");
	}

	static Stream<Arguments> texts() {
		return Stream.of(
				arguments("One\n---\n\nTwo\n~~~\n\n*A* ``x_`` :code:`y` :abbr:`z`\\ s",
						"One\n---\n\n### Two\n\n_A_ `x_` `y` zs"),
				arguments(
						"See `the post <{filename}b.md>`_, Site_ and `that one`__ and snake_.\n\n.. _site: https://s.example/\n__ https://t.example/",
						"See the post[1], Site[2] and that one[3] and snake_.\n1[1] the post > /phlog/b\nh[2] Site > URL:https://s.example/\nh[3] that one > URL:https://t.example/"),
				arguments(".. figure:: {static}/a.png\n   :alt: A cat\n\n   Its caption.",
						"I[1] A cat > /phlog/a.png\n\nIts caption."),
				arguments("Run::\n\n  a  `b`_\n\n.. code-block:: c\n   :linenos:\n\n   x;\n\n.. a private\n   comment",
						"Run:\n\n    a  `b`_\n\n    x;"),
				arguments("- one\n  more\n- two\n\n#. first\n#. second\n\nSaid\n\n   Quoted",
						"* one more\n* two\n\n1. first\n2. second\n\nSaid\n\n> Quoted"),
				arguments("`Up <Part one_>`_\n\n..\n\n   Quoted", "Up\n\n> Quoted"),
				arguments("+---+\n| a |\n+---+\n\n| x\n| y", "    +---+\n    | a |\n    +---+\n\nx\ny"),
				arguments(".. warning:: Hot\n\n   |tea| [1]_\n\n.. |tea| replace:: Assam\n.. [1] Black",
						"Hot\n\nAssam [^1]\n\n[^1] Black"));
	}

	@ParameterizedTest
	@MethodSource("texts")
	void itIsShownAsMarkdownIs(String text, String page) throws IOException {
		assertThat(page(text)).isEqualTo(page);
	}

	@ParameterizedTest
	@ValueSource(strings = { "- ", "`", "|a|", ".. a::\n ", "x::\n", " \u3000\n", "a_ " })
	void aTextOfNothingButMarksIsStillServed(String mark) throws IOException {
		assertThat(
				page("Start\n\n.. |a| replace:: " + "w".repeat(1000) + "\n\n" + mark.repeat(300_000 / mark.length())))
			.contains("Start");
	}

}
