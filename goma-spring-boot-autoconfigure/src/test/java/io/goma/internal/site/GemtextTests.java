package io.goma.internal.site;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

import io.goma.Content;
import io.goma.ItemType;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class GemtextTests extends HoleFixture {

	private static final String PAGE = "# Title\n=> b.gmi Next\n=> ../pic.png\n=> gemini://example.org/ Far\n* "
			+ "word ".repeat(14) + "\n```\n=> drawn\n```\n";

	private String gemini(DirectoryResource.Builder hole, String path) {
		return new String(
				GopherTester.inProcess(DispatchTable.builder().route("/*", hole.build()).build()).gemini(path).bytes(),
				UTF_8);
	}

	@Test
	void geminiGetsFilesExactAndADirectorysIndexAtItsSlash() throws IOException {
		write("d/index.gmi", PAGE);
		write("a.txt", ".\n");
		writeBytes("old.txt", "é".getBytes(ISO_8859_1));
		DirectoryResource.Builder hole = DirectoryResource.builder(this.root)
			.frameText(true)
			.type("gmi", ItemType.MENU);
		assertThat(List.of(gemini(hole, "/d/"), gemini(hole, "/d/index.gmi")))
			.containsOnly("20 text/gemini\r\n" + PAGE);
		assertThat(gemini(hole, "/d")).isEqualTo("31 /d/\r\n");
		assertThat(gemini(hole, "/a.txt")).isEqualTo("20 text/plain\r\n.\n");
		assertThat(gemini(hole, "/old.txt")).startsWith("20 text/plain\r\n");
		assertThat(gemini(hole, "/../../")).startsWith("51 ");
	}

	@Test
	void gopherGetsAMenuWithNoSetting() throws IOException {
		write("d/index.gmi", PAGE);
		assertThat(menu("/d")).isEqualTo(menu("/d/index.gmi"))
			.containsExactly("iTitle", "1Next > /d/b.gmi", "I../pic.png > /pic.png", "hFar > URL:gemini://example.org/",
					"i*" + " word".repeat(13), "i  word", "i=> drawn");
	}

	@Test
	void aBrowserGetsElementsAndSeesAnEditThatGopherCannotShow() throws IOException {
		write("a.gmi", "## Part\n* One");
		serve("/*", (options) -> options.type("gmi", ItemType.MENU));
		assertThat(Wire.ask(server(), Wire.http("GET", "/a.gmi", "", "Accept: text/html"))).contains("<h2>Part</h2>",
				"<li>One</li>");
		write("a.gmi", "### Part\n* One");
		await().untilAsserted(() -> assertThat(Wire.ask(server(), Wire.http("GET", "/a.gmi", "", "Accept: text/html")))
			.contains("<h3>Part</h3>"));
	}

	@Test
	void aFilesNameMakesItGemtextAndASelectorDoesNot() throws IOException {
		Path small = write("a.gmi", PAGE);
		write("large.gmi", PAGE.repeat(1000));
		write("echo.cgi", "#!/bin/sh\necho '=> /trap'", "rwxr-xr-x");
		DirectoryResource.Builder hole = DirectoryResource.builder(this.root).scripts(true);
		assertThat(List.of(gemini(hole, "/a.gmi"), gemini(hole, "/large.gmi")))
			.allMatch((reply) -> reply.startsWith("20 text/gemini\r\n"));
		assertThat(gemini(hole, "/echo.cgi/x.gmi")).startsWith("20 text/plain");
		GopherTester.inProcess(DispatchTable.builder().module("/", (request) -> Content.file(small)).build())
			.gemini("/")
			.containsText("20 text/gemini");
	}

	@ParameterizedTest
	@ValueSource(strings = { "cr%C3%A8me.gmi", "100%25%20%23%3F.gmi" })
	void aNameIsEncodedOnceInAUrlAndOpensEncodedTwiceToo(String name) throws IOException {
		writeBytes(name, "# Here".getBytes(UTF_8));
		GopherTester tester = GopherTester.inProcess(
				GopherServer.builder(DispatchTable.builder().route("/*", new DirectoryResource(this.root)).build())
					.http(true)
					.gemini(true)
					.build());
		tester.gemini("/").containsText("=> /" + name + " ");
		tester.send(Wire.http("GET", "/", "")).containsText("href=\"/" + name + "\"");
		for (String path : List.of("/" + name, "/" + name.replace("%", "%25"))) {
			tester.gemini(path).containsText("# Here");
			tester.send(Wire.http("GET", path, "")).containsText("# Here");
		}
	}

	@Test
	void aListedDirectoryEndsInASlashWhereLinksAreUrls() throws IOException {
		write("dir/a.txt", "");
		GopherTester.inProcess(DispatchTable.builder().route("/*", new DirectoryResource(this.root)).build())
			.gemini("/")
			.containsText("=> /dir/ dir");
		assertThat(Wire.ask(server(), Wire.http("GET", "/", ""))).contains("href=\"/dir/\"");
		assertThat(menu("/")).containsExactly("1dir > /dir");
	}

	@Test
	void aMapsTextLinkToGemtextStillGivesText() throws IOException {
		write("gophermap", "0Notes\td/notes.gmi\n1Page\td/page.gmi");
		write("other/gophermap", "0Page\t../d/page.gmi\n1Notes\t/d/notes.gmi");
		write("d/notes.gmi", PAGE);
		write("d/page.gmi", "# Page");
		assertThat(menu("/")).containsExactly("0Notes > /d/notes.gmi", "1Page > /d/page.gmi");
		assertThat(raw("/d/notes.gmi")).isEqualTo(PAGE);
		assertThat(menu("/d/page.gmi")).containsExactly("iPage");
		assertThat(menu("/other")).containsExactly("1Page > /d/page.gmi", "0Notes > /d/notes.gmi");
		assertThat(menu("/d")).containsExactly("0notes.gmi > /d/notes.gmi", "1page.gmi > /d/page.gmi");
		serve("/*", (options) -> options.type("gmi", ItemType.TEXT));
		assertThat(raw("/d/page.gmi")).isEqualTo("# Page");
	}

	@ParameterizedTest
	@ValueSource(strings = { "Gophermap", "GOPHERMAP", "Index.gmi", "INDEX.GPH" })
	void aDirectorysPageIsKnownInAnyCase(String name) throws IOException {
		write("d/" + name, "Hello");
		assertThat(menu("/d")).containsExactly("iHello");
		assertThat(gemini(DirectoryResource.builder(this.root), "/d/")).contains("Hello");
	}

	@Test
	void aQueryGoesWithALinkThatLeavesTheFiles() throws IOException {
		write("index.gmi", "=> /search?green%20tea Tea\n=> index.gmi?x Again");
		assertThat(menu("/")).containsExactly("1Tea > /search?green%20tea", "1Again > /index.gmi");
	}

}
