package io.goma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

import io.goma.internal.text.MenuText;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Questions for a client to answer: an ASK block in Gopher+, an HTML form over HTTP. The
 * answers are checked before a resource writes, and reach it through
 * {@link GopherRequest#answer}. A line named {@code user} and a password named
 * {@code password} become the request's {@link Credentials}.
 *
 * <pre class="code">
 * Form.builder()
 *     .line("name", "Your name").required().maxLength(40)
 *     .textArea("message", "Your message")
 *     .build();
 * </pre>
 */
public final class Form {

	private final List<Field> fields;

	private Form(List<Field> fields) {
		this.fields = List.copyOf(fields);
	}

	/** Starts a form. */
	public static Builder builder() {
		return new Builder();
	}

	/** The fields in order, notes included. */
	public List<Field> fields() {
		return this.fields;
	}

	/** What a {@link Field} asks for. */
	public enum Kind {

		/** One line of text. */
		LINE,

		/** One line that is hidden as it is typed. */
		PASSWORD,

		/** Several lines of text. */
		TEXT_AREA,

		/** One of a list of options. */
		CHOICE,

		/** Yes or no. */
		CHECKBOX,

		/** Nothing: the label is there to be read. */
		NOTE

	}

	/** One question or note. */
	public static final class Field {

		private final Kind kind;

		private final String name;

		private final String label;

		private final List<String> options;

		private final String initial;

		private final List<Check> checks;

		private Field(Kind kind, String name, String label, List<String> options, String initial, List<Check> checks) {
			this.kind = kind;
			this.name = name;
			this.label = label;
			this.options = options;
			this.initial = initial;
			this.checks = checks;
		}

		/** What the field asks for. */
		public Kind kind() {
			return this.kind;
		}

		/** The name of the answer. Empty for a note. */
		public String name() {
			return this.name;
		}

		/** What the reader sees. */
		public String label() {
			return this.label;
		}

		/** The options of a choice. */
		public List<String> options() {
			return this.options;
		}

		/** The answer that is filled in at the start. */
		public String initial() {
			return this.initial;
		}

		/** Returns what is wrong with an answer, if anything. */
		public Optional<String> problem(String answer) {
			return this.checks.stream().filter((check) -> !check.test().test(answer)).map(Check::message).findFirst();
		}

	}

	private record Check(Predicate<String> test, String message) {
	}

	/** Builds a {@link Form}. Checks and initial values apply to the field added last. */
	public static final class Builder {

		private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w.-]*");

		private final List<Field> fields = new ArrayList<>();

		private Builder() {
		}

		/** Adds a line to read. */
		public Builder note(String text) {
			return add(Kind.NOTE, "", text, List.of());
		}

		/** Asks for one line. */
		public Builder line(String name, String label) {
			return add(Kind.LINE, name, label, List.of()).oneLine();
		}

		/** Asks for one line that is hidden as it is typed, and is never sent back. */
		public Builder password(String name, String label) {
			return add(Kind.PASSWORD, name, label, List.of()).oneLine();
		}

		/** Asks for several lines, which arrive joined by {@code \n}. */
		public Builder textArea(String name, String label) {
			return add(Kind.TEXT_AREA, name, label, List.of());
		}

		/** Asks for one of the options. */
		public Builder choice(String name, String label, String... options) {
			Assert.notEmpty(options, "A choice needs options");
			List<String> plain = Arrays.stream(options).map(MenuText::plain).toList();
			return add(Kind.CHOICE, name, label, plain).check(plain::contains,
					"must be one of " + String.join(", ", plain));
		}

		/** Asks for yes or no. */
		public Builder checkbox(String name, String label) {
			return add(Kind.CHECKBOX, name, label, List.of()).check(Set.of("true", "false")::contains,
					"must be yes or no");
		}

		/** Refuses a blank answer, or a checkbox that is not ticked. */
		public Builder required() {
			return check((last().kind == Kind.CHECKBOX) ? "true"::equals : StringUtils::hasText, "is required");
		}

		/** Refuses an answer of more than so many characters. */
		public Builder maxLength(int length) {
			return check((answer) -> answer.codePointCount(0, answer.length()) <= length,
					"must be at most " + length + " characters");
		}

		/**
		 * Refuses an answer that fails a test.
		 * @param test true for a good answer
		 * @param message what follows the label in the labelledMessage, such as "must be
		 * a number"
		 * @return this builder
		 */
		public Builder check(Predicate<String> test, String message) {
			List<Check> checks = new ArrayList<>(last().checks);
			checks.add(new Check(test, message));
			return replaceLast(last().initial, checks);
		}

		/** Fills in an answer at the start: "true" ticks a checkbox. */
		public Builder initial(String answer) {
			return replaceLast(answer, last().checks);
		}

		/** Builds the form. */
		public Form build() {
			return new Form(this.fields);
		}

		private Builder oneLine() {
			return check((answer) -> answer.indexOf('\n') < 0 && answer.indexOf('\r') < 0, "must be one line");
		}

		private Builder add(Kind kind, String name, String label, List<String> options) {
			if (kind != Kind.NOTE) {
				Assert.isTrue(NAME.matcher(name).matches(), () -> "Field name '" + name + "' must match " + NAME);
				Assert.isTrue(this.fields.stream().noneMatch((field) -> field.name.equals(name)),
						() -> "The form already has a field named '" + name + "'");
			}
			this.fields.add(new Field(kind, name, MenuText.plain(label), options, "", List.of()));
			return this;
		}

		private Field last() {
			Assert.state(!this.fields.isEmpty(), "Add a field first");
			return this.fields.get(this.fields.size() - 1);
		}

		private Builder replaceLast(String initial, List<Check> checks) {
			Field last = last();
			this.fields.set(this.fields.size() - 1,
					new Field(last.kind, last.name, last.label, last.options, initial, checks));
			return this;
		}

	}

}
