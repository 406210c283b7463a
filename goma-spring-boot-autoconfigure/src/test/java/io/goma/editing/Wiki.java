package io.goma.editing;

import java.io.IOException;
import java.io.InputStream;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

import io.goma.Content;
import io.goma.Form;
import io.goma.FormField;
import io.goma.FormValues;
import io.goma.GopherForm;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.Selectors;
import io.goma.Upload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;

import org.springframework.context.annotation.Bean;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.util.MimeType;

/** Pages that only users may edit, or see the source of. */
@GopherResource("/wiki/{name}")
class Wiki {

	final Map<String, Edit> pages = new ConcurrentHashMap<>(
			Map.of("Tea", new Edit(3, "Private draft"), "Long", new Edit(1, "Line one\nLine two\n")));

	final List<Stored> pictures = new CopyOnWriteArrayList<>();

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

	@GopherResource(value = "/picture", method = Method.POST)
	Reply attach(String name, Picture picture) throws IOException {
		try (InputStream content = picture.file().inputStream()) {
			this.pictures.add(new Stored(picture.file().name(), picture.file().type().toString(),
					picture.caption().orElse(null), content.readAllBytes()));
		}
		return Reply.redirect(Selectors.expand("/wiki/{name}", name));
	}

	@GopherResource("/last")
	Content last(String name) {
		Stored last = this.pictures.get(this.pictures.size() - 1);
		return Content.binary(last.bytes()).withType(MimeType.valueOf(last.type()));
	}

	record Picture(Upload file, Optional<String> caption) {
	}

	@SuppressWarnings("ArrayRecordComponent")
	record Stored(String name, String type, String caption, byte[] bytes) {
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
