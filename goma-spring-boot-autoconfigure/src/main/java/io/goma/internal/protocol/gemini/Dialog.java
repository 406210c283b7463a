package io.goma.internal.protocol.gemini;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

import io.goma.Form;
import io.goma.internal.flow.Answers;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A write whose answers are being asked for, one prompt after another. Each step has a
 * URL of its own, so that a reload cannot answer the next question.
 *
 * @param token what names it in URLs
 * @param selector where it writes
 * @param hasForm whether it has a form, and does not take one line of text. The form
 * itself cannot be weighed, and so is not kept
 * @param step how many times its URL has changed
 * @param prompted whether this step's prompt has been sent
 * @param open the questions that are left, each with its prompt
 * @param answers the answers so far
 * @param receipt the reply to the write, in gemtext, once it is made
 */
record Dialog(String token, Dialogs.Owner owner, String selector, boolean hasForm, int step, boolean prompted,
		List<Question> open, Map<String, String> answers, @Nullable String receipt) {

	/** The name of the answer to a write that has no questions. */
	private static final String TEXT = "";

	/** The prompt is for a write that has no questions. */
	static Dialog of(String token, Dialogs.Owner owner, String selector, @Nullable Form form, String prompt) {
		List<Question> questions = (form != null) ? questions(form, Map.of()) : List.of();
		return new Dialog(token, owner, selector, form != null, 1, false,
				questions.isEmpty() ? List.of(new Question(TEXT, "10 " + prompt, "")) : questions, Map.of(), null);
	}

	/**
	 * The questions that have a problem, or all if none has. A note goes with the
	 * question after it.
	 */
	private static List<Question> questions(Form form, Map<String, String> problems) {
		boolean all = Answers.questions(form).stream().noneMatch((field) -> problems.containsKey(field.name()));
		List<Question> questions = new ArrayList<>();
		String notes = all ? problems.values().stream().map((problem) -> problem + ". ").collect(Collectors.joining())
				: "";
		for (Form.Field field : form.fields()) {
			if (field.kind() == Form.Kind.NOTE) {
				notes += problems.isEmpty() ? field.label() + " " : "";
			}
			else if (all || problems.containsKey(field.name())) {
				String hint = switch (field.kind()) {
					case CHECKBOX -> " (yes or no)";
					case CHOICE -> " (" + String.join(", ", field.options()) + ")";
					default -> (field.initial().isEmpty() || field.kind() == Form.Kind.PASSWORD) ? ""
							: " [" + StringUtils.truncate(field.initial(), 200) + "]";
				};
				String initial = (field.initial().isEmpty() && field.kind() == Form.Kind.CHOICE)
						? field.options().get(0) : field.initial();
				questions.add(new Question(field.name(),
						((field.kind() == Form.Kind.PASSWORD) ? "11 " : "10 ")
								+ StringUtils.truncate(notes.isEmpty() ? " " : notes, 600).stripLeading()
								+ problems.getOrDefault(field.name(), field.label() + hint),
						initial));
				notes = "";
			}
		}
		return questions;
	}

	String url() {
		return Urls.path(this.selector) + GeminiProtocol.MARK + this.token + "-" + this.step;
	}

	@Nullable String typed() {
		return !this.hasForm ? this.answers.get(TEXT) : null;
	}

	Dialog shown() {
		return new Dialog(this.token, this.owner, this.selector, this.hasForm, this.step, true, this.open, this.answers,
				null);
	}

	/**
	 * An empty answer takes the initial one. The step moves on unless this was the last
	 * question.
	 */
	Dialog answered(String answer) {
		Question question = this.open.get(0);
		Map<String, String> answers = new HashMap<>(this.answers);
		answers.put(question.name(), answer.isBlank() ? question.initial() : answer);
		boolean last = this.open.size() == 1;
		return new Dialog(this.token, this.owner, this.selector, this.hasForm, this.step + (last ? 0 : 1), last,
				last ? this.open : List.copyOf(this.open.subList(1, this.open.size())), answers, null);
	}

	Dialog askingAgain(Answers refused) {
		return asking(questions(refused.form(), refused.problems()));
	}

	/** A visitor who leaves the password blank is asked for the name again too. */
	Dialog askingLoginAgain(Answers refused) {
		boolean both = refused.value(Answers.PASSWORD).isEmpty();
		Map<String, String> prompts = new HashMap<>();
		for (Form.Field field : refused.form().fields()) {
			if (field.name().equals(Answers.PASSWORD)) {
				prompts.put(field.name(), both ? field.label()
						: "That login was refused. " + field.label() + " (or nothing, to change the name)");
			}
			else if (both && field.name().equals(Answers.USER)) {
				prompts.put(field.name(), field.label());
			}
		}
		return asking(questions(refused.form(), prompts));
	}

	private Dialog asking(List<Question> questions) {
		return new Dialog(this.token, this.owner, this.selector, true, this.step + 1, false, questions, this.answers,
				null);
	}

	Dialog done(String receipt) {
		return new Dialog(this.token, this.owner, this.selector, false, this.step + 1, false, List.of(), Map.of(),
				receipt);
	}

	/** Roughly the bytes of heap that it takes. */
	int weight() {
		return 1024 + weight(this.selector) + weight(Objects.toString(this.receipt, ""))
				+ this.answers.entrySet()
					.stream()
					.mapToInt((answer) -> weight(answer.getKey()) + weight(answer.getValue()))
					.sum()
				+ this.open.stream()
					.mapToInt((question) -> weight(question.name()) + weight(question.header())
							+ weight(question.initial()))
					.sum();
	}

	/** A string, with its share of the object that holds it. */
	private static int weight(String text) {
		return 80 + 2 * text.length();
	}

	record Question(String name, String header, String initial) {

	}

}
