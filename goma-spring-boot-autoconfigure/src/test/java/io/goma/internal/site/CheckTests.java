package io.goma.internal.site;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import io.goma.files.DirectoryResource;
import io.goma.files.SiteCheck;
import io.goma.testing.Checks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class CheckTests extends HoleFixture {

	private List<String> check(UnaryOperator<DirectoryResource.Builder> options) throws IOException {
		return Checks.of("/", options.apply(DirectoryResource.builder(this.root)).build());
	}

	static Stream<Arguments> losses() {
		return Stream.of(
				arguments("gophermap", "!Title\n## NEWS ##",
						"gophermap:2: left out as a comment.*put an i before it and a tab after it."),
				arguments("gophermap", "Art\n#  #  ##",
						"gophermap:2: left out as a comment.*put an i before it and a tab after it."),
				arguments("gophermap", " o\n.\nMore",
						"gophermap:2: this line ends the map.*put an i before it and a tab after it."),
				arguments("gophermap", "0About   about.txt", "gophermap:1: shown as text.*Put a tab before about.txt"),
				arguments("gophermap", "0About me /about.txt", "gophermap:1: shown as text.*before /about.txt"),
				arguments("gophermap", "0Source\tgophermap", "gophermap:1: /gophermap is sent as a menu.*"),
				arguments("gophermap", "0About\tabout.txt\thole.example\t70",
						"gophermap:1: .*goma.server.advertised-host=hole.example"),
				arguments("gophermap", "#1 in the charts", "gophermap:1: left out as a comment.*put an i before it.*"),
				arguments("gophermap", "0About\t\tabout.txt",
						"gophermap:1: read as a link to the host about.txt.*one tab.*"),
				arguments("gophermap", "  0About\tabout.txt", "gophermap:1: shown as text.*Remove the indent."),
				arguments("gophermap", "\t0About\tabout.txt", "gophermap:1: shown as text.*Remove the indent."),
				arguments("gophermap.txt", "Hello", "gophermap.txt: listed as a text.*Remove .txt from its name."),
				arguments("robots.txt", "User-agent: indexer\nUser-agent: webproxy\nDisallow: /",
						"robots.txt: .*goma.http.enabled=false"),
				arguments("gophermap", "=date", "gophermap:1: command.*goma.files.scripts=true"),
				arguments("gophermap", "~", "gophermap:1: .*goma.files.users=.*"),
				arguments("gophermap", "%", "gophermap:1: .*no site shows another.*"),
				arguments(".gophermap", "0A\tnone", ".gophermap:1: broken link: /none"),
				arguments("d/.Links", "Name=x", "d/.Links: ignored.*gophermap."),
				arguments(".cap/about.txt", "Name=x", ".cap: ignored.*"),
				arguments("a.cgi", "", "a.cgi: script left out.*goma.files.scripts=true"));
	}

	@ParameterizedTest
	@MethodSource("losses")
	void eachLossIsNamedWithItsCure(String file, String text, String finding) throws IOException {
		write("about.txt", "");
		write(file, text);
		assertThat(check(UnaryOperator.identity())).singleElement().asString().matches(finding);
	}

	@ParameterizedTest
	@CsvSource({ "windows-1252, Grüße aus dem „Bau“", "KOI8-R, Привет из норы", "IBM437, ╔═══╗" })
	@ExtendWith(OutputCaptureExtension.class)
	void aMapInAnotherCharsetIsNamedUntilItsCharsetIs(String charset, String text, CapturedOutput output)
			throws IOException {
		writeBytes("gophermap", text.getBytes(charset));
		get("/");
		assertThat(check(UnaryOperator.identity())).singleElement()
			.asString()
			.startsWith("gophermap: not UTF-8")
			.contains("Save it as UTF-8", "goma.files.charset=")
			.isSubstringOf(output.getAll());
		UnaryOperator<DirectoryResource.Builder> named = (options) -> options.charset(Charset.forName(charset));
		assertThat(check(named)).isEmpty();
		serve("/*", named);
		assertThat(menu("/")).containsExactly("i" + text);
	}

	@ParameterizedTest
	@CsvSource({ "UTF-8, 0", "x-UTF-16LE-BOM, 0", "UTF-16, 0", "UTF-16LE, 1", "X-UTF-32LE-BOM, 1" })
	void aMapInUnicodeIsReadOrNamed(String charset, int findings) throws IOException {
		writeBytes("gophermap", "!Hole\r\nHello\r\n".getBytes(charset));
		assertThat(menu("/")).containsExactly("iHole", "iHello");
		assertThat(check(UnaryOperator.identity())).hasSize(findings)
			.allMatch((finding) -> finding.endsWith("Save it as UTF-8."));
	}

	@Test
	void whatIsWithheldOrShouldBeIsNamed() throws IOException {
		write("private.txt", "", "rw-------");
		write("tool.sh", "#!/bin/sh", "rwxr-xr-x");
		write("gophermap", "7Find\ttool.sh");
		link("out", "..");
		assertThat(check(UnaryOperator.identity())).satisfiesExactly(
				(finding) -> assertThat(finding).startsWith("gophermap:1: /tool.sh is a script"),
				(finding) -> assertThat(finding).startsWith("out: withheld: this link"),
				(finding) -> assertThat(finding).startsWith("private.txt: withheld"));
	}

	@Test
	void scriptsAndUsersThatCannotWorkAreNamed() throws IOException {
		write("cgi-bin/plain", "#!/bin/sh");
		write("cgi-bin/data", "no script");
		write("dos.cgi", "#!/bin/sh\r\n", "rwxr-xr-x");
		write("lost.cgi", "#!/no/such/perl -w\n", "rwxr-xr-x");
		write("gophermap", "=missing.txt\n1Ann\t/~ann\n0Gone\t/~ann/none");
		write("../home/ann/gophermap", "=date");
		write("../home/bob", "no directory");
		assertThat(check((options) -> options.scripts(true).users(this.outside + "/home/*")))
			.map((finding) -> finding.replaceFirst("(.*?: \\S+ ?\\S*).*", "$1"))
			.containsExactly("cgi-bin/data: withheld: it", "cgi-bin/plain: script left", "dos.cgi:1: script cannot",
					"gophermap:1: include left", "gophermap:3: broken link:", "lost.cgi:1: script cannot",
					"~ann/gophermap:1: command, or", "~bob: left out.");
	}

	@Test
	void aHoleThatIsFineHasNoFindings() throws IOException {
		writeBytes("gophermap", """
				##
				## A comment
				##
				!Café, déjà vu, 20 °C
				# Another
				here is about.txt
				I like  about.txt
				1. Read about.txt
				0About\tabout.txt\thole.example
				1Far\td\texample.org\t70
				1Dog\tdog
				7Find\t/cgi-bin/find?a
				=date
				*
				.
				""".getBytes(ISO_8859_1));
		write("about.txt", "");
		write("dog.gph", "# Woof");
		write("d/.Links", "");
		write("d/gophermap", "Map\n.\n\n");
		write(".git/config", "", "rw-------");
		write("download.sh", "#!/bin/sh", "rwxr-xr-x");
		write("cgi-bin/find", "#!/bin/sh\n", "rwxr-xr-x");
		assertThat(new SiteCheck()
			.files("/", DirectoryResource.builder(this.root).scripts(true).charset(ISO_8859_1).build())
			.address("hole.example", 70)
			.run()).isEmpty();
	}

	@Test
	void theCureForADroppedLineShowsIt() throws IOException {
		write("gophermap", "i#1 in the charts\t\ni.\t\n# A comment\nEnd");
		assertThat(menu("/")).containsExactly("i#1 in the charts", "i.", "iEnd");
		assertThat(check(UnaryOperator.identity())).isEmpty();
	}

}
