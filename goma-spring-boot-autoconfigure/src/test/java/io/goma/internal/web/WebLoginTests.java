package io.goma.internal.web;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

import io.goma.internal.text.PercentEncoding;
import io.goma.testing.Applications;
import io.goma.testing.Multipart;
import io.goma.testing.WebApplications;
import io.goma.testing.Wire;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;

/** The application's form login, session and CSRF token on goma's pages. */
class WebLoginTests {

	private static ConfigurableApplicationContext context;

	private final WebClient browser = new WebClient(context);

	@BeforeAll
	static void start() {
		context = SecuredSite.start();
	}

	@AfterAll
	static void stop() {
		context.close();
	}

	/** Returns the page that the login leads back to. */
	private WebClient.Page logIn(String user, String path) {
		String login = this.browser.get(path).is(302).header("Location");
		assertThat(login).endsWith("/app/login");
		return this.browser.get(this.browser.submit(this.browser.get(login), Map.of("username", user, "password", "pw"))
			.is(302)
			.header("Location"));
	}

	@Test
	void aVisitorLogsInOnceAndIsKnownUntilTheyLogOut() {
		AtomicInteger checked = context.getBean(SecuredSite.Hashes.class).checked();
		checked.set(0);
		assertThat(logIn("ann", "/app/site/me").text()).isEqualTo("You are ann");
		assertThat(this.browser.get("/app/site/annotated").text()).isEqualTo(SecuredSite.SECRET);
		assertThat(this.browser.get("/app/site/admin/report").text()).isEqualTo(SecuredSite.SECRET);
		assertThat(checked).hasValue(1);
		assertThat(this.browser.get("/app/site/me").header("Cache-Control")).isEqualTo("private, no-store");
		assertThat(this.browser.get("/app/site/motto", "Accept: text/plain").header("Cache-Control"))
			.startsWith("private, max-age=");
		this.browser.submit(this.browser.get("/app/logout"), Map.of()).is(302);
		this.browser.get("/app/site/me").is(302);
	}

	@Test
	void aUserWhoLacksTheRoleIsRefused() {
		logIn("bob", "/app/site/annotated").is(403);
		this.browser.get("/app/site/admin/report").is(403);
		this.browser.submit(this.browser.get("/app/site/boxes"), Map.of("q", "x")).is(200);
	}

	@Test
	void aFormHasTheTokenAndNoLoginAndWritesOnce() {
		WebClient.Page form = logIn("bob", "/app/site/sign");
		assertThat(form.fields()).containsOnlyKeys("text", "_once", "_csrf");
		assertThat(this.browser.submit(form, Map.of("text", "Forged", "_csrf", "wrong")).is(403).text())
			.isEqualTo("Keep out");
		assertThat(this.browser.submit(form, Map.of("text", "")).is(400).fields()).containsOnlyKeys("text", "_once",
				"_csrf");
		this.browser.submit(form, Map.of("text", "Grüße & more")).is(200);
		this.browser.submit(form, Map.of("text", "Grüße & more")).is(200);
		assertThat(context.getBean(SecuredSite.Routes.class).writes()).containsOnlyOnce("bob: Grüße & more")
			.doesNotContain("bob: Forged");
	}

	@Test
	void aBoxAButtonAndAnUploadHaveTheTokenToo() {
		WebClient.Page picture = logIn("bob", "/app/site/picture");
		assertThat(this.browser.upload(picture, "x".repeat(3_000_000)).text()).isEqualTo("bob sent 3000000");
		this.browser
			.send("POST", "/app/site/picture", Multipart.body(Multipart.file("file", "a", "image/png", "x")),
					Multipart.TYPE)
			.is(403);
		assertThat(this.browser.submit(this.browser.get("/app/site/boxes"), Map.of("q", "ann pw hi")).text())
			.isEqualTo("bob says ann pw hi");
		assertThat(this.browser.submit(this.browser.get("/app/site/like"), Map.of()).text()).isEqualTo("bob likes it");
	}

	@Test
	void anUploadThatIsTooLargeIsToldSoAndNotThatItsTokenIsMissing() throws IOException {
		try (Wire wire = new Wire(new Socket(InetAddress.getLoopbackAddress(), WebApplications.port(context)))) {
			wire.send(Multipart.head("/app/site/picture", 17_000_000, Multipart.TYPE)).socket.shutdownOutput();
			assertThat(wire.readAll()).startsWith("HTTP/1.1 413").contains("16777216");
		}
	}

	@Test
	void aStrangerGetsALinkToTheLoginInPlaceOfAFormAndNoSession() {
		WebClient.Page page = this.browser.get("/app/site/book").is(200);
		assertThat(page.text()).doesNotContain("<form");
		assertThat(page.header("Set-Cookie")).isEmpty();
		assertThat(logIn("bob", page.all("a:contains(Log in)", "href").get(0)).fields()).containsKey("text");
	}

	@Test
	void aPasswordIsNoWayRoundTheApplicationsLogin() {
		this.browser.get("/app/site/me", "Authorization: Basic YW5uOnB3").is(302);
		WebClient.Page boxes = this.browser.get("/app/site/boxes");
		assertThat(boxes.header("Content-Security-Policy")).contains("default-src").doesNotContain("form-action");
		this.browser.submit(boxes, Map.of("q", "ann pw hi")).is(302);
		this.browser
			.send("POST", "/app/site/sign", PercentEncoding.query(boxes.fields()) + "&user=ann&password=pw&text=x",
					Applications.FORM)
			.is(302);
	}

	@Test
	void aButtonIsNoWayRoundARuleForItsRoutesMethod() {
		logIn("bob", "/app/site/me");
		this.browser.get("/app/site/remove").is(403);
		this.browser
			.send("POST", "/app/site/remove", "_csrf=" + this.browser.get("/app/site/sign").fields().get("_csrf"),
					Applications.FORM)
			.is(403);
		assertThat(context.getBean(SecuredSite.Routes.class).writes()).doesNotContain("removed");
	}

	@Test
	void theLoginPageWorksBesideARouteThatTakesEveryPath(@TempDir Path hole) {
		try (ConfigurableApplicationContext all = SecuredSite.start("goma.web.path=/", "goma.files.root=" + hole)) {
			WebClient other = new WebClient(all);
			assertThat(other.submit(other.get("/app/login"), Map.of("username", "ann", "password", "pw"))
				.header("Location")).endsWith("/app/");
			// No chain takes this address, so goma's own login is still there.
			assertThat(other.get("/app/me").is(401).header("WWW-Authenticate")).startsWith("Basic");
			assertThat(other.get("/app/me", "Authorization: Basic YW5uOnB3").text()).isEqualTo("You are ann");
			assertThat(Applications.tester(all).get("/admin/report").text()).contains(SecuredSite.SECRET);
		}
	}

}
