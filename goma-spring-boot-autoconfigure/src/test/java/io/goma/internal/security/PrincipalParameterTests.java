package io.goma.internal.security;

import java.util.Optional;

import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.testing.Applications;
import org.junit.jupiter.api.Test;

import org.springframework.context.annotation.Bean;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

class PrincipalParameterTests {

	@Test
	void anAuthenticationPrincipalIsTheUsersDetails() {
		Applications.test((tester) -> {
			tester.search("/details", "ann secret").containsText("ann [ROLE_USER]");
			tester.search("/details", "ann guess").hasOutcome(Outcome.UNAUTHORIZED);
			tester.search("/name", "ann secret").containsText("ANN");
			tester.get("/maybe").hasText("nobody");
			tester.search("/mistyped", "ann secret").hasOutcome(Outcome.ERROR);
		}, Members.class);
	}

	static class Members {

		@Bean
		UserDetailsService users() {
			return new InMemoryUserDetailsManager(
					User.withUsername("ann").password("{noop}secret").roles("USER").build());
		}

		@GopherResource(value = "/details", method = Method.POST)
		String details(@AuthenticationPrincipal UserDetails user) {
			return user.getUsername() + " " + user.getAuthorities();
		}

		@GopherResource(value = "/name", method = Method.POST)
		String name(@AuthenticationPrincipal(expression = "username.toUpperCase()") String name) {
			return name;
		}

		@GopherResource("/maybe")
		String maybe(@AuthenticationPrincipal Optional<UserDetails> user) {
			return user.map(UserDetails::getUsername).orElse("nobody");
		}

		@GopherResource(value = "/mistyped", method = Method.POST)
		String mistyped(@AuthenticationPrincipal Integer user) {
			return "got " + user;
		}

	}

}
