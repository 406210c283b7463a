package io.goma.sample;

import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;

import io.goma.Content;
import io.goma.Form;
import io.goma.FormField;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Method;
import io.goma.SearchText;
import io.goma.autoconfigure.GomaAutoConfiguration;
import io.goma.server.GopherServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.util.MimeType;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** Forms in Chromium. */
class BrowserFormTests {

	private static ConfigurableApplicationContext context;

	private static Chromium browser;

	private static String site;

	private final Notes notes = context.getBean(Notes.class);

	@BeforeAll
	static void start() throws Exception {
		context = new SpringApplicationBuilder(Notes.class, GomaAutoConfiguration.class).run("--goma.server.port=0",
				"--goma.http.enabled=true", "--goma.http.stylesheet=/site.css", "--goma.files.root=",
				"--goma.phlog.root=", "--goma.search.enabled=false");
		site = "http://127.0.0.1:" + context.getBean(GopherServer.class).port();
		browser = new Chromium();
	}

	@AfterAll
	static void stop() {
		context.close();
		if (browser != null) {
			browser.close();
		}
	}

	@BeforeEach
	void forget() {
		this.notes.written.clear();
	}

	@Test
	void aDoubleClickAndAReloadWriteOnce() throws Exception {
		GopherServer server = context.getBean(GopherServer.class);
		Runnable click = browser.open(site + "/slow").type("text", "Once").mouseAt("button");
		click.run();
		await().until(this.notes.gate::hasQueuedThreads);
		long received = server.bytesReceived();
		click.run();
		await().until(() -> server.bytesReceived() > received);
		this.notes.gate.release(100);
		browser.shows("Saved Once").reload().shows("Saved Once").reload().shows("Saved Once");
		assertThat(this.notes.written).containsExactly("Once");
		browser.open(site + "/slow").type("text", "Once").click("button").shows("Saved Once");
		assertThat(this.notes.written).hasSize(2);
	}

	@Test
	void aWrongPasswordKeepsTheTextAndTheRightOneThenWorks() throws Exception {
		browser.open(site + "/say")
			.type("user", "ann")
			.type("password", "guess")
			.type("text", "Hello")
			.click("button")
			.shows("were not accepted");
		assertThat(browser.evaluate("[...document.querySelectorAll('label input')].map((input) => input.value)"))
			.isEqualTo("ann,,Hello");
		browser.type("password", "secret").click("button").shows("Done: Say");
		assertThat(this.notes.written).containsExactly("ann: Hello");
	}

	/** The server cannot show back what it will not read, so the browser must keep it. */
	@Test
	void aTextThatIsTooLargeIsStillInTheFormOnGoingBack() throws Exception {
		browser.open(site + "/essay").type("text", "x").evaluate("document.forms[0].text.value = 'ab '.repeat(400000)");
		browser.click("button").shows("That is too large").shows("Go back and shorten it").evaluate("history.back()");
		await().until(() -> browser.evaluate("document.forms[0]?.text.value.length").equals("1200000"));
		browser.type("text", "Short").click("button").shows("Done: Essay");
		assertThat(this.notes.written).containsExactly("Short");
	}

	@ParameterizedTest
	@ValueSource(strings = { "/say", "/nothing" })
	void aPageFitsAPhoneAndTakesTheSitesStyleSheet(String path) throws Exception {
		browser.call("Emulation.setDeviceMetricsOverride",
				Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", false));
		browser.open(site + path);
		assertThat(browser.evaluate("document.documentElement.scrollWidth <= 390")).isEqualTo("true");
		assertThat(browser.evaluate("getComputedStyle(document.querySelector('h1')).color")).isEqualTo("rgb(1, 2, 3)");
	}

	record Essay(@FormField(kind = Form.Kind.TEXT_AREA) String text) {
	}

	static class Notes {

		final List<String> written = new CopyOnWriteArrayList<>();

		final Semaphore gate = new Semaphore(0);

		@Bean
		UserDetailsService users() {
			return new InMemoryUserDetailsManager(User.withUsername("ann").password("{noop}secret").build());
		}

		@GopherResource("/site.css")
		Content style() {
			return Content.text("h1 { color: rgb(1, 2, 3) }").withType(MimeType.valueOf("text/css"));
		}

		@GopherResource(value = "/slow", method = Method.POST)
		Menu slow(@SearchText String text) throws InterruptedException {
			this.gate.acquire();
			this.written.add(text);
			return Menu.builder().paragraph("Saved " + text).build();
		}

		@GopherResource(value = "/essay", method = Method.POST)
		void essay(Essay essay) {
			this.written.add(essay.text());
		}

		@GopherResource(value = "/say", method = Method.POST)
		void say(Principal user, @SearchText String text) {
			this.written.add(user.getName() + ": " + text);
		}

	}

}
