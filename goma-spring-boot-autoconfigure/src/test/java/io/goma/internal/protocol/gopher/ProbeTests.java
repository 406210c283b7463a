package io.goma.internal.protocol.gopher;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.SearchText;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

import static org.assertj.core.api.Assertions.assertThat;

class ProbeTests {

	private final ApplicationContextRunner runner = Applications.with(Notes.class);

	@ParameterizedTest
	@ValueSource(strings = { "?", " ?", "!+ask", "!ASK", "$ +views", "?+ASK", "+ ", "+ask", "+chemical/x-pdb",
			"+Text/Plain En_US x\t", "?\t1", "?\t+", "yes\t?", "yes\t!+ask", "yes\tno" })
	void whatMayBeAProbeOrAPartNeverWrites(String field) {
		this.runner.run((context) -> {
			Applications.tester(context).search("/delete", field);
			Applications.tester(context).search("/add", field.replace(" x\t", ""));
			assertThat(context.getBean(Notes.class).written).isEmpty();
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "+1", "+java", "$5 each", "!help", "?? who" })
	void textThatOnlyStartsLikeOneIsWrittenButConfirmsNoDelete(String text) {
		this.runner.run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.search("/add", text).hasOutcome(Outcome.DONE);
			tester.search("/delete", text).hasOutcome(Outcome.INPUT_NEEDED);
			tester.search("/delete", "yes").hasOutcome(Outcome.DONE);
			tester.search("/add", "one\ttwo").hasOutcome(Outcome.BAD_REQUEST).containsText("cannot hold a tab");
			assertThat(context.getBean(Notes.class).written).containsExactly(text, "deleted");
		});
	}

	static class Notes {

		final List<String> written = new CopyOnWriteArrayList<>();

		@GopherResource(value = "/add", method = Method.POST)
		void add(@SearchText String text) {
			this.written.add(text);
		}

		@GopherResource(value = "/delete", method = Method.DELETE)
		void delete() {
			this.written.add("deleted");
		}

	}

}
