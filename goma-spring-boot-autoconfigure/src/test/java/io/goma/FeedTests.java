package io.goma;

import java.io.ByteArrayInputStream;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

import javax.xml.parsers.DocumentBuilderFactory;

import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

class FeedTests {

	private static final Instant NOON = Instant.parse("2026-05-04T12:00:00.5Z");

	private static final Feed FEED = Feed.of("Tea & <cake>", "/news", List.of(
			Feed.entry("Grüner \0Tee]]>", Selectors.expand("/news/{name}", "Grüner Tee"), NOON)
				.withAuthor("<ann>")
				.withSummary("a & b")
				.withContent(Menu.builder().paragraph("<script>").menu("More", "/news/more").build()),
			Feed.entry(new MenuItem(ItemType.TEXT, "Notes", "/notes.txt"), NOON.minusSeconds(60)),
			Feed.entry(new MenuItem(ItemType.TEXT, "Notes", "/notes.txt"), NOON.minusSeconds(90)).withKey("older")));

	private static GopherTester tester(String host) {
		return GopherTester
			.inProcess(GopherServer.builder(DispatchTable.builder().module("/news.atom", (request) -> FEED).build())
				.advertisedHost(host)
				.http(true)
				.gemini(true)
				.build());
	}

	private static Document parse(GopherResponse response) throws Exception {
		String text = new String(response.bytes(), UTF_8);
		return DocumentBuilderFactory.newInstance()
			.newDocumentBuilder()
			.parse(new ByteArrayInputStream(text.substring(text.indexOf("<?xml")).getBytes(UTF_8)));
	}

	private static List<String> all(Document feed, String name) {
		NodeList found = feed.getElementsByTagName(name);
		return IntStream.range(0, found.getLength())
			.mapToObj((i) -> (Element) found.item(i))
			.map((element) -> name.equals("link") ? element.getAttribute("href") : element.getTextContent())
			.toList();
	}

	@Test
	void linksAreInTheReadersProtocol() throws Exception {
		GopherTester tester = tester("hole.example");
		assertThat(all(parse(tester.gemini("/news.atom").containsText("20 application/atom+xml\r\n")), "link"))
			.startsWith("gemini://hole.example:7070/news", "gemini://hole.example:7070/news.atom",
					"gemini://hole.example:7070/news/Gr%C3%BCner%20Tee", "gemini://hole.example:7070/notes.txt");
		Document web = parse(tester.html("/news.atom").containsText("Content-Type: application/atom+xml"));
		assertThat(all(web, "link")).contains("http://hole.example:7070/news/Gr%C3%BCner%20Tee");
		assertThat(all(web, "content").get(0)).contains("href=\"http://hole.example:7070/news/more\"");
		assertThat(all(parse(tester.get("/news.atom")), "link")).contains("gopher://hole.example:7070/1/news",
				"gopher://hole.example:7070/0/news.atom", "gopher://hole.example:7070/0/notes.txt");
		tester.send("/news.atom\t!\r\n").containsText("+INFO: 0news.atom").containsText("application/atom+xml");
	}

	@Test
	void idsAreTheSameInEveryProtocolAndDifferByHostAndKey() throws Exception {
		GopherTester tester = tester("hole.example");
		List<String> ids = all(parse(tester.get("news.atom")), "id");
		assertThat(ids).hasSize(4)
			.doesNotHaveDuplicates()
			.isEqualTo(all(parse(tester.gemini("/news.atom")), "id"))
			.isEqualTo(all(parse(tester.html("/news.atom")), "id"))
			.doesNotContainAnyElementsOf(all(parse(tester("other.example").get("/news.atom")), "id"));
	}

	@Test
	void textStaysText() throws Exception {
		Document feed = parse(tester("hole.example").get("/news.atom"));
		assertThat(all(feed, "title")).startsWith("Tea & <cake>", "Grüner  Tee]]>");
		assertThat(all(feed, "name")).containsExactly("Tea & <cake>", "<ann>");
		assertThat(all(feed, "summary")).containsExactly("a & b");
		assertThat(all(feed, "content").get(0)).contains("&lt;script&gt;");
		assertThat(all(feed, "updated")).startsWith("2026-05-04T12:00:00Z", "2026-05-04T12:00:00Z",
				"2026-05-04T11:59:00Z");
	}

}
