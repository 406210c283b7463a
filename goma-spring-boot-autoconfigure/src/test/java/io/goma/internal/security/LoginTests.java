package io.goma.internal.security;

import java.io.IOException;
import java.net.InetAddress;
import java.security.Principal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherExceptionHandler;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.SearchText;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Certificates;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

import org.springframework.boot.ssl.DefaultSslBundleRegistry;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

@ExtendWith(OutputCaptureExtension.class)
class LoginTests {

	private final AtomicInteger hashed = new AtomicInteger();

	private final ApplicationContextRunner runner = Applications.with(Secured.class, Club.class)
		.withBean(PasswordEncoder.class, () -> new PasswordEncoder() {
			@Override
			public String encode(CharSequence password) {
				return password.toString();
			}

			@Override
			public boolean matches(CharSequence password, String stored) {
				LoginTests.this.hashed.incrementAndGet();
				LockSupport.parkNanos(20_000_000);
				return stored.contentEquals(password);
			}
		});

	private static String basic(String pair) {
		return "Authorization: Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
	}

	@Test
	void credentialsWorkAlikeFromEverySource() {
		this.runner
			.withBean(SslBundles.class,
					() -> new DefaultSslBundleRegistry("b", Certificates.bundle("server", "client")))
			.withPropertyValues("goma.server.ssl.bundle=b", "goma.server.ssl.client-auth=want")
			.run((context) -> {
				GopherTester tester = Applications.tester(context);
				tester.search("/say", "ann hunter2 two words").containsText("ann: two words");
				tester.submit("/say", "ann", "hunter2", "hi").containsText("ann: hi");
				tester.send(Wire.http("POST", "/say", "user=ann&password=hunter2&text=hi", Applications.FORM))
					.containsText("ann: hi");
				tester.send(Wire.http("POST", "/say", "text=hi", Applications.FORM, basic("ann:hunter2")))
					.containsText("ann: hi");
				tester
					.send(Wire.http("POST", "/say", "user=root&password=toor&text=hi", Applications.FORM,
							basic("ann:hunter2")))
					.containsText("root: hi");
				tester.send(Wire.http("PUT", "/upload", "raw", basic("ann:hunter2"))).containsText("ann: raw");
				tester.search("/upload", "ann hunter2 typed").containsText("ann: typed");
				for (String request : List.of("/say\ttwo words\r\n", "/say\tclient none two words\r\n",
						"/say\t+\t1\r\n+-1\r\n\r\n\r\ntwo words\r\n.\r\n")) {
					try (Wire wire = Certificates.connect(context.getBean(GopherServer.class),
							Certificates.bundle("client", "server"))) {
						assertThat(wire.send(request).readAll()).contains("client: two words");
					}
				}
			});
	}

	@Test
	void aStrangerIsPromptedAndAWrongPasswordIsNeitherEchoedNorLogged(CapturedOutput output) {
		this.runner.withPropertyValues("goma.access-log.enabled=true").run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.get("/say").hasItem(ItemType.SEARCH, "User");
			assertThat(tester
				.send(Wire.http("POST", "/say", "user=ann&password=hunter3&text=kept", Applications.FORM,
						"Accept: text/html"))
				.hasOutcome(Outcome.UNAUTHORIZED)
				.text()).contains("value=\"kept\"").doesNotContain("hunter");
			assertThat(tester.search("/say", "ann hunter3 hi")
				.hasOutcome(Outcome.UNAUTHORIZED)
				.hasItem(ItemType.SEARCH, "User")
				.text()).doesNotContain("hunter");
		});
		assertThat(output).contains("/say").doesNotContain("hunter");
	}

	@ParameterizedTest
	@ValueSource(strings = { "/topics/cats?ann%20hunter2%20x\r\n", "/topics/cats%09ann hunter2 x\t+\r\n",
			"GET /topics/cats%09ann%20hunter2%20x HTTP/1.0\r\n\r\n",
			"GET /topics/cats%3Fann+hunter2+x HTTP/1.0\r\n\r\n" })
	void aLoginInTheSelectorGetsThePromptAndIsRepeatedNowhere(String request, CapturedOutput output) {
		this.runner.withPropertyValues("goma.access-log.enabled=true", "goma.trace.enabled=true").run((context) -> {
			GopherTester tester = Applications.tester(context);
			assertThat(tester.send(request).hasOutcome(Outcome.INPUT_NEEDED).text()).contains("/topics/cats")
				.doesNotContain("hunter");
			assertThat(tester.get("/_trace").text()).contains("/topics/cats").doesNotContain("hunter");
		});
		assertThat(output).contains("/topics/cats HTTP").doesNotContain("hunter");
	}

	@ParameterizedTest
	@ValueSource(strings = { "hello", "a=b&c=d+e%20", "body=x", "q=a+b", "user=a&word=b" })
	void anUploadThatCurlCallsAFormIsStoredAsItWasSent(String body) {
		this.runner.run((context) -> assertThat(Applications.tester(context)
			.send(Wire.http("PUT", "/upload", body, Applications.FORM, basic("ann:hunter2")))
			.text()).endsWith("\r\nann: " + body));
	}

	@Test
	void anUploadsFormStillWorksAndABodyThatAnswersNothingIsRefused() {
		this.runner.run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.send(Wire.http("POST", "/upload", "user=ann&password=hunter2&body=a+b", Applications.FORM))
				.containsText("ann: a b");
			tester
				.send(Wire.http("POST", "/upload", "user=&password=&body=a+b", Applications.FORM, basic("ann:hunter2")))
				.containsText("ann: a b");
			tester.send(Wire.http("POST", "/upload", "q=a+b", Applications.FORM, basic("ann:hunter2")))
				.containsText("ann: a b");
			tester.send(Wire.http("POST", "/upload", "user=ann&password=hunter2&text=lost", Applications.FORM,
					basic("ann:hunter2")))
				.hasOutcome(Outcome.INVALID_ANSWERS);
			tester.send(Wire.http("PUT", "/note", "hello", Applications.FORM))
				.hasOutcome(Outcome.INVALID_ANSWERS)
				.containsText("none of the form's fields, such as text");
		});
	}

	@ParameterizedTest
	@CsvSource({ "/say, ann hunter2 hi there, ann: hi there", "/upload, ann hunter2 hi, ann: hi",
			"/say, root toor hi, root: hi", "/say, ann is here, ann: ann is here", "/note, ann hunter2 hi, hi" })
	void aLoginThatIsTypedBesideBasicIsNoPartOfTheText(String selector, String typed, String stored) {
		this.runner.run((context) -> assertThat(Applications.tester(context)
			.send(Wire.http("POST", selector, "q=" + typed.replace(' ', '+'), Applications.FORM, basic("ann:hunter2")))
			.text()).endsWith("\r\n" + stored));
	}

	@Test
	void aStoreThatThrowsItsOwnExceptionForAStrangerLetsTextThrough() {
		Applications.with(Club.class)
			.withBean(UserDetailsService.class,
					() -> (name) -> Optional.of(User.withUsername("ann").password("{noop}hunter2").build())
						.filter((user) -> user.getUsername().equals(name))
						.orElseThrow())
			.run((context) -> List.of("q=hello+world", "q=ann+hunter2+hello+world")
				.forEach((body) -> Applications.tester(context)
					.send(Wire.http("POST", "/say", body, Applications.FORM, basic("ann:hunter2")))
					.containsText("ann: hello world")));
	}

	@ParameterizedTest
	@CsvSource({ "client, client: hi", "friend, 3Unauthorized" })
	void aPrimaryStoreAloneJudgesACertificate(String name, String reply) {
		assertReplyTo(name, reply,
				Applications.with(Club.class)
					.withBean("main", UserDetailsService.class,
							() -> new InMemoryUserDetailsManager(User.withUsername("client").password("x").build()),
							(definition) -> definition.setPrimary(true))
					.withBean("more", UserDetailsService.class,
							() -> new InMemoryUserDetailsManager(
									User.withUsername("client").password("x").disabled(true).build(),
									User.withUsername("friend").password("x").build())));
	}

	@ParameterizedTest
	@CsvSource({ "client, true, 3Unauthorized", "client, false, client: hi", "friend, true, 3Unauthorized",
			"friend, false, friend: hi", "visitor, false, 3Unauthorized" })
	void withTwoStoresACertificatesHolderMustBeKnownAndDisabledInNeither(String name, boolean disabled, String reply) {
		assertReplyTo(name, reply,
				this.runner.withBean("more", UserDetailsService.class,
						() -> new InMemoryUserDetailsManager(Stream.of("client", "friend")
							.map((each) -> User.withUsername(each).password("x").disabled(disabled).build())
							.toList())));
	}

	private static void assertReplyTo(String certificate, String reply, ApplicationContextRunner runner) {
		runner
			.withBean(SslBundles.class,
					() -> new DefaultSslBundleRegistry("b", Certificates.bundle("server", certificate)))
			.withPropertyValues("goma.server.ssl.bundle=b", "goma.server.ssl.client-auth=want")
			.run((context) -> {
				try (Wire wire = Certificates.connect(context.getBean(GopherServer.class),
						Certificates.bundle(certificate, "server"))) {
					assertThat(wire.send("/say\thi\r\n").readAll()).contains(reply);
				}
			});
	}

	@Test
	void aWrongPasswordInAGeminiFormIsAskedForAgainAndTheTextIsKept() {
		this.runner.withPropertyValues("goma.gemini.enabled=true").run((context) -> {
			GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
			List<String> prompts = new ArrayList<>();
			String url = tester.gemini("/say").text().substring(3).strip();
			for (String answer : List.of("anne", "wrong", "hi", "hunter2", "", "ann", "hunter2")) {
				prompts.add(tester.gemini(url).text().strip());
				url = tester.gemini(url + "?" + answer).text().substring(3).strip();
			}
			String again = "11 That login was refused. Password (or nothing, to change the name)";
			assertThat(prompts).containsExactly("10 User", "11 Password", "10 Text", again, again, "10 User",
					"11 Password");
			tester.gemini(url).containsText("ann: hi");
		});
	}

	@Test
	void aGeminiVisitorWhoLeavesTheLoginBlankIsAskedForACertificate() {
		this.runner.withPropertyValues("goma.gemini.enabled=true").run((context) -> {
			GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
			String reply = tester.gemini("/say").text();
			for (String answer : List.of("", "", "hi")) {
				String url = reply.substring(3).strip();
				tester.gemini(url);
				reply = tester.gemini(url + "?" + answer).text();
			}
			assertThat(reply).startsWith("60 ");
		});
	}

	@Test
	void aQuestionMarkInAValueStays() {
		this.runner.run((context) -> {
			for (String selector : List.of("/topics/why?", "/topics/why%3Fbecause%20so")) {
				assertThat(Applications.tester(context).get(selector).menu()).extracting(MenuItem::selector)
					.anyMatch((step) -> step.startsWith(selector + "~~"));
			}
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "/admin", "/module", "/later" })
	void aDenialIsUnauthorizedForAStrangerAndForbiddenForAUser(String selector) {
		this.runner.run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.get(selector).hasOutcome(Outcome.UNAUTHORIZED);
			tester.send(Wire.http("GET", selector, "", basic("ann:wrong")))
				.hasOutcome(Outcome.UNAUTHORIZED)
				.containsText("WWW-Authenticate");
			tester.send(Wire.http("GET", selector, "", basic("ann:hunter2"))).hasOutcome(Outcome.FORBIDDEN);
		});
	}

	@Test
	void aPasswordIsCheckedOnceAndOnlyWhenCodeAsks() {
		this.runner.run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.send(Wire.http("GET", "/open", "", basic("ann:wrong"))).hasOutcome(Outcome.OK);
			assertThat(this.hashed).hasValue(0);
			tester.send(Wire.http("GET", "/admin", "", basic("root:toor"))).containsText("[ROLE_ADMIN");
			assertThat(this.hashed).hasValue(1);
			tester.get("/guest").hasText("Optional.empty");
		});
	}

	@Test
	void anAddressGetsTenFailuresHoweverManyComeAtOnceAndSuccessesAreFree() {
		this.runner.withPropertyValues("goma.server.proxy-protocol=true").run((context) -> {
			GopherServer server = context.getBean(GopherServer.class);
			assertThat(atOnce(server, "192.0.2.1", "hunter2")).allMatch((reply) -> reply.contains("ann: hi"));
			this.hashed.set(0);
			assertThat(atOnce(server, "192.0.2.1", "wrong"))
				.filteredOn((reply) -> reply.startsWith("3Too many failed logins"))
				.hasSize(20);
			assertThat(atOnce(server, "192.0.2.1", "hunter2"))
				.allMatch((reply) -> reply.startsWith("3Too many failed logins"));
			assertThat(this.hashed).hasValue(10);
			assertThat(atOnce(server, "192.0.2.2", "hunter2")).allMatch((reply) -> reply.contains("ann: hi"));
		});
	}

	private static List<String> atOnce(GopherServer server, String address, String password) throws IOException {
		List<Wire> clients = new ArrayList<>();
		for (int i = 0; i < 30; i++) {
			clients.add(Wire.to(server)
				.send("PROXY TCP4 " + address + " 192.0.2.9 1 70\r\n/say\tann " + password + " hi\r\n"));
		}
		List<String> replies = new ArrayList<>();
		for (Wire client : clients) {
			try (client) {
				replies.add(client.readAll());
			}
		}
		return replies;
	}

	@Test
	void failuresAreForgottenAfterAMinute() {
		AtomicLong now = new AtomicLong();
		LoginThrottle throttle = new LoginThrottle(1, now::get);
		InetAddress address = InetAddress.getLoopbackAddress();
		assertThat(throttle.<String>attempt(address, () -> null)).isNull();
		now.set(Duration.ofSeconds(59).toNanos());
		assertThatExceptionOfType(RefusalException.class).isThrownBy(() -> throttle.attempt(address, () -> "ann"));
		now.set(Duration.ofSeconds(60).toNanos());
		assertThat(throttle.attempt(address, () -> "ann")).isEqualTo("ann");
	}

	@Test
	void anAuthenticationManagerComesBeforeTheUsers() {
		this.runner
			.withBean(AuthenticationManager.class,
					() -> (attempt) -> new TestingAuthenticationToken("managed", "", "ROLE_X"))
			.run((context) -> Applications.tester(context).search("/say", "a b hi").containsText("managed: hi"));
	}

	@Test
	void aLoginThatTheApplicationMakesItselfIsLeftAlone() {
		this.runner.withBean(GopherInterceptor.class, () -> (request, chain) -> {
			SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("own", "", "ROLE_X"));
			return chain.proceed();
		}).run((context) -> Applications.tester(context).submit("/say", "a", "b", "hi").containsText("own: hi"));
		assertThat(this.hashed).hasValue(0);
	}

	@Configuration(proxyBeanMethods = false)
	@EnableMethodSecurity(proxyTargetClass = true)
	@Import(AdminModule.class)
	static class Secured {

		@Bean
		UserDetailsService users() {
			return new InMemoryUserDetailsManager(User.withUsername("ann").password("hunter2").roles("USER").build(),
					User.withUsername("client").password("none").roles("USER").build(),
					User.withUsername("root").password("toor").roles("ADMIN").build());
		}

	}

	@GopherResource("/module")
	static class AdminModule implements ResourceModule {

		@Override
		@PreAuthorize("hasRole('ADMIN')")
		public Content produceContent(GopherRequest request) {
			return Content.text("secret");
		}

	}

	static class Club {

		@GopherResource(value = "/say", method = Method.POST)
		String say(Principal user, @SearchText String text) {
			return user.getName() + ": " + text;
		}

		@GopherResource(value = "/upload", method = Method.PUT)
		String upload(Principal user, byte[] body) {
			return user.getName() + ": " + new String(body, UTF_8);
		}

		@GopherResource(value = "/topics/{topic}", method = Method.POST)
		String post(Principal user, String topic, @SearchText String text) {
			return topic + ", " + user.getName() + ": " + text;
		}

		@GopherResource(value = "/note", method = Method.PUT)
		String note(@SearchText Optional<String> text) {
			return text.orElse("");
		}

		@GopherResource("/open")
		String open() {
			return "open";
		}

		@GopherResource("/guest")
		@PreAuthorize("isAnonymous()")
		String guest(Optional<Principal> user) {
			return user.toString();
		}

		@GopherResource("/admin")
		@PreAuthorize("hasRole('ADMIN')")
		String admin(Authentication user) {
			return user.getAuthorities().toString();
		}

		@GopherResource("/later")
		Mono<String> later() {
			return Mono.delay(Duration.ofMillis(5))
				.then(Mono.error(new org.springframework.security.access.AccessDeniedException("private")));
		}

	}

	@Test
	void aHandlerForAllExceptionsLeavesADenialItsOutcome() {
		this.runner.withUserConfiguration(CatchAll.class).run((context) -> {
			Applications.tester(context).get("/denied").hasOutcome(Outcome.UNAUTHORIZED);
			Applications.tester(context)
				.send(Wire.http("GET", "/denied", "", basic("ann:hunter2")))
				.hasOutcome(Outcome.FORBIDDEN);
		});
	}

	static class CatchAll {

		@GopherResource("/denied")
		@PreAuthorize("hasRole('ADMIN')")
		String denied() {
			return "secret";
		}

		@GopherExceptionHandler
		Reply any(Exception ex) {
			return Reply.of(Outcome.ERROR);
		}

	}

}
