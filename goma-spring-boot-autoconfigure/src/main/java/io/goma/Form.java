package io.goma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

import io.goma.internal.text.MenuText;
import io.goma.internal.text.Messages;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * The fields that a visitor fills in to write to a resource. A {@link ResourceModule}
 * returns one from {@link ResourceModule#form}. A handler method takes a record instead,
 * from which goma {@link FormField derives the form}.
 *
 * <pre class="code">
 * Form form = Form.builder()
 *     .line("name", "Your name").required().maxLength(40)
 *     .textArea("message", "Your message")
 *     .checkbox("public", "Show it to others")
 *     .build();
 * </pre>
 * <p>
 * Browsers get an HTML form, Gopher+ clients get their own kind of form (an ASK block),
 * and Gemini clients are prompted for one field at a time. A plain Gopher client can send
 * only one line, which is split into a word for each field and the rest for the last.
 * <p>
 * goma checks the answers before the resource writes, and the resource reads them with
 * {@link GopherRequest#answer}. A line named {@code user} and a password named
 * {@code password} together become the request's {@link Credentials}. A form is
 * immutable.
 *
 * @since 0.1.0
 */
public final class Form {

	private final List<Field> fields;

	private Form(List<Field> fields) {
		this.fields = List.copyOf(fields);
	}

	/**
	 * Creates a builder for a new form.
	 * @return a builder with no fields
	 */
	public static Builder builder() {
		return new Builder();
	}

	/**
	 * Returns the fields of this form, including its notes.
	 * @return an unmodifiable list, in the order in which the fields are shown
	 */
	public List<Field> fields() {
		return this.fields;
	}

	/**
	 * The kind of input that a {@link Field} asks for.
	 *
	 * @since 0.1.0
	 */
	public enum Kind {

		/** One line of text. */
		LINE,

		/** One line of text that is hidden as it is typed. */
		PASSWORD,

		/** Several lines of text. */
		TEXT_AREA,

		/** One of a list of options. */
		CHOICE,

		/** Yes or no, for which the answer is {@code "true"} or {@code "false"}. */
		CHECKBOX,

		/** No input: the field only shows its label, for example as an instruction. */
		NOTE

	}

	/**
	 * One field of a {@link Form}: either a question, or a note that takes no answer.
	 * Fields are created by {@link Form.Builder}.
	 *
	 * @since 0.1.0
	 */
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

		/**
		 * Returns the kind of input that this field asks for.
		 * @return the kind, which is {@link Kind#NOTE} if the field takes no answer
		 */
		public Kind kind() {
			return this.kind;
		}

		/**
		 * Returns the name by which {@link GopherRequest#answer} finds the answer.
		 * @return the name, which is unique in the form, or an empty string for a note
		 */
		public String name() {
			return this.name;
		}

		/**
		 * Returns the text that the visitor sees for this field.
		 * @return the question, or the text of a note, with no control characters
		 */
		public String label() {
			return this.label;
		}

		/**
		 * Returns the options of a {@link Kind#CHOICE choice}.
		 * @return an unmodifiable list in the order shown, which is empty for any other
		 * kind of field
		 */
		public List<String> options() {
			return this.options;
		}

		/**
		 * Returns the answer that is filled in when the form is first shown.
		 * @return the answer, or an empty string if there is none
		 */
		public String initial() {
			return this.initial;
		}

		/**
		 * Runs this field's checks on an answer, in the order in which they were added.
		 * @param answer the answer to check, which is an empty string for a blank field
		 * @return the message of the first check that fails, such as "is required", or
		 * empty if the answer is valid
		 */
		public Optional<String> problem(String answer) {
			return problem(answer, Messages.ENGLISH);
		}

		/**
		 * Returns the same in a visitor's language.
		 * @hidden
		 */
		public Optional<String> problem(String answer, Messages messages) {
			return this.checks.stream()
				.filter((check) -> !check.test().test(answer))
				.map((check) -> check.message().apply(messages))
				.findFirst();
		}

	}

	private record Check(Predicate<String> test, Function<Messages, String> message) {
	}

	/**
	 * Builds a {@link Form}, one field after another. The methods {@link #required},
	 * {@link #maxLength}, {@link #check} and {@link #initial} apply to the field that was
	 * added last.
	 * <p>
	 * A field's name must be unique in the form. It starts with an ASCII letter, which
	 * may be followed by ASCII letters, digits, underscores, dots and hyphens.
	 *
	 * @since 0.1.0
	 */
	public static final class Builder {

		private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w.-]*");

		private final List<Field> fields = new ArrayList<>();

		private Builder() {
		}

		/**
		 * Adds a line of text that takes no answer, such as an instruction.
		 * @param text the text to show. Control characters, including line ends, become
		 * spaces
		 */
		public Builder note(String text) {
			return add(Kind.NOTE, "", text, List.of());
		}

		/**
		 * Adds a field for one line of text. An answer that contains a line end is
		 * rejected.
		 * @param name the name by which the answer is read: an ASCII letter, followed by
		 * any letters, digits, underscores, dots and hyphens
		 * @param label the question that the visitor sees
		 * @throws IllegalArgumentException if the name is not valid or is already in use
		 */
		public Builder line(String name, String label) {
			return add(Kind.LINE, name, label, List.of()).oneLine();
		}

		/**
		 * Adds a field for one line of text that is hidden as it is typed. The answer is
		 * never sent back to the client, even when the form is shown again.
		 * @param name the name by which the answer is read: an ASCII letter, followed by
		 * any letters, digits, underscores, dots and hyphens
		 * @param label the question that the visitor sees
		 * @throws IllegalArgumentException if the name is not valid or is already in use
		 */
		public Builder password(String name, String label) {
			return add(Kind.PASSWORD, name, label, List.of()).oneLine();
		}

		/**
		 * Adds a field for several lines of text. In the answer, the lines are joined by
		 * {@code \n}.
		 * @param name the name by which the answer is read: an ASCII letter, followed by
		 * any letters, digits, underscores, dots and hyphens
		 * @param label the question that the visitor sees
		 * @throws IllegalArgumentException if the name is not valid or is already in use
		 */
		public Builder textArea(String name, String label) {
			return add(Kind.TEXT_AREA, name, label, List.of());
		}

		/**
		 * Adds a field for choosing one of several options. The visitor may type an
		 * option in any case, and the answer is the option as it is spelled here. Any
		 * other answer is rejected.
		 * @param name the name by which the answer is read: an ASCII letter, followed by
		 * any letters, digits, underscores, dots and hyphens
		 * @param options the options in the order shown, of which there must be at least
		 * one
		 * @throws IllegalArgumentException if there are no options, or the name is not
		 * valid or is already in use
		 */
		public Builder choice(String name, String label, String... options) {
			Assert.notEmpty(options, "A choice needs options");
			List<String> plain = Arrays.stream(options).map(MenuText::plain).toList();
			return add(Kind.CHOICE, name, label, plain).refusing(plain::contains, "field.choice",
					String.join(", ", plain));
		}

		/**
		 * Adds a field for yes or no. Read the answer with
		 * {@link GopherRequest#isChecked}.
		 * @param name the name by which the answer is read: an ASCII letter, followed by
		 * any letters, digits, underscores, dots and hyphens
		 * @param label the question that the visitor sees
		 * @throws IllegalArgumentException if the name is not valid or is already in use
		 */
		public Builder checkbox(String name, String label) {
			return add(Kind.CHECKBOX, name, label, List.of()).refusing(Set.of("true", "false")::contains,
					"field.yes-or-no");
		}

		/**
		 * Makes the last field required. A blank answer is rejected, and so is a checkbox
		 * that is not ticked.
		 * @throws IllegalStateException if no field has been added yet
		 */
		public Builder required() {
			return refusing((last().kind == Kind.CHECKBOX) ? "true"::equals : StringUtils::hasText, "field.required");
		}

		/**
		 * Limits the length of the answer to the last field. A longer answer is rejected,
		 * not cut.
		 * @param length the greatest number of characters, counted in Unicode code points
		 * @throws IllegalStateException if no field has been added yet
		 */
		public Builder maxLength(int length) {
			return refusing((answer) -> answer.codePointCount(0, answer.length()) <= length, "field.max-length",
					length);
		}

		/**
		 * Adds a check of your own to the last field. A field's checks run in the order
		 * in which they were added, and the visitor is told of the first that fails.
		 * @param test returns {@code true} for a valid answer. It also gets blank
		 * answers, unless an earlier check has rejected them
		 * @param message the reason to show after the field's label, such as "must be a
		 * number"
		 * @throws IllegalStateException if no field has been added yet
		 */
		public Builder check(Predicate<String> test, String message) {
			return add(new Check(test, (messages) -> message));
		}

		private Builder refusing(Predicate<String> test, String code, Object... values) {
			return add(new Check(test, (messages) -> messages.get(code, values)));
		}

		private Builder add(Check check) {
			List<Check> checks = new ArrayList<>(last().checks);
			checks.add(check);
			return replaceLast(last().initial, checks);
		}

		/**
		 * Sets the answer that is filled in for the last field when the form is first
		 * shown.
		 * @param answer the text, one of a choice's options, or {@code "true"} to tick a
		 * checkbox
		 * @throws IllegalStateException if no field has been added yet
		 */
		public Builder initial(String answer) {
			return replaceLast(answer, last().checks);
		}

		/**
		 * Builds the form. The builder can be used further without affecting it.
		 * @return an immutable form with the fields that have been added
		 */
		public Form build() {
			return new Form(this.fields);
		}

		private Builder oneLine() {
			return refusing((answer) -> answer.indexOf('\n') < 0 && answer.indexOf('\r') < 0, "field.one-line");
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
