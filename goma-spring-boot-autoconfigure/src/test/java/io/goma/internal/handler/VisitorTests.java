package io.goma.internal.handler;

import java.io.IOException;
import java.nio.file.Path;
import java.security.Principal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import io.goma.GopherInterceptor;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.SearchText;
import io.goma.Visitor;
import io.goma.internal.client.CertificateNames;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Certificates;
import io.goma.testing.Wire;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundleKey;
import org.springframework.boot.ssl.SslManagerBundle;
import org.springframework.boot.ssl.SslOptions;
import org.springframework.boot.ssl.SslStoreBundle;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.core.convert.converter.Converter;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

import static org.assertj.core.api.Assertions.assertThat;

class VisitorTests {

	@TempDir
	static Path tls;

	private static ApplicationContextRunner application(String protocols) {
		return Applications.with(Pages.class)
			.withPropertyValues("goma.server.ssl.self-signed=" + tls, "goma.server.protocols=" + protocols);
	}

	private static String gemini(ApplicationContext context, String holder, String path) throws IOException {
		GopherServer server = context.getBean(GopherServer.class);
		SslBundle any = SslBundle.of(SslStoreBundle.NONE, SslBundleKey.NONE, SslOptions.NONE, "TLS",
				SslManagerBundle.of(Certificates.bundle(holder, null).getManagers().getKeyManagerFactory(),
						InsecureTrustManagerFactory.INSTANCE));
		try (Wire wire = Certificates.connect(server, any)) {
			return wire.send("gemini://127.0.0.1:" + server.port() + path + "\r\n").readAll();
		}
	}

	@Test
	void theHolderOfACertificateIsKnownByItsFingerprintAndName() {
		application("gemini").run((context) -> {
			assertThat(gemini(context, "ann", "/me")).containsPattern("ann [0-9a-f]{64}")
				.isEqualTo(gemini(context, "ann", "/me"));
			assertThat(gemini(context, "ann", "/maybe")).contains("ann");
			assertThat(gemini(context, null, "/maybe")).startsWith("20 ").contains("a stranger");
			assertThat(gemini(context, "expired", "/me")).startsWith("62 ");
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "/me", "/find", "/find~~ask", "/find?text", "/sign", "/both", "/book~~form" })
	void geminiAsksForACertificateBeforeAnyPrompt(String path) {
		application("gemini").run((context) -> assertThat(gemini(context, null, path))
			.startsWith("60 This page needs a client certificate"));
	}

	@Test
	void withOneAWriteIsPromptedForAndMade() {
		application("gemini").run((context) -> {
			String dialog = gemini(context, "ann", "/sign").substring(3).strip();
			assertThat(gemini(context, "ann", dialog)).startsWith("10 ");
			String receipt = gemini(context, "ann", dialog + "?hello").substring(3).strip();
			assertThat(gemini(context, "ann", receipt)).contains("ann: hello");
		});
	}

	@Test
	void whereNoneCanBeShownTheRefusalSaysSoAndAsksForNoPassword() {
		application("gopher,http,gemini").withBean(InMemoryUserDetailsManager.class).run((context) -> {
			GopherTester tester = Applications.tester(context);
			for (String selector : List.of("/me", "/find", "/sign", "/both")) {
				for (String request : List.of(selector + "\r\n", selector + "\t+\r\n", selector + "\tsome text\r\n",
						Wire.http("GET", selector, "", "Accept: text/html"))) {
					assertThat(tester.send(request).hasOutcome(Outcome.FORBIDDEN).text())
						.contains("none can be shown here")
						.doesNotContainIgnoringCase("password", "WWW-Authenticate", "<form");
				}
			}
			assertThat(gemini(context, "ann", "/me")).startsWith("50 ").contains("none can be shown here");
			tester.get("/maybe").hasText("a stranger");
		});
	}

	@Test
	void aVisitorIsNoLogin() {
		application("gemini").withBean(InMemoryUserDetailsManager.class)
			.run((context) -> assertThat(gemini(context, "ann", "/user")).startsWith("61 "));
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void anInterceptorCanMakeItOneForItsOwnRequestAlone(boolean hasPasswords) {
		GopherInterceptor login = (request, chain) -> {
			request.visitor()
				.ifPresent((visitor) -> SecurityContextHolder.getContext()
					.setAuthentication(
							UsernamePasswordAuthenticationToken.authenticated(visitor.fingerprint(), null, List.of())));
			return chain.proceed();
		};
		ApplicationContextRunner application = application("gemini").withBean(GopherInterceptor.class, () -> login);
		(hasPasswords ? application.withBean(InMemoryUserDetailsManager.class) : application).run((context) -> {
			assertThat(gemini(context, "ann", "/user")).containsPattern("user [0-9a-f]{64}");
			assertThat(gemini(context, null, "/user")).startsWith("60 ");
		});
	}

	@Test
	void aPageThatAllMayReadShowsItsFormOnlyWhereACertificateCanBeShown() {
		application("gemini")
			.run((context) -> assertThat(gemini(context, null, "/book")).contains("Open to all", "/book~~form"));
		application("gopher,http").run((context) -> {
			assertThat(Applications.tester(context).html("/book").text()).contains("Open to all")
				.doesNotContain("<form");
			assertThat(Applications.tester(context).send("/book\t!\r\n").text()).contains("+INFO")
				.doesNotContain("+ASK");
		});
	}

	@Test
	void aConverterMakesAnAccountThatIsAskedForAsTheVisitorIs() {
		application("gemini").withUserConfiguration(Accounts.class).run((context) -> {
			assertThat(gemini(context, "ann", "/account/bob")).contains("ann sees bob");
			assertThat(gemini(context, "RSA", "/account/bob")).startsWith("50 This certificate has no account here");
			assertThat(gemini(context, null, "/close")).startsWith("60 ");
			assertThat(gemini(context, "ann", gemini(context, "ann", "/close").substring(3).strip()))
				.startsWith("10 Type anything to go on");
			assertThat(gemini(context, "RSA", "/greet")).contains("Optional.empty");
			assertThat(gemini(context, null, "/greet")).contains("Optional.empty");
		});
	}

	@Test
	void ofSeveralConvertersThePrimaryOneMakesTheAccount() {
		ApplicationContextRunner application = application("gemini").withUserConfiguration(Accounts.class);
		application.withBean("guests", Guests.class, Guests::new, (bean) -> bean.setPrimary(true))
			.run((context) -> assertThat(gemini(context, "ann", "/account/bob")).contains("guest sees bob"));
		application.withBean("guests", Guests.class, Guests::new)
			.run((context) -> assertThat(context).getFailure().hasMessageContainingAll("'own'", "guests", "@Primary"));
	}

	@Test
	void aNameIsShortPlainTextAndNoPartOfWhoSomeoneIs() {
		assertThat(Visitor.of("f", "a\r\nb\t" + "😀".repeat(100)).name()).isEqualTo("a  b " + "😀".repeat(59));
		assertThat(Visitor.of("f", "ann")).isEqualTo(Visitor.of("f", "bob")).isNotEqualTo(Visitor.of("g", "ann"));
		assertThat(CertificateNames.commonName("CN=a\\, b,O=c")).hasValue("a, b");
		assertThat(Stream.of("", "O=c", "CN=#0500", "no name").map(CertificateNames::commonName))
			.containsOnly(Optional.empty());
	}

	static class Pages {

		@GopherResource("/me")
		String me(Visitor visitor) {
			return visitor.name() + " " + visitor.fingerprint();
		}

		@GopherResource("/maybe")
		String maybe(Optional<Visitor> visitor) {
			return visitor.map(Visitor::name).orElse("a stranger");
		}

		@GopherResource("/find")
		@GopherResource(value = "/sign", method = Method.POST)
		String sign(@SearchText String text, Visitor visitor) {
			return visitor.name() + ": " + text;
		}

		@GopherResource("/book")
		Menu book() {
			return Menu.builder().info("Open to all").build();
		}

		@GopherResource(value = { "/both", "/book" }, method = Method.POST)
		void both(Principal user, Visitor visitor) {
		}

		@GopherResource("/user")
		String user(Principal user) {
			return "user " + user.getName();
		}

	}

	public record Account(String name) {
	}

	static class Guests implements Converter<Visitor, Account> {

		@Override
		public Account convert(Visitor visitor) {
			return new Account("guest");
		}

	}

	static class Accounts implements Converter<Visitor, Account> {

		@Override
		public Account convert(Visitor visitor) {
			return visitor.name().equals("ann") ? new Account("ann") : null;
		}

		@GopherResource("/account/{other}")
		String account(Account own, Account other) {
			return own.name() + " sees " + other.name();
		}

		@GopherResource(value = "/close", method = Method.POST)
		void close(Account own) {
		}

		@GopherResource("/greet")
		String greet(Optional<Account> own) {
			return own.toString();
		}

	}

}
