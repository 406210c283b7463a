package io.goma.internal.site;

import java.io.IOException;
import java.util.List;

import io.goma.ItemType;
import io.goma.files.DirectoryResource;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class CapsuleTests extends HoleFixture {

	private GopherTester capsule() {
		return inEveryProtocol(DirectoryResource.builder(this.root).type("gmi", ItemType.MENU));
	}

	private static List<String> links(GopherResponse response) {
		return response.menu()
			.stream()
			.filter((item) -> item.type().isLink())
			.map((item) -> item.type().code() + item.selector())
			.toList();
	}

	@Test
	void aPageOpensWithoutItsExtensionAndAnIndexWithEither() throws IOException {
		write("d/index.gemini", "# Index\n=> b\n=> c\n=> ../d/");
		write("d/b.gmi", "Bee");
		write("d/c.gemini", "Sea");
		GopherTester tester = capsule();
		assertThat(links(tester.get("/d"))).containsExactly("1/d/b.gmi", "1/d/c.gemini", "1/d/");
		tester.get("/d/b").hasItem(ItemType.INFO, "Bee");
		tester.get("/d/c.gemini").hasItem(ItemType.INFO, "Sea");
		tester.html("/d/c").containsText("<p>Sea</p>");
		tester.gemini("/d/b").containsText("20 text/gemini\r\nBee");
		tester.gemini("/d/").containsText("20 text/gemini\r\n# Index");
		tester.gemini("/d/index").containsText("20 text/gemini\r\n# Index");
		tester.gemini("/d").containsText("31 /d/\r\n");
		tester.gemini("/d/b/").containsText("31 /d/b\r\n");
	}

	@Test
	void withNoPropertyEveryReaderGetsPages() throws IOException {
		write("index.gmi", "# Home\n=> b Next");
		write("b.gmi", "## Bee");
		GopherTester tester = inEveryProtocol(DirectoryResource.builder(this.root));
		tester.gemini("/b").containsText("20 text/gemini\r\n## Bee");
		tester.html("/").containsText("<a href=\"/b.gmi\">Next</a>");
		tester.html("/b.gmi").containsText("<h2>Bee</h2>").containsText("Content-Type: text/html");
		tester.send(Wire.http("GET", "/b.gmi", "", "Accept: */*"))
			.containsText("text/plain")
			.containsText("\r\n\r\n## Bee");
		assertThat(links(tester.get("/"))).containsExactly("1/b.gmi");
		tester.get("/b").hasItem(ItemType.INFO, "Bee");
	}

	@Test
	void aLinkHasTheTypeOfTheFileThatIsThere() throws IOException {
		write("index.gmi", "=> book.djvu\n=> NOTES\n=> data.xyz\n=> v1.0.txt\n=> crème.txt\n=> #top\n=> /app");
		write("book.djvu", "");
		write("NOTES", "Words");
		write("data.xyz", "\0\1");
		write("v1.0.txt/a", "");
		writeBytes("cr%C3%A8me.txt", new byte[0]);
		assertThat(links(capsule().get("/"))).containsExactly("9/book.djvu", "0/NOTES", "9/data.xyz", "1/v1.0.txt",
				"0/cr%C3%A8me.txt", "1/index.gmi", "1/app");
	}

	@Test
	void aLinkMayClimbOutOfItsMountPoint() throws IOException {
		write("a.gmi", "=> ../index.gmi\n=> ..");
		serve("/gemlog/*", (options) -> options.type("gmi", ItemType.MENU));
		assertThat(links(get("/gemlog/a.gmi"))).containsExactly("1/index.gmi", "1/");
	}

	@Test
	void aLinkToAnyNameOfOursIsALinkOnThisServer() throws IOException {
		write("a.gmi", "");
		write("index.gmi", """
				=> gemini://HOLE.example./a
				=> //www.hole.example:1965/a.gmi#top
				=> gemini://capsule.example:1966
				=> gemini://hole.example:1967/a.gmi
				=> gemini://other.example/a.gmi
				=> gemini://hole.example.org/a.gmi
				""");
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.files.types.gmi=1",
					"goma.server.advertised-host=hole.example", "goma.server.host-aliases=www.hole.example",
					"goma.servers.gemini.port=0", "goma.servers.gemini.routes=default",
					"goma.servers.gemini.advertised-host=capsule.example", "goma.servers.gemini.advertised-port=1966",
					"goma.servers.other.enabled=false", "goma.servers.other.advertised-host=other.example")
			.run((context) -> {
				assertThat(links(Applications.tester(context).get("/"))).containsExactly("1/a.gmi", "1/a.gmi", "1/",
						"hURL:gemini://hole.example:1967/a.gmi", "hURL:gemini://other.example/a.gmi",
						"hURL:gemini://hole.example.org/a.gmi");
				Applications.tester(context).html("/").containsText("<a href=\"/a.gmi\">gemini://HOLE.example./a</a>");
			});
	}

}
