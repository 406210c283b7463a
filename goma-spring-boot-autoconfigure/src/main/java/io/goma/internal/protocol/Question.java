package io.goma.internal.protocol;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.internal.flow.FormFields;
import io.goma.internal.text.Columns;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * One prompt of a {@link Dialog}, in the visitor's language.
 *
 * @param name that of its field, or empty for the one question of a write that has none
 * @param note what the visitor reads first
 * @param label the field's label, or what was wrong with its last answer
 * @param advice its limits
 * @param initial the start of what a blank answer keeps
 * @param required whether a blank answer is of no use
 */
public record Question(String name, Form.Kind kind, String note, String label, String advice, List<Option> options,
		String initial, boolean required) {

	private static final int MAX_INITIAL = 200;

	private static final int MAX_NOTE = 600;

	static Question of(String prompt) {
		return new Question("", Form.Kind.LINE, "", prompt, "", List.of(), "", true);
	}

	/**
	 * The questions that have a problem, or all if none has. A note goes with the
	 * question after it.
	 * @param uploads the fields that an upload could answer, which come last
	 */
	static List<Question> of(Form form, Map<String, String> problems, boolean loggedIn, Set<String> uploads,
			Messages messages) {
		List<Form.Field> asked = Stream
			.concat(FormFields.questions(form).stream(),
					FormFields.files(form).stream().filter((file) -> uploads.contains(file.name())))
			.toList();
		boolean all = asked.stream().noneMatch((field) -> problems.containsKey(field.name()));
		List<Question> questions = new ArrayList<>();
		String note = all ? problems.values().stream().map((problem) -> problem + ". ").collect(Collectors.joining())
				: "";
		for (Form.Field field : form.fields()) {
			if (field.kind() == Form.Kind.NOTE) {
				note += problems.isEmpty() ? field.label() + " " : "";
			}
			else if (asked.contains(field) && (problems.containsKey(field.name())
					|| (all && !(loggedIn && FormFields.isLogin(form, field.name()))))) {
				boolean secret = field.kind() == Form.Kind.PASSWORD;
				note += (all && !FormFields.fitsALine(field))
						? field.label() + " " + messages.get("field.uneditable") + ". " : "";
				questions.add(new Question(field.name(), field.kind(), Columns.shorten(note.strip(), MAX_NOTE),
						problems.getOrDefault(field.name(), field.label()), FormFields.advice(field, messages),
						options(field, messages),
						secret ? "" : Columns.shorten(MenuText.oneLine(field.initial()), MAX_INITIAL),
						(field.isRequired() || (all && FormFields.isLogin(form, field.name())))
								&& field.initial().isBlank()));
				note = "";
			}
		}
		questions.sort(Comparator.comparing((Question question) -> uploads.contains(question.name()))
			.thenComparing((question) -> question.kind() == Form.Kind.FILE));
		return questions;
	}

	private static List<Option> options(Form.Field field, Messages messages) {
		return (field.kind() == Form.Kind.CHECKBOX)
				? List.of(new Option(messages.get("form.yes"), "true"), new Option(messages.get("form.no"), "false"))
				: field.options().stream().map((option) -> new Option(option, option)).toList();
	}

	/**
	 * The answer that typed text stands for, or null to leave the field as it is.
	 * Browsers start a choice on its first option, and so does this.
	 */
	@Nullable String answer(String typed) {
		if (typed.isBlank()) {
			return (this.kind == Form.Kind.CHOICE && this.initial.isEmpty()) ? this.options.get(0).value() : null;
		}
		return this.options.stream()
			.filter((option) -> this.kind == Form.Kind.CHECKBOX && option.label().equalsIgnoreCase(typed.strip()))
			.map(Option::value)
			.findFirst()
			.orElse(typed);
	}

	/** One of the answers to a choice or a checkbox. */
	public record Option(String label, String value) {
	}

}
