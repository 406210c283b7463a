package io.goma.editing;

import java.security.Principal;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import io.goma.Form;
import io.goma.FormField;
import io.goma.FormValues;
import io.goma.GopherForm;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.Selectors;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;

import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

/** Pages that only users may edit, or see the source of. */
@GopherResource("/wiki/{name}")
class Wiki {

	final Map<String, Edit> pages = new ConcurrentHashMap<>(
			Map.of("Tea", new Edit(3, "Private draft"), "Long", new Edit(1, "Line one\nLine two\n")));

	@GopherResource
	String page(String name) {
		return "The page " + name;
	}

	@FormValues
	Edit current(String name) {
		return this.pages.get(name);
	}

	@GopherResource(value = "/edit", method = Method.POST)
	@GopherForm(title = "Edit {name}", submit = "Save")
	Reply save(String name, @Valid Edit edit, Principal user) {
		if (this.pages.get(name).version() != edit.version()) {
			return Reply.of(Outcome.CONFLICT, "Someone else has changed it");
		}
		this.pages.put(name, new Edit(edit.version() + 1, edit.body()));
		return Reply.redirect(Selectors.expand("/wiki/{name}", name));
	}

	record Edit(@FormField(kind = Form.Kind.HIDDEN) long version,
			@NotBlank @FormField(kind = Form.Kind.TEXT_AREA) String body) {
	}

	@EnableMethodSecurity
	static class Users {

		@Bean
		UserDetailsService users() {
			return new InMemoryUserDetailsManager(
					User.withUsername("ann").password("{noop}ann's secret").roles("EDITOR").build(),
					User.withUsername("bob").password("{noop}pw").roles("READER").build());
		}

	}

}
