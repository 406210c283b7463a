package io.goma.internal.protocol.http;

import java.net.URLEncoder;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Set;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.test.GopherTester;
import io.goma.test.Testers;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

@OnEachWebServer
class HtmlMenuTests {

	private static final String HOSTILE = "\"'><script>&";

	@RegisterExtension
	final Servers servers = new Servers();

	private String send(ResourceModule resource, String request) {
		return Testers
			.connect(this.servers.start(resource, (builder) -> builder.http(true).advertisedHost("127.0.0.1")))
			.send(request)
			.text();
	}

	private String page(Menu.Builder menu) {
		return send((request) -> menu.build(), Wire.http("GET", "/%22%3E%3Cscript%3E", ""));
	}

	@Test
	void everyPieceOfTextIsEscaped() {
		String page = page(Menu.builder()
			.info(HOSTILE)
			.error(HOSTILE)
			.text(HOSTILE, HOSTILE)
			.search(HOSTILE, HOSTILE)
			.url(HOSTILE, "https://example.org/" + HOSTILE)
			.item(ItemType.MENU, HOSTILE, HOSTILE, HOSTILE, 70)
			.item(new MenuItem(ItemType.INFO, HOSTILE, "TITLE")));
		assertThat(page).doesNotContain("<script", "\"'").contains("&quot;&#39;&gt;&lt;script&gt;&amp;");
	}

	@ParameterizedTest
	@ValueSource(strings = { "javascript:alert(1)", " JavaScript:alert(1)", "java\tscript:alert(1)", "data:text/html,x",
			"//example.org", "file:///etc/passwd" })
	void linksTakeOnlyAllowedSchemes(String url) {
		assertThat(page(Menu.builder().url("Label", url))).contains("<p class=\"item\" data-kind=\"web\">Label</p>");
	}

	@Test
	void aLinkWithNoLabelShowsWhereItLeads() {
		assertThat(page(Menu.builder().text("", "/a").url(" ", "https://example.org/")))
			.contains("<a href=\"/a\">/a</a>", "<a href=\"https://example.org/\">https://example.org/</a>");
	}

	@Test
	void linksLeadWhereTheItemsDo() {
		assertThat(page(Menu.builder()
			.text("a", "a b?#%")
			.menu("b", "//example.org")
			.menu("c", "\\example.org")
			.item(ItemType.TEXT, "d", "/x y", "2001:db8::1", 70)
			.item(ItemType.TELNET, "e", "", "bbs.example", 23)
			.search("f", "/find"))).contains("href=\"/a%20b%3F%23%25\"", "href=\"/%2Fexample.org\"",
					"href=\"/%5Cexample.org\"", "href=\"gopher://[2001:db8::1]:70/0/x%20y\"",
					"href=\"telnet://bbs.example:23\"", "method=\"get\" action=\"/find\"");
	}

	@Test
	void artKeepsItsColumnsAndLosesItsColours() {
		assertThat(page(
				Menu.builder().info("   /\\_/\\").item(new MenuItem(ItemType.INFO, "  \033[1;31m( o.o )\033[0m", ""))))
			.contains("<pre>   /\\_/\\\n  ( o.o )</pre>");
	}

	@Test
	void thePolicyAllowsExactlyTheStyleSheetOfThePage() throws Exception {
		String page = page(Menu.builder());
		String style = page.substring(page.indexOf("<style>") + 7, page.indexOf("</style>"));
		assertThat(page).contains("Content-Security-Policy: default-src 'none'; style-src 'sha256-"
				+ Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(style.getBytes(UTF_8)))
				+ "'; form-action 'self'");
	}

	@Test
	void aRefusedFormComesBackFilledInButForItsPassword() {
		ResourceModule resource = new ResourceModule() {

			@Override
			public Set<Method> allowedMethods(GopherRequest request) {
				return Set.of(Method.GET, Method.POST);
			}

			@Override
			public Form form(GopherRequest request) {
				return Form.builder()
					.note(HOSTILE)
					.line("name", HOSTILE)
					.maxLength(2)
					.password("word", "Word")
					.textArea("more", "More")
					.choice("pick", "Pick", "a", HOSTILE)
					.checkbox("ok", "OK")
					.build();
			}

			@Override
			public Content produceContent(GopherRequest request) {
				return Content.text("Welcome");
			}

		};
		String encoded = URLEncoder.encode(HOSTILE, UTF_8);
		assertThat(send(resource, Wire.http("GET", "/", "", "Accept: text/html"))).contains("Welcome",
				"<form class=\"ask\" method=\"post\"");
		assertThat(send(resource,
				Wire.http("POST", "/", "name=%1$s&word=hunter2&more=%1$s&pick=%1$s&ok=on".formatted(encoded),
						"Accept: text/html", "Content-Type: application/x-www-form-urlencoded")))
			.startsWith("HTTP/1.1 400")
			.contains("must be at most 2 characters", "aria-invalid=\"true\" value=\"&quot;", " selected>", " checked>")
			.doesNotContain("hunter2", "<script");
		assertThat(send(resource, Wire.http("POST", "/", "{}", "Content-Type: application/json")))
			.startsWith("HTTP/1.1 415");
	}

	@Test
	void onlyBreadcrumbsThatLeadSomewhereAreLinks() {
		ResourceModule page = (request) -> Menu.builder().build();
		GopherTester tester = Testers.connect(
				this.servers.start(
						DispatchTable.builder()
							.module("/boards/{name}", page)
							.route("/boards/{name}/{id}",
									(request) -> (request.binding("id", Integer.class) > 0) ? page
											: ResourceModule.missing())
							.module("/boards/{name}/{id}/more", ResourceModule.missing())
							.module("/boards/{name}/page/{page}", page),
						(builder) -> builder.http(true).advertisedHost("127.0.0.1")));
		assertThat(tester.send(Wire.http("GET", "/boards/x/page/2", "")).text())
			.contains("<nav>127.0.0.1 / boards / <a href=\"/boards/x\">x</a> / page / 2</nav>");
		assertThat(tester.send(Wire.http("GET", "/boards/x/0/more", "", "Accept: text/html")).text())
			.contains("404", "x</a> / 0 / more")
			.containsOnlyOnce("href");
		assertThat(send(page, Wire.http("GET", "/a/b", "")))
			.contains("<a href=\"/\">127.0.0.1</a> / <a href=\"/a\">a</a> / b");
	}

	@Test
	void aRefusalHasATitleInABrowserAndStartsWithItsErrorInGopher() {
		assertThat(send(ResourceModule.missing(), Wire.http("GET", "/a", "", "Accept: text/html"))).containsSubsequence(
				"<title>Page not found</title>", "<h1>Page not found</h1>\n<p>There is nothing at this address.");
		assertThat(send(ResourceModule.missing(), "/a\r\n")).startsWith("3Resource not found");
	}

	@Test
	void aTerminalLinkKeepsItsLoginNameAndScheme() {
		assertThat(page(Menu.builder()
			.item(ItemType.TELNET, "a", "new @user", "bbs.example", 23)
			.item(ItemType.TN3270, "b", "/", "host.example", 23)))
			.contains("\"telnet://new%20%40user@bbs.example:23\"", "\"tn3270://host.example:23\"");
	}

}
