package io.goma.slice;

import java.security.Principal;
import java.util.NoSuchElementException;

import io.goma.Form;
import io.goma.FormField;
import io.goma.GopherExceptionHandler;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.convert.converter.Converter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.stereotype.Component;
import org.springframework.stereotype.Service;

/** Components that scanning finds, inside the slice and outside it. */
final class SliceBeans {

	private SliceBeans() {
	}

	interface Store {

		String find(String key);

	}

	@Service
	static class Unreachable implements Store {

		Unreachable() {
			throw new IllegalStateException("A slice must not start this");
		}

		@Override
		public String find(String key) {
			return key;
		}

	}

	record Key(String text) {
	}

	@Component
	static class Keys implements Converter<String, Key> {

		@Override
		public Key convert(String text) {
			return new Key("key " + text);
		}

	}

	record Note(@NotBlank String title, @FormField(kind = Form.Kind.TEXT_AREA) String text, boolean pinned,
			Method method) {
	}

	@GopherResource("/notes")
	static class Notes {

		private final Store store;

		Notes(Store store) {
			this.store = store;
		}

		@GopherResource("/{key}")
		String read(Key key) {
			return this.store.find(key.text());
		}

		@GopherResource(value = "/new", method = Method.POST)
		@PreAuthorize("hasRole('WRITER')")
		String write(Principal user, @Valid Note note) {
			return user.getName() + " " + note;
		}

	}

	@Component
	static class Other {

		@GopherResource("/other")
		String other() {
			return "other";
		}

	}

	@Component
	static class Errors {

		@GopherExceptionHandler
		Reply gone(NoSuchElementException ex) {
			return Reply.of(Outcome.GONE);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@EnableMethodSecurity
	static class Security {

	}

}
