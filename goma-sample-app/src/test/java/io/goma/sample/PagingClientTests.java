package io.goma.sample;

import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.PageLinks;
import io.goma.ResourceNotFoundException;
import io.goma.SearchText;
import io.goma.Selectors;
import io.goma.autoconfigure.GomaAutoConfiguration;
import io.goma.autoconfigure.GopherServers;
import io.goma.server.GopherServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.SliceImpl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** Real clients search, are asked again, and turn the pages of what they found. */
class PagingClientTests {

	private static final String SHELF = Selectors.expand("/shelves/{shelf}", "café/crème?");

	private static final String FOUND = "café/crème? 1999 tea & 100%? on page ";

	@TempDir
	static Path tls;

	private static ConfigurableApplicationContext context;

	private static int port;

	@TempDir
	Path home;

	@BeforeAll
	static void start() {
		context = new SpringApplicationBuilder(Shelves.class, GomaAutoConfiguration.class).run("--goma.server.port=0",
				"--goma.http.enabled=true", "--goma.files.root=", "--goma.phlog.root=", "--goma.search.enabled=false",
				"--goma.servers.gemini.port=0", "--goma.servers.gemini.protocols=gemini",
				"--goma.servers.gemini.routes=default", "--goma.servers.gemini.ssl.self-signed=" + tls);
		port = context.getBean(GopherServer.class).port();
	}

	@AfterAll
	static void stop() {
		context.close();
	}

	private static String find(String text, String regex) {
		Matcher found = Pattern.compile(regex).matcher(text);
		assertThat(found.find()).as(text).isTrue();
		return found.group(1);
	}

	@Test
	void lynxTurnsThePages() throws Exception {
		try (Terminal lynx = new Terminal(this.home, "lynx",
				"-assume_charset=utf-8 -display_charset=utf-8 -number_links gopher://127.0.0.1:" + port + "/")) {
			lynx.shows("Search the shelf")
				.type("1", "Enter")
				.shows("database query")
				.type("1999 tea", "Enter")
				.shows("1999 tea on page 1");
			lynx.type("1", "Enter").shows("1999 tea on page 2").type("2", "Enter").shows("1999 tea on page 3");
		}
	}

	@Test
	void theLongestSearchHasLinksThatLynxOpens() throws Exception {
		String words = "x".repeat(504) + "end";
		String first = Programs.run("lynx", "-dump", "-width=1000",
				"gopher://127.0.0.1:" + port + "/7/shelves/a?1999+" + words);
		assertThat(Programs.run("lynx", "-dump", find(first, "(gopher://\\S+page2\\S+)"))).contains("on page 2");
	}

	@Test
	void theUmnClientIsAskedAgainAndTurnsThePages() throws Exception {
		try (Terminal gopher = new Terminal(this.home, "gopher", "127.0.0.1 " + port)) {
			gopher.shows("Press RETURN")
				.type("Enter")
				.shows("Search the shelf")
				.type("Enter")
				.shows("Words to search for");
			gopher.type("soon tea", "Enter")
				.shows("Year must be a whole number")
				.type("Enter")
				.shows("Words to search for");
			gopher.type("C-u", "1999 tea & 100%?", "Enter").shows("1999 tea & 100%? on page 1");
			gopher.type("Enter")
				.shows("1999 tea & 100%? on page 2")
				.type("Down", "Enter")
				.shows("1999 tea & 100%? on page 3");
		}
	}

	@Test
	void amforaIsAskedAgainAndTurnsThePages() throws Exception {
		try (Terminal amfora = new Terminal(this.home, "amfora",
				context.getBean(GopherServers.class).get("gemini").urls().get(0))) {
			amfora.redrawsOn("F12").shows("Search the shelf").type("Space", "1", "Enter").shows("Year, Words");
			amfora.type("soon tea", "Enter", "Enter").shows("Year must be a whole number");
			amfora.type("1999 tea & 100%?", "Enter", "Enter").shows("1999 tea & 100%? on page 1");
			amfora.type("Space", "1", "Enter")
				.shows("1999 tea & 100%? on page 2")
				.type("Space", "2", "Enter")
				.shows("1999 tea & 100%? on page 3");
		}
	}

	@Test
	void aBrowserTurnsThePages() throws Exception {
		String root = "http://127.0.0.1:" + port;
		String action = find(Programs.chromium(this.home, "--dump-dom", root + "/"), "action=\"([^\"]+)");
		String first = Programs.chromium(this.home, "--dump-dom",
				root + action + "?q=" + URLEncoder.encode("1999 tea & 100%?", UTF_8));
		assertThat(Programs.chromium(this.home, "--dump-dom", root + find(first, "href=\"([^\"]+)\">Next page")))
			.contains(FOUND.replace("&", "&amp;") + 2, "Previous page");
	}

	record Query(int year, String words) {
	}

	static class Shelves {

		@GopherResource("/")
		Menu home() {
			return Menu.builder().search("Search the shelf", SHELF).build();
		}

		/** Any other shelf has lost something on the way. */
		@GopherResource("/shelves/{shelf}")
		Menu search(String shelf, @SearchText Query query, Pageable page, GopherRequest request) {
			if (!List.of("a", "café/crème?").contains(shelf)) {
				throw new ResourceNotFoundException(shelf);
			}
			return Menu.builder()
				.paragraph(shelf + " " + query.year() + " " + query.words() + " on page " + (page.getPageNumber() + 1))
				.include(PageLinks.of(request, new SliceImpl<>(List.of(1), page, true)))
				.build();
		}

	}

}
