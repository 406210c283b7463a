package io.goma.internal.protocol;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import io.goma.Credentials;
import io.goma.Reply;
import io.goma.internal.flow.FormFields;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A write whose answers are being asked for, one prompt after another, of a client that
 * has no forms. Each step has a selector of its own, so that a reload cannot answer the
 * next question.
 *
 * @param token what names it in selectors
 * @param step how many times its selector has changed
 * @param prompted whether this step's prompt has been sent
 * @param typed whether any answer was typed, which no crawler does
 * @param open the questions that are left
 * @param given the answers so far, without the fields that are left as they are
 * @param receipt the reply to the write, once it is made
 */
public record Dialog(String token, Dialogs.Owner owner, Write write, int step, boolean prompted, boolean typed,
		List<Question> open, Map<String, String> given, @Nullable Reply receipt) {

	public String selector() {
		return this.write.selector();
	}

	/** What follows the write's own selector in that of this step. */
	public String parameter() {
		boolean asksText = !this.open.isEmpty()
				&& (!this.write.hasForm() || this.write.textFields().contains(question().name()));
		return DialogSelector.MARK + this.token + "-" + this.step + (asksText ? DialogSelector.TEXT : "");
	}

	public Question question() {
		return this.open.get(0);
	}

	/** The question that an upload could answer now, and so end the dialog. */
	public @Nullable Question uploadable() {
		return uploadable(this.open, this.write.uploads());
	}

	public static @Nullable Question uploadable(List<Question> open, Set<String> uploads) {
		return open.stream()
			.filter((question) -> uploads.contains(question.name())
					&& open.stream().noneMatch((other) -> other.required() && !other.equals(question)))
			.findFirst()
			.orElse(null);
	}

	/** The input of a write that has no form. */
	public @Nullable String text() {
		return !this.write.hasForm() ? this.given.get("") : null;
	}

	/** The answers so far, with the hidden ones. */
	public Map<String, String> answers() {
		Map<String, String> answers = new HashMap<>(this.write.hidden());
		answers.putAll(this.given);
		return answers;
	}

	/** Whether its answers open a form, and write nothing. */
	public boolean opensForm() {
		return this.write.hidden().containsKey(FormFields.GATE);
	}

	public List<String> texts() {
		return this.write.textFields().stream().map(this.given::get).filter(StringUtils::hasText).toList();
	}

	Dialog shown() {
		return new Dialog(this.token, this.owner, this.write, this.step, true, this.typed, this.open, this.given, null);
	}

	/** Takes an answer, or null for none, and stays at its step. */
	Dialog answered(@Nullable String answer, boolean typed) {
		Map<String, String> given = new HashMap<>(this.given);
		given.compute(question().name(), (name, earlier) -> answer);
		return new Dialog(this.token, this.owner, this.write, this.step, true, this.typed || typed, this.open, given,
				null);
	}

	Dialog asking(List<Question> questions) {
		return new Dialog(this.token, this.owner, this.write, this.step + 1, false, this.typed, List.copyOf(questions),
				this.given, null);
	}

	Dialog done(Reply receipt) {
		return new Dialog(this.token, this.owner, new Write(selector(), "", false, List.of(), Map.of(), null, Set.of()),
				this.step + 1, false, true, List.of(), Map.of(), receipt);
	}

	/** Roughly the bytes of heap that it takes. */
	int weight() {
		Credentials held = this.write.login();
		int login = (held != null) ? held.user().length() + held.password().orElse("").length() : 0;
		return 1024
				+ 2 * (this.write.toString().length() + this.open.toString().length() + this.given.toString().length()
						+ login)
				+ 160 * (this.given.size() + this.write.textFields().size() + this.write.hidden().size()
						+ this.open.stream().mapToInt((question) -> 2 + question.options().size()).sum())
				+ ((this.receipt != null) ? Receipts.weight(this.receipt) : 0);
	}

	/**
	 * What is fixed when a dialog begins. The form itself cannot be weighed, and so is
	 * not kept.
	 *
	 * @param selector where it writes
	 * @param hasForm whether it has a form, and does not take one line of text
	 * @param textFields the fields whose answers may be shown back
	 * @param hidden the values of the hidden fields
	 * @param login what the visitor has logged in with, to be shown the form
	 * @param uploads the fields that the client could answer by an upload
	 */
	public record Write(String selector, String title, boolean hasForm, List<String> textFields,
			Map<String, String> hidden, @Nullable Credentials login, Set<String> uploads) {
	}

}
