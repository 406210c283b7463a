package io.goma.test;

import java.nio.file.Path;
import java.util.List;

import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.SearchText;
import io.goma.Visitor;
import io.goma.server.GopherServer;
import io.goma.testing.Applications;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class CertificateAndHtmlTests {

	@TempDir
	static Path tls;

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void aTesterShowsTheSameCertificateInProcessAndOverASocket(boolean inProcess) {
		Applications.with(Pages.class)
			.withPropertyValues("goma.server.ssl.self-signed=" + tls, "goma.server.protocols=gopher,gemini")
			.run((context) -> {
				GopherServer server = context.getBean(GopherServer.class);
				GopherTester stranger = inProcess ? GopherTester.inProcess(server) : GopherTester.connect(server);
				GopherTester zoe = stranger.withCertificate("Zoë, O=x");
				String expected = "Zoë, O=x " + zoe.visitor().orElseThrow().fingerprint();
				zoe.gemini("/me").containsText(expected);
				stranger.withCertificate("Zoë, O=x").get("/me").hasText(expected);
				assertThat(stranger.withCertificate("ann").visitor()).isPresent().isNotEqualTo(zoe.visitor());
				assertThat(stranger.visitor()).isEmpty();
				stranger.gemini("/me").containsText("60 ");
				stranger.get("/me").hasOutcome(Outcome.FORBIDDEN).containsText("none can be shown here");
			});
	}

	@Test
	void aPageIsReadAsHtml() {
		Applications.test((tester) -> {
			tester.html("/?q=a%3Cb").hasOutcome(Outcome.OK).containsText("<h1>a&lt;b</h1>");
			tester.html("/none").containsText("HTTP/1.1 404").containsText("<h1>Page not found</h1>");
		}, Pages.class);
	}

	@Test
	void aLinkIsFoundInEveryProtocol() {
		Applications.with(Pages.class).withPropertyValues("goma.gemini.enabled=true").run((context) -> {
			GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
			for (GopherResponse page : List.of(tester.search("/", "You"), tester.gemini("/?You"),
					tester.html("/?q=You"))) {
				assertThat(page.selectorOf("Me")).isEqualTo("/me");
				assertThat(page.selectorOf("<Me> & (you)")).endsWith("https://example.org/?a=1&b=2");
				assertThatExceptionOfType(AssertionError.class).isThrownBy(() -> page.selectorOf("You"))
					.withMessageContaining("a link labelled 'You'");
			}
		});
	}

	@Test
	void aListenerWithoutHttpNamesTheProperty() {
		Applications.with(Pages.class)
			.withPropertyValues("goma.http.enabled=false")
			.run((context) -> assertThatIllegalStateException().isThrownBy(() -> Applications.tester(context).html("/"))
				.withMessageContaining("goma.http.enabled=true"));
	}

	static class Pages {

		@GopherResource("/")
		Menu home(@SearchText String title) {
			return Menu.builder()
				.title(title)
				.url("<Me> & (you)", "https://example.org/?a=1&b=2")
				.text("Me", "/me")
				.build();
		}

		@GopherResource("/me")
		String me(Visitor visitor) {
			return visitor.name() + " " + visitor.fingerprint();
		}

	}

}
