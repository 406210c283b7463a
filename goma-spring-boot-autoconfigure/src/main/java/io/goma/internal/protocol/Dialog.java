package io.goma.internal.protocol;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import io.goma.Reply;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A write whose answers are being asked for, one prompt after another, of a client that
 * has no forms. Each step has a selector of its own, so that a reload cannot answer the
 * next question.
 *
 * @param token what names it in selectors
 * @param selector where it writes
 * @param hasForm whether it has a form, and does not take one line of text. The form
 * itself cannot be weighed, and so is not kept
 * @param step how many times its selector has changed
 * @param prompted whether this step's prompt has been sent
 * @param typed whether any answer was typed, which no crawler does
 * @param open the questions that are left
 * @param answers the answers so far, without the fields that are left as they are
 * @param textFields those whose answers may be shown back
 * @param receipt the reply to the write, once it is made
 */
public record Dialog(String token, Dialogs.Owner owner, String selector, String title, boolean hasForm, int step,
		boolean prompted, boolean typed, List<Question> open, Map<String, String> answers, List<String> textFields,
		@Nullable Reply receipt) {

	/** What follows the write's own selector in that of this step. */
	public String parameter() {
		boolean asksText = !this.open.isEmpty() && (!this.hasForm || this.textFields.contains(question().name()));
		return DialogSelector.MARK + this.token + "-" + this.step + (asksText ? DialogSelector.TEXT : "");
	}

	public Question question() {
		return this.open.get(0);
	}

	/** The input of a write that has no form. */
	public @Nullable String text() {
		return !this.hasForm ? this.answers.get("") : null;
	}

	public List<String> texts() {
		return this.textFields.stream().map(this.answers::get).filter(StringUtils::hasText).toList();
	}

	Dialog shown() {
		return new Dialog(this.token, this.owner, this.selector, this.title, this.hasForm, this.step, true, this.typed,
				this.open, this.answers, this.textFields, null);
	}

	/** Takes an answer, or null for none, and stays at its step. */
	Dialog answered(@Nullable String answer, boolean typed) {
		Map<String, String> answers = new HashMap<>(this.answers);
		answers.compute(question().name(), (name, earlier) -> answer);
		return new Dialog(this.token, this.owner, this.selector, this.title, this.hasForm, this.step, true,
				this.typed || typed, this.open, answers, this.textFields, null);
	}

	Dialog asking(List<Question> questions) {
		return new Dialog(this.token, this.owner, this.selector, this.title, this.hasForm, this.step + 1, false,
				this.typed, List.copyOf(questions), this.answers, this.textFields, null);
	}

	Dialog done(Reply receipt) {
		return new Dialog(this.token, this.owner, this.selector, "", false, this.step + 1, false, true, List.of(),
				Map.of(), List.of(), receipt);
	}

	/** Roughly the bytes of heap that it takes. */
	int weight() {
		return 1024
				+ 2 * (this.selector.length() + this.title.length() + this.open.toString().length()
						+ this.answers.toString().length())
				+ 160 * (this.answers.size() + this.textFields.size()
						+ this.open.stream().mapToInt((question) -> 2 + question.options().size()).sum())
				+ ((this.receipt != null) ? Receipts.weight(this.receipt) : 0);
	}

}
