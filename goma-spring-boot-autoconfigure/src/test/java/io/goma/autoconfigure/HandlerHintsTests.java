package io.goma.autoconfigure;

import io.goma.GopherResource;
import io.goma.Method;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;

import static org.assertj.core.api.Assertions.assertThat;

class HandlerHintsTests {

	@Test
	void aHandlerAndItsFormAreKept() {
		RuntimeHints hints = new RuntimeHints();
		HandlerHints.register(Notes.class, hints.reflection());
		assertThat(hints).matches(RuntimeHintsPredicates.reflection().onMethodInvocation(Notes.class, "add"))
			.matches(RuntimeHintsPredicates.reflection()
				.onConstructorInvocation(Note.class.getDeclaredConstructors()[0]));
	}

	record Note(String text) {
	}

	static class Notes {

		@GopherResource(value = "/add", method = Method.POST)
		void add(Note note) {
		}

	}

}
