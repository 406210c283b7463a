package io.goma.sample;

import java.nio.file.Files;
import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Takes Chromium through the manual's examples on Spring MVC. {@code .ci/outside} starts
 * them as an application of their own, and gives its URL.
 */
@EnabledIfSystemProperty(named = "goma.outside", matches = ".+")
class OutsideApplicationTests {

	@Test
	void aVisitorLogsInEditsUploadsAndLogsOut(@TempDir Path home) throws Exception {
		String application = System.getProperty("goma.outside");
		try (Chromium browser = new Chromium()) {
			browser.open(application + "/welcome")
				.click("a[href$=edit]")
				.shows("Please sign in")
				.type("username", "admin")
				.type("password", "secret")
				.click("button")
				.shows("Body");
			assertThat(browser
				.evaluate("[location.pathname, ...[...document.forms[0].elements].map(field => field.name)]"))
				.isEqualTo("/site/wiki/Tea/edit,version,body,_once,_csrf,");
			browser.type("body", "Grüner\nTee").click("button").shows("Done: Save");
			assertThat(browser.open(application + "/site/wiki/Tea/edit").evaluate("document.forms[0].body.value"))
				.isEqualTo("Grüner\nTee");
			browser.open(application + "/site/wiki/Tea/picture")
				.choose("file", Files.write(home.resolve("cat.png"), new byte[5_000_000]))
				.click("button")
				.shows("cat.png has 5000000 bytes");
			browser.open(application + "/welcome")
				.click("a[href$=logout]")
				.shows("log out?")
				.click("button")
				.shows("signed out");
			browser.open(application + "/welcome").click("a[href$=edit]").shows("Please sign in");
		}
	}

}
