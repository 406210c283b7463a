package io.goma.internal.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.Credentials;
import io.goma.Form;

/**
 * Reads one typed line as the answers to a form: a word for each field, and the rest for
 * the last.
 */
public final class TypedLine {

	private static final Pattern BLANKS = Pattern.compile("\\s+");

	private TypedLine() {
	}

	/** Whether a line can be read in only one way, and can hold all the answers. */
	public static boolean canAnswer(Form form) {
		return FormFields.hidden(form).isEmpty() && isClear(FormFields.questions(form), form);
	}

	private static boolean isClear(List<Form.Field> questions, Form form) {
		return questions.stream()
			.limit(Math.max(0, questions.size() - 1))
			.allMatch((field) -> field.isOneWord() || FormFields.isLogin(form, field.name()));
	}

	static Map<String, String> split(Form form, String line) {
		return split(FormFields.questions(form), line);
	}

	/**
	 * What a line answers to some of a form's questions.
	 * @throws BadInputException if it can be read in more than one way
	 */
	public static Map<String, String> answers(List<Form.Field> questions, Form form, String line) {
		if (!line.isBlank() && (questions.isEmpty() || !isClear(questions, form))) {
			throw new BadInputException("form.ambiguous");
		}
		return line.isBlank() ? Map.of() : split(questions, line);
	}

	private static Map<String, String> split(List<Form.Field> questions, String line) {
		String[] words = BLANKS.split(line.strip(), questions.size());
		Map<String, String> sent = new HashMap<>();
		for (int i = 0; i < Math.min(words.length, questions.size()); i++) {
			sent.put(questions.get(i).name(), words[i]);
		}
		return sent;
	}

	/** What a line answers to the fields of a search. */
	public static Map<String, String> answers(Form form, String line) {
		return new Answers(form, split(form, line), true).values();
	}

	/** A line without the client's own user and password, if it starts with them. */
	static String withoutLogin(String line, Credentials own) {
		String password = own.password().orElse("");
		Matcher login = Pattern
			.compile("\\s*+" + Pattern.quote(own.user()) + "\\s++" + Pattern.quote(password.strip()) + "(?:\\s++|\\z)")
			.matcher(line);
		return (!password.isBlank() && login.lookingAt()) ? line.substring(login.end()) : line;
	}

}
