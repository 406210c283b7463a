package io.goma.internal.web;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.autoconfigure.GopherServers;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.text.Urls;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Browser;
import io.goma.testing.WebApplications;
import io.goma.testing.Wire;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.filter.CompositeFilter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

/** The filter chain's rules on goma's own port. */
class ChainRulesTests {

	private static final String ANN = "Authorization: Basic YW5uOnB3";

	private static final String BOB = "Authorization: Basic Ym9iOnB3";

	@TempDir
	static Path files;

	private static ConfigurableApplicationContext context;

	private final GopherTester tester = Applications.tester(context);

	private final List<String> writes = context.getBean(SecuredSite.Routes.class).writes();

	@BeforeAll
	static void start() throws IOException {
		for (String name : List.of("hole/private/a.txt", "hole/plan.gmi", "hole/club/gophermap", "hole/hall/gophermap",
				"hole/web/diary.html", "posts/2026-01-02-log.gmi", "posts/2026-01-01-diary.md")) {
			Files.createDirectories(files.resolve(name).getParent());
			Files.writeString(files.resolve(name), "# Title\n\n" + SecuredSite.SECRET + "\n");
		}
		Files.writeString(files.resolve("hole/web/index.html"), "<a href=diary>Diary</a>");
		Files.writeString(files.resolve("hole/open.txt"), "An open secret\n");
		Files.createSymbolicLink(files.resolve("hole/shortcut"), Path.of("private"));
		context = SecuredSite.start("goma.files.root=" + files.resolve("hole"), "goma.files.selector=/files",
				"goma.phlog.root=" + files.resolve("posts"), "goma.search.enabled=true", "goma.gemini.enabled=true",
				"goma.server.ssl.self-signed=" + files.resolve("tls"), "goma.server.shutdown-delay=1ms",
				"goma.servers.second.port=0", "goma.servers.second.routes=default");
	}

	@AfterAll
	static void stop() {
		context.close();
	}

	@BeforeEach
	void forget() {
		this.writes.clear();
	}

	/** Each of these opens for an administrator, and so is a real spelling. */
	@ParameterizedTest
	@ValueSource(strings = { "/admin/report", "admin/report", "/admin/report/", "/admin/report?x", "/wiki/Privé",
			"/wiki/Priv%C3%A9", "/wiki/%50rivé/", "/wiki/Grüner Tee", "/wiki/Read", "/wiki/Role", "/list/",
			"/list/~~page2", "/tree/inner/x", "/tree/./inner//x", "/tree/inner%2Fx", "/tree/inner~~2Fx",
			"/tree/%69nner", "/files/private/a.txt", "/files//private/a.txt", "/files/x/../private/a.txt",
			"/files/%70rivate/a.txt", "/files/#160rivate/a.txt", "/files/private /a.txt", "/files/shortcut/a.txt",
			"/files/plan", "/files/plan.gmi", "/files/club", "/files/club/gophermap", "/files/club?x", "/files/hall",
			"/files/hall/gophermap", "/files/web/diary", "/files/web/diary.html", "/phlog/2026-01-02-log",
			"/phlog/2026-01-02-log.gmi", "/phlog/2026-01-01-diary", "/phlog/2026-01-01-diary.md" })
	void noSpellingOpensAGuardedPageInAnyProtocol(String selector) {
		GopherServer server = context.getBean(GopherServer.class);
		UsernamePasswordAuthenticationToken ann = UsernamePasswordAuthenticationToken.authenticated("ann", null,
				AuthorityUtils.createAuthorityList("ROLE_ADMIN"));
		String path = Urls.path(selector);
		for (String request : List.of(selector + "\r\n", selector + "\t+\r\n", selector + "\t!\r\n",
				selector + "\t$\r\n", server.urls().get(2) + path.substring(1) + "\r\n", Wire.http("GET", path, ""),
				Wire.http("HEAD", path, ""), Wire.http("GET", path, "", BOB))) {
			GopherResponse response = this.tester.send(request);
			assertThat(response.exchange().outcome()).as(request)
				.isIn(Outcome.UNAUTHORIZED, Outcome.FORBIDDEN, Outcome.NOT_FOUND);
			assertThat(response.text()).doesNotContain(SecuredSite.SECRET);
		}
		this.tester.get(selector).hasOutcome(Outcome.UNAUTHORIZED);
		assertThat(new WebClient(context).get("/app/site" + path).text()).doesNotContain(SecuredSite.SECRET);
		try {
			SecurityContextHolder.setContext(new SecurityContextImpl(ann));
			GopherTester.inProcess(server).get(selector).containsText(SecuredSite.SECRET);
		}
		finally {
			SecurityContextHolder.clearContext();
		}
	}

	@Test
	void whatNoRuleGuardsIsOpenAndCostsNoPasswordCheck() {
		AtomicInteger checked = context.getBean(SecuredSite.Hashes.class).checked();
		checked.set(0);
		for (String selector : List.of("/wiki/Open", "/wiki/Local", "/tree/outer", "/files/open.txt", "/files",
				"/ignored", "/_ready")) {
			this.tester.send(Wire.http("GET", selector, "", ANN)).hasOutcome(Outcome.OK);
			this.tester.get(selector).hasOutcome(Outcome.OK);
		}
		assertThat(checked).hasValue(0);
		this.tester.get("/wiki/Office").hasOutcome(Outcome.UNAUTHORIZED);
	}

	@Test
	void aLoginOfGomasOwnPassesTheRules() {
		this.tester.send(Wire.http("GET", "/admin/report", "", ANN)).containsText(SecuredSite.SECRET);
		this.tester.send(Wire.http("GET", "/admin/report", "", BOB)).hasOutcome(Outcome.FORBIDDEN);
		this.tester.search("/admin/sign", "bob pw No").hasOutcome(Outcome.FORBIDDEN);
		this.tester.search("/admin/sign", "ann wrong No").hasOutcome(Outcome.UNAUTHORIZED);
		this.tester.search("/admin/sign", "ann pw Typed").hasOutcome(Outcome.OK);
		GopherResponse login = this.tester.html("/admin/sign");
		assertThat(Browser.page(login).select("input:not([type=hidden])").eachAttr("name")).containsExactly("user",
				"password");
		this.tester
			.send(Browser.filledIn(this.tester.send(Browser.filledIn(login, Map.of("user", "ann", "password", "pw"))),
					Map.of("text", "In a form")));
		assertThat(this.writes).containsExactly("ann: Typed", "ann: In a form");
	}

	@ParameterizedTest
	@ValueSource(strings = { "/remove", "/posted" })
	void aRuleForAMethodHoldsForEveryWayToWrite(String selector) {
		this.tester.search(selector, "yes").hasOutcome(Outcome.UNAUTHORIZED);
		this.tester.send(Wire.http("POST", selector, "", Applications.FORM, BOB)).hasOutcome(Outcome.FORBIDDEN);
		assertThat(this.writes).isEmpty();
		this.tester.send(Wire.http("DELETE", selector, "", ANN)).hasOutcome(Outcome.DONE);
	}

	@Test
	void aGuardedFormShowsAStrangerNothingButItsLogin() {
		for (String request : List.of(Wire.http("GET", "/motto", "", Browser.HTML), "/motto\t!\r\n",
				Wire.http("POST", "/motto", "user=ann&password=no&text=x", Applications.FORM, Browser.HTML))) {
			assertThat(this.tester.send(request).text()).doesNotContain(SecuredSite.SECRET);
		}
		this.tester.send(Wire.http("GET", "/motto", "", Browser.HTML, ANN)).containsText(SecuredSite.SECRET);
		this.tester.send(Wire.http("POST", "/motto", "user=ann&password=pw&text=New", Applications.FORM));
		assertThat(this.writes).containsExactly("New");
	}

	@Test
	void theSearchFindsNothingThatIsGuarded() {
		await().untilAsserted(() -> assertThat(this.tester.search("/search", "secret").text())
			.contains("An open [secret]", "No [secret]"));
		assertThat(this.tester.search("/search", "secret").text()).doesNotContain("Top");
		assertThat(new WebClient(context).get("/app/site/search?q=secret").text()).contains("No [secret]")
			.doesNotContain("Top");
		assertThat(this.tester.send(Wire.http("GET", "/search?q=secret", "", ANN)).text()).contains("Top [secret]",
				"/admin/report", "/files/private/a.txt");
	}

	@Test
	void theRulesHoldOnEveryListenerWhoeverHasBuiltIt() {
		GopherTester.connect(context.getBean(GopherServers.class).get("second"))
			.get("/admin/report")
			.hasOutcome(Outcome.UNAUTHORIZED);
		try (ConfigurableApplicationContext own = WebApplications
			.with(SecuredSite.class, SecuredSite.Routes.class, OwnServer.class)
			.properties("goma.web.path=/", "spring.mvc.servlet.path=/site")
			.run()) {
			Applications.tester(own).get("/admin/report").hasOutcome(Outcome.UNAUTHORIZED);
			Applications.tester(own).get("/wiki/Open").hasOutcome(Outcome.OK);
		}
	}

	@Test
	void aChainThatAsksEveryoneToLogInClosesEveryRoute() {
		try (ConfigurableApplicationContext closed = WebApplications.with(DefaultChain.class, SecuredSite.Routes.class)
			.run()) {
			Applications.tester(closed).get("/wiki/Open").hasOutcome(Outcome.UNAUTHORIZED);
		}
	}

	@Test
	void theFirewallRefusesAPercentSignOrASemicolon() {
		Stream.of("100%25.txt", "a%3Bb.txt")
			.forEach((name) -> new WebClient(context).get("/app/site/files/" + name).is(400));
	}

	@Test
	void rulesThatCannotBeAskedStopStartUp() {
		assertThatThrownBy(() -> WebApplications.with(OldChain.class).run().close())
			.hasMessageContaining("authorizeHttpRequests()");
	}

	static class OldChain {

		@Bean
		SecurityFilterChain chain() {
			return new DefaultSecurityFilterChain((request) -> true, new FilterSecurityInterceptor());
		}

	}

	/** It has the name of the filter that Spring Security 6 has for such rules. */
	static class FilterSecurityInterceptor extends CompositeFilter {

	}

	@EnableWebSecurity
	static class DefaultChain {

	}

	static class OwnServer {

		@Bean
		GopherServer own(DispatchTable table) {
			return GopherServer.builder(table).port(0).build();
		}

	}

}
