package io.goma.internal.web;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

import io.goma.Feed;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Reply;
import io.goma.SearchText;
import io.goma.Upload;
import io.goma.autoconfigure.GomaAutoConfiguration;
import io.goma.server.GopherServer;
import io.goma.testing.Applications;
import io.goma.testing.Multipart;
import io.goma.testing.WebApplications;
import io.goma.testing.Wire;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.stereotype.Controller;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.function.ThrowingSupplier;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.multipart.MultipartFile;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;
import org.springframework.web.servlet.i18n.LocaleChangeInterceptor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

/** goma's pages beside an application's own, under a prefix and at the root. */
class WebPathTests {

	private static final String[] PROXIED = { "X-Forwarded-Proto: https", "X-Forwarded-Host: blog.example",
			"X-Forwarded-Prefix: /outer", "X-Forwarded-For: nobody.invalid" };

	@TempDir
	static Path files;

	private static ConfigurableApplicationContext prefixed;

	private static ConfigurableApplicationContext root;

	@BeforeAll
	static void start() throws IOException {
		Files.writeString(Files.createDirectories(files.resolve("posts")).resolve("2026-01-02-tea.md"),
				"# Tea\n\nOolong, and ![a cup](cup.png) of [it](2026-01-01-cake.md).\n");
		Files.writeString(files.resolve("posts/2026-01-01-cake.md"), "# Cake\n");
		Files.writeString(files.resolve("posts/cup.png"), "PNG");
		Files.writeString(Files.createDirectories(files.resolve("hole")).resolve("note.txt"), "A note\n".repeat(500));
		Files.writeString(Files.createDirectories(files.resolve("static")).resolve("look.css"), "p {}");
		String statics = "spring.web.resources.static-locations=" + files.resolve("static").toUri();
		prefixed = WebApplications.with(Routes.class, Json.class, Pages.class)
			.properties(statics, "goma.web.path=site/", "server.servlet.context-path=/app",
					"server.forward-headers-strategy=framework", "server.request.header.forwarded.use-prefix=true",
					"goma.phlog.root=" + files.resolve("posts"), "goma.search.enabled=true", "goma.trace.enabled=true",
					"goma.server.shutdown-delay=1ms", "goma.http.stylesheet=/look.css",
					"server.compression.enabled=true")
			.run();
		root = WebApplications.with(Routes.class, Json.class, Pages.class)
			.properties(statics, "goma.files.root=" + files.resolve("hole"), "goma.server.enabled=false",
					"goma.server.write-timeout=1s")
			.run();
	}

	@AfterAll
	static void stop() {
		prefixed.close();
		root.close();
	}

	@ParameterizedTest
	@CsvSource({ "false, /app", "true, /outer" })
	void everyLinkAndRedirectIsUnderThePrefix(boolean proxied, String application) {
		String[] headers = proxied ? PROXIED : new String[0];
		WebClient browser = new WebClient(prefixed);
		String site = application + "/site";
		WebClient.Page links = browser.get("/app/site/links/deep", headers).is(200);
		assertThat(links.all("nav a, main a", "href")).containsExactly(site + "/", site + "/links", site + "/a%20b.txt",
				site + "/named", application + "/logout", "https://example.org/");
		assertThat(links.all("form", "action")).containsExactly(site + "/find", site + "/say");
		assertThat(links.all("link", "href")).containsExactly(application + "/look.css");
		assertThat(browser.get("/app/site/picture", headers).all("form", "action")).containsExactly(site + "/picture");
		assertThat(browser.get("/app/site/moved", headers).header("Location")).isEqualTo(site + "/links");
		WebClient.Page post = browser.get("/app/site/phlog/2026-01-02-tea", headers).is(200);
		assertThat(post.all("img", "src")).containsExactly(site + "/phlog/cup.png");
		assertThat(post.all("a:not([href^=gopher])", "href")).contains(site + "/phlog/2026-01-01-cake")
			.allMatch((link) -> link.startsWith(site + "/"));
		for (String feed : List.of("/news.atom", "/phlog/atom.xml")) {
			assertThat(browser.get("/app/site" + feed, headers).is(200).all("link", "href")).hasSizeGreaterThan(2)
				.allMatch((link) -> link.startsWith((proxied ? "https://blog.example" : browser.origin) + site + "/"));
		}
	}

	@Test
	void aPrefixFromAProxyNeverNamesAnotherHost() {
		assertThat(
				new WebClient(prefixed).get("/app/site/moved", "X-Forwarded-Prefix: //evil.example").header("Location"))
			.isEqualTo("/evil.example/site/links");
	}

	@Test
	void theServletsOwnPathComesBeforeThePrefix() {
		try (ConfigurableApplicationContext context = WebApplications.with(Routes.class)
			.properties("spring.mvc.servlet.path=/mvc", "goma.web.path=/site", "goma.http.stylesheet=/own.css")
			.run()) {
			WebClient browser = new WebClient(context);
			assertThat(browser.get("/mvc/site/moved").header("Location")).isEqualTo("/mvc/site/links");
			assertThat(browser.get("/mvc/site").all("link", "href")).containsExactly("/mvc/site/own.css");
			assertThat(browser.upload(browser.get("/mvc/site/picture"), "abc").text()).isEqualTo("3 bytes");
		}
	}

	@Test
	void aPageLinksToGopherOnlyWhereThatCanBeReached() {
		assertThat(new WebClient(prefixed).get("/app/site/links").all("footer a", "href"))
			.containsExactly(prefixed.getBean(GopherServer.class).urls().get(0) + "1/links");
		assertThat(new WebClient(prefixed).get("/app/site/links", PROXIED).text()).doesNotContain("<footer>");
		assertThat(new WebClient(root).get("/links").is(200).text()).doesNotContain("<footer>");
	}

	@Test
	void aSearchLeadsToItsHits() {
		await().untilAsserted(
				() -> assertThat(new WebClient(prefixed).get("/app/site/search?q=oolong").all("main a", "href"))
					.containsExactly("/app/site/phlog/2026-01-02-tea"));
	}

	@Test
	void theApplicationKeepsItsControllersAndItsStaticFiles() {
		WebClient browser = new WebClient(root);
		assertThat(browser.get("/taken").text()).isEqualTo("The controller's");
		assertThat(browser.get("/look.css").text()).isEqualTo("p {}");
		assertThat(browser.get("/note.txt").text()).contains("A note");
		assertThat(browser.send("POST", "/taken", "word=a&word=b", Applications.FORM).text()).isEqualTo("[a, b]");
		assertThat(browser
			.send("POST", "/file", Multipart.body(Multipart.file("file", "a", "image/png", "abc")), Multipart.TYPE)
			.text()).isEqualTo("The controller got 3");
		assertThat(new WebClient(prefixed).get("/app/sitemap", "Accept: application/json").is(404).text())
			.startsWith("{");
		assertThat(new WebClient(prefixed).get("/app/site/none").is(404).text()).contains("Page not found");
		new WebClient(prefixed).get("/app/site/_trace").is(404);
		new WebClient(prefixed).get("/app/site/_ready").is(404);
	}

	@Test
	void aFilterKeepsItsFormWhereASiteTakesEveryPath() {
		WebClient browser = new WebClient(root);
		assertThat(browser.send("POST", "/filtered", "scope=a&scope=b", Applications.FORM).text()).isEqualTo("[a, b]");
		browser.send("POST", "/note.txt", "scope=a", Applications.FORM).is(405);
	}

	@Test
	void atTheRootWhatHasNoRouteIsTheApplicationsToRefuse() {
		try (ConfigurableApplicationContext context = WebApplications.with(Routes.class).run()) {
			assertThat(new WebClient(context).get("/none", "Accept: application/json").is(404).text()).startsWith("{");
		}
	}

	@Test
	void anUploadHasGomasLimitAndABodyComesAsItWasSent() {
		WebClient browser = new WebClient(root);
		assertThat(browser.upload(browser.get("/picture"), "x".repeat(12_000_000)).text()).isEqualTo("12000000 bytes");
		for (String method : List.of("POST", "PUT")) {
			assertThat(browser.send(method, "/raw?x=1", "100% a+b&&c", Applications.FORM).text())
				.isEqualTo("100% a+b&&c");
		}
	}

	@ParameterizedTest
	@CsvSource({ "/json/menu, 200", "/json/entity, 202", "/json/later, 200", "/view/menu, 200", "/view/status, 410",
			"/json/failing, 409" })
	void aControllersMenuIsAPage(String path, int status) {
		WebClient.Page page = new WebClient(prefixed).get("/app" + path, "Accept: */*").is(status);
		assertThat(page.header("Content-Type")).isEqualTo("text/html;charset=UTF-8");
		assertThat(page.header("Cache-Control")).isEqualTo((status == 202) ? "no-store" : "no-cache");
		assertThat(page.text()).contains("<h1>From a &lt;controller&gt;</h1>").doesNotContain("<footer>");
		assertThat(page.all("main a", "href")).containsExactly("/app/site/links");
	}

	@Test
	void theApplicationChoosesTheLanguageAndCompresses() {
		WebClient browser = new WebClient(prefixed);
		assertThat(browser.get("/app/site/language", "Accept-Language: fr").text()).isEqualTo("fr fr");
		assertThat(browser.get("/app/site/language", "Accept-Language: fr", "Cookie: lang=de").text())
			.isEqualTo("de de");
		WebClient.Page post = browser.get("/app/site/phlog/2026-01-02-tea", "Accept-Encoding: gzip");
		assertThat(post.header("Content-Encoding")).isEqualTo("gzip");
		browser.get("/app/site/phlog/2026-01-02-tea", "If-None-Match: " + post.header("ETag")).is(304);
	}

	@Test
	void theControllersInterceptorsAndCorsSettingsApply() {
		assertThat(new WebClient(prefixed).get("/app/site/language?locale=it").text()).isEqualTo("it it");
		assertThat(new WebClient(prefixed).get("/app/site/news.atom", "Origin: https://reader.example")
			.header("Access-Control-Allow-Origin")).isEqualTo("*");
	}

	@Test
	void mockMvcPostsFormFields() throws Exception {
		assertThat(MockMvcBuilders.webAppContextSetup((WebApplicationContext) root)
			.build()
			.perform(MockMvcRequestBuilders.post("/raw").formField("a", "b"))
			.andReturn()
			.getResponse()
			.getContentAsString()).isEqualTo("a=b");
	}

	@Test
	void aStreamThatBlocksHasSentWhatItGaveAndOneThatStallsIsCutOff() throws IOException {
		try (Wire wire = new Wire(new Socket(InetAddress.getLoopbackAddress(), WebApplications.port(root)))) {
			assertThat(wire.send(Wire.http("GET", "/stalls", "")).readAll())
				.contains("Transfer-Encoding: chunked", "first\n")
				.doesNotContain("second")
				.doesNotEndWith("\r\n0\r\n\r\n");
		}
		await().until(() -> root.getBean(Routes.class).closed.getCount() == 0);
	}

	@Test
	void aStreamIsCancelledWhenItsClientResets() throws IOException {
		try (Wire wire = new Wire(new Socket(InetAddress.getLoopbackAddress(), WebApplications.port(root)))) {
			assertThat(wire.send(Wire.http("GET", "/endless", "")).read(12)).isEqualTo("HTTP/1.1 200");
			wire.reset();
		}
		await().until(() -> root.getBean(Routes.class).cancelled.getCount() == 0);
	}

	@Test
	void aStreamLeavesNoLoginOnItsThread() {
		WebClient browser = new WebClient(root);
		for (int i = 0; i < 20; i++) {
			assertThat(browser.get("/binds").text()).isEqualTo("null\n");
		}
	}

	@Test
	void nothingIsServedUnlessThePathIsSet() {
		try (ConfigurableApplicationContext context = WebApplications.with(Routes.class)
			.properties("goma.web.path=")
			.run()) {
			new WebClient(context).get("/links").is(404);
			assertThat(context.getBeanNamesForType(FormFilter.class)).isEmpty();
		}
	}

	@Test
	void aPathThatCannotBeServedStopsStartUp() {
		new ReactiveWebApplicationContextRunner().withConfiguration(AutoConfigurations.of(GomaAutoConfiguration.class))
			.withPropertyValues("goma.web.path=/")
			.run((context) -> assertThat(context).getFailure()
				.hasMessageContaining("this application runs on WebFlux"));
		Applications.with()
			.withPropertyValues("goma.web.path=/")
			.run((context) -> assertThat(context).getFailure().hasMessageContaining("does not run it"));
		Applications.with()
			.withPropertyValues("goma.web.path=/")
			.withClassLoader(new FilteredClassLoader(DispatcherServlet.class))
			.run((context) -> assertThat(context).getFailure().hasMessageContaining("spring-boot-starter-web"));
		assertThatThrownBy(() -> WebApplications.with().properties("goma.web.path=/site/**").run().close())
			.hasStackTraceContaining("is not a plain path");
	}

	record Picture(Upload file) {
	}

	static class Routes {

		final CountDownLatch closed = new CountDownLatch(1);

		final CountDownLatch cancelled = new CountDownLatch(1);

		@Bean
		Filter endpoint() {
			return (request, response, chain) -> {
				if (((HttpServletRequest) request).getRequestURI().equals("/filtered")) {
					response.getWriter().print(List.of(request.getParameterValues("scope")));
				}
				else {
					chain.doFilter(request, response);
				}
			};
		}

		@Bean
		LocaleResolver localeResolver() {
			return new CookieLocaleResolver("lang");
		}

		@GopherResource({ "/", "/links", "/links/deep", "/taken" })
		Menu links(GopherRequest request) {
			return Menu.builder()
				.text("File", "/a%20b.txt")
				.item(ItemType.MENU, "By name", "/named", request.serverAddress().getHostString(),
						request.serverAddress().getPort())
				.url("Log out", "/logout")
				.url("Away", "https://example.org/")
				.url("No host", "//example.org/")
				.search("Find", "/find")
				.search("Say", "/say")
				.build();
		}

		@GopherResource(value = "/say", method = Method.POST)
		void say(@SearchText String text) {
		}

		@GopherResource("/moved")
		Reply moved() {
			return Reply.redirect("/links");
		}

		@GopherResource("/news.atom")
		Feed news() {
			return Feed.of("News", "/links", List.of(Feed.entry("One", "/links/deep", Instant.EPOCH)));
		}

		@GopherResource(value = { "/picture", "/file" }, method = Method.POST)
		String picture(Picture picture) {
			return picture.file().size() + " bytes";
		}

		@GopherResource(value = "/raw", method = Method.PUT)
		byte[] raw(byte[] body) {
			return body;
		}

		@GopherResource("/language")
		String language(Locale locale, GopherRequest request) {
			return locale + " " + request.language().orElseThrow();
		}

		@GopherResource("/endless")
		Flux<String> endless() {
			return Flux.just("again").repeat().doOnCancel(this.cancelled::countDown);
		}

		@GopherResource("/binds")
		Flux<String> binds() {
			return Flux.defer(() -> {
				String found = String.valueOf(SecurityContextHolder.getContext().getAuthentication());
				SecurityContextHolder.setContext(new SecurityContextImpl(new TestingAuthenticationToken("ann", "")));
				return Flux.just(found);
			});
		}

		@GopherResource("/stalls")
		Flux<String> stalls() {
			return Flux.just("first", "second")
				.filter((line) -> line.equals("first")
						|| !ThrowingSupplier.of(() -> this.closed.await(20, TimeUnit.SECONDS)).get())
				.doOnCancel(this.closed::countDown);
		}

	}

	@RestController
	static class Json {

		static final Menu MENU = Menu.builder().title("From a <controller>").menu("Links", "/links").build();

		@GetMapping("/taken")
		String taken() {
			return "The controller's";
		}

		@PostMapping(path = "/taken", params = "word")
		String words(@RequestParam List<String> word) {
			return word.toString();
		}

		@PostMapping("/file")
		String file(MultipartFile file) {
			return "The controller got " + file.getSize();
		}

		@GetMapping("/json/menu")
		Menu menu() {
			return MENU;
		}

		@GetMapping("/json/entity")
		ResponseEntity<Menu> entity() {
			return ResponseEntity.accepted().header("Cache-Control", "no-store").body(MENU);
		}

		@GetMapping("/json/later")
		CompletableFuture<Menu> later() {
			return CompletableFuture.supplyAsync(() -> MENU);
		}

		@GetMapping("/json/failing")
		String failing() {
			throw new IllegalStateException();
		}

		@ExceptionHandler
		@ResponseStatus(HttpStatus.CONFLICT)
		Menu failed(IllegalStateException ex) {
			return MENU;
		}

	}

	@Controller
	static class Pages implements WebMvcConfigurer {

		@Override
		public void addInterceptors(InterceptorRegistry interceptors) {
			interceptors.addInterceptor(new LocaleChangeInterceptor()).addPathPatterns("/site/**");
		}

		@Override
		public void addCorsMappings(CorsRegistry cors) {
			cors.addMapping("/site/news.atom");
		}

		@GetMapping("/view/menu")
		Menu menu() {
			return Json.MENU;
		}

		@GetMapping("/view/status")
		@ResponseStatus(HttpStatus.GONE)
		Menu gone() {
			return Json.MENU;
		}

	}

}
