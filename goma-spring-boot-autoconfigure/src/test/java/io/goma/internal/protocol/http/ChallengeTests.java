package io.goma.internal.protocol.http;

import java.security.Principal;
import java.time.Duration;

import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Visitor;
import io.goma.testing.Applications;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Mono;

import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

@OnEachWebServer
class ChallengeTests {

	@ParameterizedTest
	@CsvSource({ "/visitor, Other", "/principal, Other", "/own, Basic", "/later, Basic" })
	void aBrowserIsAskedForAPasswordOnlyIfSomethingLooksForOne(String selector, String scheme) {
		Applications.test((tester) -> tester.send(Wire.http("GET", selector, ""))
			.containsText("HTTP/1.1 401")
			.containsText("WWW-Authenticate: " + scheme), Guarded.class);
	}

	@Test
	void anApplicationThatHasUsersAlwaysAsks() {
		Applications.with(Guarded.class)
			.withBean(UserDetailsService.class, InMemoryUserDetailsManager::new)
			.run((context) -> Applications.tester(context)
				.send(Wire.http("GET", "/visitor", ""))
				.containsText("WWW-Authenticate: Basic"));
	}

	static class Guarded {

		private static RefusalException refusal() {
			return new RefusalException(Outcome.UNAUTHORIZED, "No");
		}

		@GopherResource("/visitor")
		String visitor(GopherRequest request) {
			return request.visitor().map(Visitor::fingerprint).orElseThrow(Guarded::refusal);
		}

		@GopherResource("/principal")
		String principal(Principal user) {
			return user.getName();
		}

		@GopherResource("/own")
		String own(GopherRequest request) {
			return request.credentials().orElseThrow(Guarded::refusal).user();
		}

		@GopherResource("/later")
		Mono<String> later(GopherRequest request) {
			return Mono.delay(Duration.ofMillis(1)).map((tick) -> own(request));
		}

	}

}
