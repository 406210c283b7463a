package io.goma;

import java.util.Optional;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

class FormTests {

	private static Optional<String> problem(Form.Builder form, String answer) {
		return form.build().fields().get(0).problem(answer);
	}

	@Test
	void checksApplyToTheFieldAddedLast() {
		Form form = Form.builder().line("a", "A").line("b", "B").required().maxLength(2).build();
		assertThat(form.fields().get(0).problem("")).isEmpty();
		assertThat(Stream.of(" ", "abc", "ab").map(form.fields().get(1)::problem))
			.containsExactly(Optional.of("is required"), Optional.of("must be at most 2 characters"), Optional.empty());
	}

	@Test
	void eachKindRefusesWhatItCannotHold() {
		assertThat(problem(Form.builder().line("a", "A"), "x\ny")).contains("must be one line");
		assertThat(problem(Form.builder().choice("a", "A", "red", "blue"), "green"))
			.contains("must be one of red, blue");
		assertThat(problem(Form.builder().checkbox("a", "A"), "maybe")).contains("must be yes or no");
		assertThat(problem(Form.builder().checkbox("a", "A").required(), "false")).contains("is required");
	}

	@Test
	void mistakesInAFormAreNamed() {
		assertThatIllegalArgumentException().isThrownBy(() -> Form.builder().line("a", "A").line("a", "B"))
			.withMessageContaining("already has a field named 'a'");
		assertThatIllegalArgumentException().isThrownBy(() -> Form.builder().line("a\"", "A"))
			.withMessageContaining("must match");
		assertThatIllegalStateException().isThrownBy(() -> Form.builder().required()).withMessage("Add a field first");
	}

}
