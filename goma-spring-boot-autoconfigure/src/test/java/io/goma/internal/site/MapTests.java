package io.goma.internal.site;

import java.io.IOException;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import io.goma.files.DirectoryResource;
import io.goma.test.GopherTester;
import io.goma.testing.Checks;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

@ExtendWith(OutputCaptureExtension.class)
class MapTests extends HoleFixture {

	@ParameterizedTest
	@ValueSource(strings = { "/pub/ann/a b", "pub/ann/a%20b/", "/pub/ann/x/../a b" })
	void relativeSelectorsResolveUnderTheMountPoint(String selector) throws IOException {
		write("a b/gophermap",
				"0A\tx.txt\n0B\t./y\n1C\t../z/\n1D\t../../../..\n1sub\t\n1E\t/abs\n1F\trel\texample.org\nhG\tURL:https://example.org/\nhH\t/URL:mailto:a@b\nhI\thttps://example.org/\n");
		serve("/pub/{user}/{*path}", UnaryOperator.identity());
		assertThat(menu(selector)).containsExactly("0A > /pub/ann/a b/x.txt", "0B > /pub/ann/a b/y", "1C > /pub/ann/z/",
				"1D > /pub/ann/", "1sub > /pub/ann/a b/sub", "1E > /abs", "1F > rel", "hG > URL:https://example.org/",
				"hH > /URL:mailto:a@b", "hI > URL:https://example.org/");
	}

	@Test
	void aMapWithTheRunBitIsAnOrdinaryMap() throws IOException {
		assertThat(write("gophermap", "Hello").toFile().setExecutable(true)).isTrue();
		assertThat(menu("")).containsExactly("iHello");
	}

	@Test
	void aStarAppendsTheListingLessWhatIsHiddenAndWithTypesOverridden() throws IOException {
		write("gophermap", "-hidden.txt\n- a bullet\n-----\n:txt=9\n*\nnot shown");
		write("hidden.txt", "");
		write("shown.txt", "");
		write("plain/gophermap", "-file\n");
		write("plain/file", "");
		assertThat(menu("/")).containsExactly("i- a bullet", "i-----", "1plain > /plain", "9shown.txt > /shown.txt");
		assertThat(menu("/plain")).containsExactly("i-file");
	}

	@Test
	void anEqualsSignIncludesAFileOrIsARuleOrIsACommandThatIsLeftOut(CapturedOutput output) throws IOException {
		write("inc/head", "Head\n0Near\tnear.txt\n=more");
		write("inc/more", "More");
		write("dir/gophermap", "=../inc/head\n=/inc/more\n=" + this.root
				+ "/inc/more\n=====\n== Heading ==\n=Title=\n=> link\n=\n=echo secret\n=/usr/bin/fortune\n=curl -H token:c2VjcmV0==\n=(cd x; ls)\n=[ -f x ] && echo y\n=[ Box ]===\nEnd");
		assertThat(menu("/dir")).containsExactly("iHead", "0Near > /dir/near.txt", "iMore", "iMore", "iMore", "i=====",
				"i== Heading ==", "i=Title=", "i=> link", "i=", "i=[ Box ]===", "iEnd");
		menu("/dir/.");
		assertThat(output).containsOnlyOnce("dir/gophermap:9: command");
	}

	@Test
	void aLineThatCannotBeAnItemIsTextAndIsLoggedOnce(CapturedOutput output) throws IOException {
		write("gophermap", "ok\n1A\t/\thost\tseventy\n");
		assertThat(menu("/")).isEqualTo(menu("/.")).containsExactly("iok", "i1A      /       host    seventy");
		assertThat(output).containsOnlyOnce("gophermap:2: broken link, shown as text");
	}

	@Test
	void includesThatLoopOrMultiplyEndInAnErrorItem() throws IOException {
		write("loop/gophermap", "A\n=other");
		write("loop/other", "B\n=gophermap");
		assertThat(menu("/loop")).hasSize(3)
			.startsWith("iA", "iB")
			.last()
			.asString()
			.startsWith("3Part of this menu is left out");
		for (int level = 0; level < 7; level++) {
			write("bomb/" + ((level == 0) ? "gophermap" : "m" + level), ("=m" + (level + 1) + "\n").repeat(50));
		}
		write("bomb/m7", "x");
		assertThat(menu("/bomb")).hasSizeLessThan(2000).anyMatch((item) -> item.startsWith("3"));
	}

	@Test
	void gphFilesAreMenus() throws IOException {
		write("dir/index.gph", "Text\n[1|Other|other.gph|server|port]\n[1|Top||server|port]");
		write("dir/other.gph", "[0|A|../a.txt|server|port]");
		assertThat(menu("/dir")).containsExactly("iText", "1Other > /dir/other.gph", "1Top > /");
		assertThat(menu("/dir/other.gph")).containsExactly("0A > /a.txt");
	}

	@Test
	void aMapIsKnownInAnyCaseAndThroughALink() throws IOException {
		write("A.GPH", "[0|A|/a|server|port]");
		link("gophermap", "A.GPH");
		assertThat(menu("/A.GPH")).isEqualTo(menu("/")).containsExactly("0A > /a");
	}

	@Test
	void aMenusEtagFollowsItsLinesAlone() throws IOException {
		Map.of("a", "Aa", "b", "BB", "c", "Aa")
			.forEach((name, text) -> assertThatNoException().isThrownBy(() -> write(name + "/gophermap", text)));
		assertThat(Stream.of("/a", "/b", "/c")
			.map((path) -> GopherTester.connect(server())
				.send(Wire.http("HEAD", path, ""))
				.text()
				.replaceFirst("(?s).*ETag: (\\S+).*", "$1"))
			.distinct()).hasSize(2);
	}

	@Test
	void thePlainDialectShowsWhatWouldBeDirectives() throws IOException {
		write("gophermap", "# Heading\n*\n.");
		serve("/*", (options) -> options.dialect(DirectoryResource.Dialect.PLAIN));
		assertThat(menu("/")).containsExactly("i# Heading", "i*", "i.");
	}

	@Test
	void theCheckNamesEachBrokenLinkAndEachThingLeftOut() throws IOException {
		write("gophermap",
				"0Fine\ta b.txt\n0Broken\tnone.txt\n1Far\t/none\texample.org\n1App\t/elsewhere\n=date\n7Find\t/pub/cgi-bin/find\n~\n\tart\n1A\t/\th\tx");
		write("a b.txt", "");
		write("cgi-bin/find", "");
		write("deep/er/page.gph", "\n[0|Broken|/pub/gone|server|port]");
		write("script/gophermap", "#!/bin/sh");
		link("again", ".");
		assertThat(Checks.of("/pub/", new DirectoryResource(this.root)))
			.map((finding) -> finding.replaceFirst("(script|command|list).*", "$1"))
			.containsExactlyInAnyOrder("cgi-bin: script", "deep/er/page.gph:2: broken link: /pub/gone",
					"gophermap:2: broken link: /pub/none.txt", "gophermap:4: broken link: /elsewhere",
					"gophermap:5: command", "gophermap:6: broken link: /pub/cgi-bin/find", "gophermap:7: list",
					"gophermap:9: broken link, shown as text: 1A\\x09/\\x09h\\x09x", "script");
	}

}
