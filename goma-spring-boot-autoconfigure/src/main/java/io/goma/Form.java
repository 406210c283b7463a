package io.goma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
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
 *     .title("Sign the guestbook").submit("Sign")
 *     .line("name", "Your name").required().maxLength(40)
 *     .textArea("message", "Your message")
 *     .checkbox("public", "Show it to others")
 *     .build();
 * </pre>
 * <p>
 * Browsers get an HTML form, and Gopher+ clients get their own kind of form (an ASK
 * block). Gemini clients and plain Gopher clients are prompted for one field at a time.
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

	private final String title;

	private final String submit;

	private final String loginPrefix;

	private Form(List<Field> fields, String title, String submit, String loginPrefix) {
		this.fields = fields.stream().map(Field::new).toList();
		this.title = title;
		this.submit = submit;
		this.loginPrefix = loginPrefix;
	}

	public static Builder builder() {
		return new Builder();
	}

	/**
	 * Returns a copy in which the named fields have other {@link Builder#initial initial}
	 * answers.
	 * @since 0.4.0
	 */
	public Form filledIn(Map<String, String> values) {
		Form copy = new Form(this.fields, this.title, this.submit, this.loginPrefix);
		copy.fields.forEach((field) -> field.initial = values.getOrDefault(field.name, field.initial));
		return copy;
	}

	/** Returns the fields, including the notes, in the order in which they are shown. */
	public List<Field> fields() {
		return this.fields;
	}

	/**
	 * Returns the heading that was given to the form, or an empty string.
	 * @since 0.4.0
	 */
	public String title() {
		return this.title;
	}

	/**
	 * Returns the label that was given to its button, or an empty string.
	 * @since 0.4.0
	 */
	public String submit() {
		return this.submit;
	}

	/**
	 * Returns what stands before {@code user} and {@code password} in the names of the
	 * login's fields.
	 * @hidden
	 */
	public String loginPrefix() {
		return this.loginPrefix;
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
		NOTE,

		/**
		 * A value that nobody is asked for, and that comes back as it was sent.
		 * @since 0.4.0
		 */
		HIDDEN,

		/**
		 * A file, which is an {@link Upload}.
		 * @since 0.4.0
		 */
		FILE

	}

	/**
	 * One field of a {@link Form}: either a question, or a note that takes no answer.
	 *
	 * @since 0.1.0
	 */
	public static final class Field {

		private final Kind kind;

		private final String name;

		private final String label;

		private final List<String> options;

		private final List<Check> checks = new ArrayList<>();

		private String initial = "";

		private String hint = "";

		private boolean required;

		private boolean oneWord;

		private int maxLength = -1;

		private Field(Kind kind, String name, String label, List<String> options) {
			this.kind = kind;
			this.name = name;
			this.label = label;
			this.options = options;
		}

		/** A form has copies, which its builder cannot change. */
		private Field(Field draft) {
			this(draft.kind, draft.name, draft.label, draft.options);
			this.checks.addAll(draft.checks);
			this.initial = draft.initial;
			this.hint = draft.hint;
			this.required = draft.required;
			this.oneWord = draft.oneWord;
			this.maxLength = draft.maxLength;
		}

		public Kind kind() {
			return this.kind;
		}

		/**
		 * Returns the name by which {@link GopherRequest#answer} finds the answer, which
		 * is empty for a note.
		 */
		public String name() {
			return this.name;
		}

		/**
		 * Returns the question or the note that the visitor sees, with no control
		 * characters.
		 */
		public String label() {
			return this.label;
		}

		/** Returns the options of a {@link Kind#CHOICE choice}, in the order shown. */
		public List<String> options() {
			return this.options;
		}

		/**
		 * Returns the answer that is filled in when the form is first shown, or an empty
		 * string.
		 */
		public String initial() {
			return this.initial;
		}

		/**
		 * Returns the advice that is shown with the field, or an empty string.
		 * @since 0.4.0
		 */
		public String hint() {
			return this.hint;
		}

		/**
		 * Returns whether the visitor is told that the field cannot be left blank.
		 * @since 0.4.0
		 */
		public boolean isRequired() {
			return this.required;
		}

		/**
		 * Returns whether no valid answer has a space in it.
		 * @since 0.4.0
		 */
		public boolean isOneWord() {
			return this.oneWord;
		}

		/**
		 * Returns the most characters that the visitor is told to type.
		 * @since 0.4.0
		 */
		public OptionalInt maxLength() {
			return (this.maxLength >= 0) ? OptionalInt.of(this.maxLength) : OptionalInt.empty();
		}

		/**
		 * Runs this field's checks on an answer, in the order in which they were added.
		 * @param answer an empty string for a blank field
		 * @return the message of the first check that fails, such as "is required"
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
	 * Builds a {@link Form}, one field after another. The methods from {@link #required}
	 * to {@link #initial} apply to the field that was added last, and throw an
	 * {@link IllegalStateException} if there is none.
	 * <p>
	 * A field's name starts with an ASCII letter, which may be followed by ASCII letters,
	 * digits, underscores, dots and hyphens. Any other name, or one that is in use, is an
	 * {@link IllegalArgumentException}. Control characters in a label become spaces.
	 *
	 * @since 0.1.0
	 */
	public static final class Builder {

		private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w.-]*");

		private final List<Field> fields = new ArrayList<>();

		private String title = "";

		private String submit = "";

		private String loginPrefix = "";

		private Builder() {
		}

		/**
		 * Sets the heading of the form. By default it is made of the last word in the
		 * route's pattern.
		 * @since 0.4.0
		 */
		public Builder title(String title) {
			this.title = MenuText.plain(title);
			return this;
		}

		/**
		 * Sets the label of the button that sends the form. By default it is "Send", or
		 * "Delete" for a {@code DELETE}.
		 * @since 0.4.0
		 */
		public Builder submit(String label) {
			this.submit = MenuText.plain(label);
			return this;
		}

		/**
		 * Frees the names {@code user} and {@code password} for fields that are no login.
		 * @hidden
		 */
		public Builder loginPrefix(String prefix) {
			this.loginPrefix = prefix;
			return this;
		}

		/** Adds a line of text that takes no answer, such as an instruction. */
		public Builder note(String text) {
			return add(Kind.NOTE, "", text, List.of());
		}

		/**
		 * Adds a field for one line of text. An answer that contains a line end is
		 * rejected.
		 */
		public Builder line(String name, String label) {
			return add(Kind.LINE, name, label, List.of()).oneLine();
		}

		/**
		 * Adds a field for one line of text that is hidden as it is typed. The answer is
		 * never sent back to the client, even when the form is shown again.
		 */
		public Builder password(String name, String label) {
			return add(Kind.PASSWORD, name, label, List.of()).oneLine();
		}

		/**
		 * Adds a field for several lines of text. In the answer, the lines are joined by
		 * {@code \n}.
		 */
		public Builder textArea(String name, String label) {
			return add(Kind.TEXT_AREA, name, label, List.of());
		}

		/**
		 * Adds a field for choosing one of several options. The visitor may type an
		 * option in any case, and the answer is the option as it is spelled here. Any
		 * other answer is rejected.
		 * @param options at least one, in the order shown
		 */
		public Builder choice(String name, String label, String... options) {
			Assert.notEmpty(options, "A choice needs options");
			List<String> plain = Arrays.stream(options).map(MenuText::plain).toList();
			add(Kind.CHOICE, name, label, plain).last().oneWord = plain.stream()
				.noneMatch(StringUtils::containsWhitespace);
			return refusing(plain::contains, "field.choice", String.join(", ", plain));
		}

		/**
		 * Adds a field for yes or no. Read the answer with
		 * {@link GopherRequest#isChecked}.
		 */
		public Builder checkbox(String name, String label) {
			add(Kind.CHECKBOX, name, label, List.of()).last().oneWord = true;
			return refusing(Set.of("true", "false")::contains, "field.yes-or-no");
		}

		/**
		 * Adds a value that nobody is asked for, such as the version of a page. The
		 * answer is the value that the form had when it was shown. A client can read and
		 * change it, so it is no place for a secret.
		 * @since 0.4.0
		 */
		public Builder hidden(String name, String value) {
			return add(Kind.HIDDEN, name, StringUtils.capitalize(name), List.of()).initial(value);
		}

		/**
		 * Adds a field for a file. Read it with {@link GopherRequest#upload}. The answer,
		 * which is what the field's checks get, is the file's name.
		 * @since 0.4.0
		 */
		public Builder file(String name, String label) {
			return add(Kind.FILE, name, label, List.of());
		}

		/** Rejects a blank answer, or a checkbox that is not ticked. */
		public Builder required() {
			last().required = true;
			return refusing((last().kind == Kind.CHECKBOX) ? "true"::equals : StringUtils::hasText, "field.required");
		}

		/**
		 * Rejects a longer answer, and does not cut it.
		 * @param length the greatest number of characters, counted in Unicode code points
		 */
		public Builder maxLength(int length) {
			last().maxLength = length;
			return refusing((answer) -> answer.codePointCount(0, answer.length()) <= length, "field.max-length",
					length);
		}

		/**
		 * Tells the visitor of limits that something other than the form checks.
		 * @param maxLength negative for none
		 * @hidden
		 */
		public Builder announce(boolean required, int maxLength) {
			last().required = required;
			last().maxLength = maxLength;
			return this;
		}

		/**
		 * Rejects an answer that has a space within it, as for a number or a code. One
		 * typed line can answer a whole form if all its fields but the last are a login,
		 * choices, checkboxes or such words.
		 * @since 0.4.0
		 */
		public Builder oneWord() {
			last().oneWord = true;
			return refusing((answer) -> !StringUtils.containsWhitespace(answer.strip()), "field.one-word");
		}

		/**
		 * Adds a check of your own. A field's checks run in the order in which they were
		 * added, and the visitor is told of the first that fails.
		 * @param test returns {@code true} for a valid answer. It also gets blank
		 * answers, unless an earlier check has rejected them
		 * @param message the reason to show after the field's label, such as "must be a
		 * number"
		 */
		public Builder check(Predicate<String> test, String message) {
			last().checks.add(new Check(test, (messages) -> message));
			return this;
		}

		/**
		 * Sets advice to show with the field, such as "From 1 to 10".
		 * @since 0.4.0
		 */
		public Builder hint(String text) {
			last().hint = MenuText.plain(text);
			return this;
		}

		/**
		 * Sets the answer that is filled in when the form is first shown. A client that
		 * leaves the field out keeps it. One that could not send it back whole may keep
		 * it, but not replace it.
		 * @param answer the text, one of a choice's options, or {@code "true"} to tick a
		 * checkbox
		 */
		public Builder initial(String answer) {
			last().initial = answer;
			return this;
		}

		/** Builds the form. The builder can be used further without affecting it. */
		public Form build() {
			return new Form(this.fields, this.title, this.submit, this.loginPrefix);
		}

		private Builder oneLine() {
			return refusing((answer) -> answer.indexOf('\n') < 0 && answer.indexOf('\r') < 0, "field.one-line");
		}

		private Builder refusing(Predicate<String> test, String code, Object... values) {
			last().checks.add(new Check(test, (messages) -> messages.get(code, values)));
			return this;
		}

		private Builder add(Kind kind, String name, String label, List<String> options) {
			if (kind != Kind.NOTE) {
				Assert.isTrue(NAME.matcher(name).matches(), () -> "Field name '" + name + "' must match " + NAME);
				Assert.isTrue(this.fields.stream().noneMatch((field) -> field.name.equals(name)),
						() -> "The form already has a field named '" + name + "'");
			}
			this.fields.add(new Field(kind, name, MenuText.plain(label), options));
			return this;
		}

		private Field last() {
			Assert.state(!this.fields.isEmpty(), "Add a field first");
			return this.fields.get(this.fields.size() - 1);
		}

	}

}
