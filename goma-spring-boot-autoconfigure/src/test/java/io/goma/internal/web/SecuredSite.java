package io.goma.internal.web;

import java.security.Principal;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.SearchSource;
import io.goma.SearchText;
import io.goma.Upload;
import io.goma.testing.WebApplications;
import jakarta.servlet.DispatcherType;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import org.jsoup.nodes.Document;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.data.domain.Pageable;
import org.springframework.http.HttpMethod;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityCustomizer;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.IpAddressAuthorizationManager;
import org.springframework.security.web.util.matcher.RegexRequestMatcher;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/**
 * An application with a form login, whose filter chain guards some of goma's addresses.
 */
@EnableWebSecurity
@EnableMethodSecurity
@RestControllerAdvice
class SecuredSite {

	static final String SECRET = "Top secret";

	static ConfigurableApplicationContext start(String... properties) {
		return WebApplications.with(SecuredSite.class, Routes.class)
			.properties("goma.web.path=/site", "server.servlet.context-path=/app", "goma.http.enabled=true",
					"goma.security.max-failed-logins=100")
			.properties(properties)
			.run();
	}

	@Bean
	SecurityFilterChain chain(HttpSecurity http) {
		return http.securityMatcher("/site/**", "/login", "/logout")
			.authorizeHttpRequests((rules) -> rules.dispatcherTypeMatchers(DispatcherType.ERROR)
				.permitAll()
				.requestMatchers("/site/admin/**", "/site/wiki/Privé", "/site/files/private/**", "/site/files/plan.gmi",
						"/site/files/club", "/site/files/hall/", "/site/files/web/diary", "/site/phlog/2026-01-02-log",
						"/site/list", "/site/tree/inner/**", "/site/phlog/2026-01-01-diary", "/site/_ready",
						"/site/ignored")
				.hasRole("ADMIN")
				.requestMatchers(RegexRequestMatcher.regexMatcher("/site/wiki/Grüner Tee"))
				.hasRole("ADMIN")
				.requestMatchers(HttpMethod.GET, "/site/wiki/Read")
				.hasRole("ADMIN")
				.requestMatchers(HttpMethod.POST, "/site/motto", "/site/posted")
				.hasRole("ADMIN")
				.requestMatchers(HttpMethod.DELETE)
				.hasRole("ADMIN")
				.requestMatchers("/site/wiki/Role")
				.access((user, asked) -> new AuthorizationDecision(asked.getRequest().isUserInRole("ADMIN")))
				.requestMatchers("/site/wiki/Local")
				.access(IpAddressAuthorizationManager.hasIpAddress("127.0.0.1"))
				.requestMatchers("/site/wiki/Office")
				.access(IpAddressAuthorizationManager.hasIpAddress("192.0.2.0/24"))
				.anyRequest()
				.permitAll())
			.formLogin(Customizer.withDefaults())
			.exceptionHandling((refusals) -> refusals.accessDeniedPage("/site/denied"))
			.build();
	}

	@Bean
	WebSecurityCustomizer ignored() {
		return (web) -> web.ignoring().requestMatchers("/site/ignored");
	}

	@Bean
	Hashes hashes() {
		return new Hashes(new AtomicInteger());
	}

	@Bean
	UserDetailsService users() {
		return new InMemoryUserDetailsManager(User.withUsername("ann").password("pw").roles("ADMIN").build(),
				User.withUsername("bob").password("pw").roles("USER").build());
	}

	@Bean
	SearchSource reports() {
		return () -> Stream.of(
				new SearchSource.Document(new MenuItem(ItemType.TEXT, "Report", "/admin/report"), 1, () -> SECRET),
				new SearchSource.Document(new MenuItem(ItemType.TEXT, "Older", "/list/~~page2"), 1, () -> SECRET),
				new SearchSource.Document(new MenuItem(ItemType.TEXT, "Year", "/admin/report?2026"), 1, () -> SECRET),
				new SearchSource.Document(new MenuItem(ItemType.TEXT, "Open", "/wiki/Open"), 1, () -> "No secret"));
	}

	/** It must not come between goma and the login page. */
	@ExceptionHandler
	String anything(RuntimeException ex) {
		return "Swallowed";
	}

	record Hashes(AtomicInteger checked) implements PasswordEncoder {

		@Override
		public String encode(CharSequence password) {
			return password.toString();
		}

		@Override
		public boolean matches(CharSequence password, String encoded) {
			this.checked.incrementAndGet();
			return encoded.contentEquals(password);
		}

	}

	record Edit(@NotBlank String text) {
	}

	record Picture(Upload file) {
	}

	static class Routes {

		final List<String> writes = new CopyOnWriteArrayList<>();

		List<String> writes() {
			return this.writes;
		}

		@GopherResource({ "/admin/report", "/ignored" })
		String report() {
			return SECRET;
		}

		@GopherResource("/wiki/{name}")
		Optional<String> page(String name) {
			return Optional.of(SECRET).filter((text) -> !name.contains("%"));
		}

		@GopherResource("/tree/*")
		Optional<String> tree(GopherRequest request) {
			return page(request.rest());
		}

		@GopherResource("/list")
		String list(Pageable page) {
			return SECRET;
		}

		@GopherResource("/denied")
		String denied() {
			return "Keep out";
		}

		@GopherResource("/me")
		String me(Principal user) {
			return "You are " + user.getName();
		}

		@PreAuthorize("hasRole('ADMIN')")
		@GopherResource("/annotated")
		String annotated() {
			return SECRET;
		}

		@GopherResource("/book")
		Menu book() {
			return Menu.builder().title("Book").build();
		}

		@GopherResource(value = { "/book", "/sign", "/admin/sign" }, method = Method.POST)
		String sign(Principal user, @Valid Edit edit) {
			this.writes.add(user.getName() + ": " + edit.text());
			return "Signed";
		}

		@GopherResource("/boxes")
		Menu boxes() {
			return Menu.builder().search("Say", "/say").build();
		}

		@GopherResource(value = "/say", method = Method.POST)
		String say(Principal user, @SearchText String text) {
			return user.getName() + " says " + text;
		}

		@GopherResource("/like")
		Menu likes() {
			return book();
		}

		@GopherResource(value = "/like", method = Method.POST)
		String like(Principal user) {
			return user.getName() + " likes it";
		}

		@GopherResource(value = "/picture", method = Method.POST)
		String picture(Principal user, Picture picture) {
			return user.getName() + " sent " + picture.file().size();
		}

		@GopherResource(value = { "/remove", "/posted" }, method = Method.DELETE)
		void remove() {
			this.writes.add("removed");
		}

		@Bean
		@GopherResource("/motto")
		ResourceModule motto() {
			return new ResourceModule() {

				@Override
				public Set<Method> allowedMethods(GopherRequest request) {
					return Set.of(Method.GET, Method.POST);
				}

				@Override
				public Form form(GopherRequest request) {
					return Form.builder()
						.note(SECRET)
						.line("user", "User")
						.password("password", "Password")
						.line("text", "Text")
						.build();
				}

				@Override
				public Instant expires(GopherRequest request) {
					return Instant.now().plusSeconds(60);
				}

				@Override
				public Content produceContent(GopherRequest request) {
					return Content.text("Carpe diem");
				}

				@Override
				public Content processForm(GopherRequest request) {
					Routes.this.writes.add(request.answer("text"));
					return Content.text("Changed");
				}

			};
		}

	}

}
