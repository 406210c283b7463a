package io.goma.internal.flow;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

import io.goma.Credentials;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.internal.text.Conversions;
import io.goma.internal.text.Messages;

import org.springframework.util.StringUtils;

/** What a client answered to a form, and what is wrong with it. */
public final class Answers {

	private final Form form;

	private final Map<String, String> values = new HashMap<>();

	private final Map<String, String> problems = new LinkedHashMap<>();

	/** The names that were sent, whether or not the form has them. */
	private final Set<String> sent;

	/**
	 * Whether they were typed as lines, by a client that shows no field's present value
	 * for editing.
	 */
	private final boolean typed;

	Answers(Form form, Map<String, String> sent, boolean typed) {
		this.form = form;
		this.sent = sent.keySet();
		this.typed = typed;
		for (Form.Field field : FormFields.answered(form)) {
			// A browser leaves out a box that is not ticked.
			boolean keeps = field.kind() != Form.Kind.HIDDEN && (typed || field.kind() != Form.Kind.CHECKBOX);
			String answer = sent.getOrDefault(field.name(), keeps ? field.initial() : "");
			this.values.put(field.name(), switch (field.kind()) {
				case CHECKBOX -> checkbox(answer);
				case CHOICE -> Conversions.oneOf(field.options(), answer);
				case TEXT_AREA, HIDDEN -> answer.replace("\r\n", "\n").replace('\r', '\n');
				default -> answer;
			});
		}
	}

	private static String checkbox(String answer) {
		return switch (answer.strip().toLowerCase(Locale.ROOT)) {
			case "1", "on", "yes", "true" -> "true";
			case "", "0", "off", "no", "false" -> "false";
			default -> answer;
		};
	}

	/** Whether a login was typed into the form. */
	public boolean logIn() {
		return FormFields.haveLogin(this.form) && !value(FormFields.user(this.form)).isEmpty();
	}

	GopherRequest addTo(GopherRequest request) {
		GopherRequest.Builder builder = request.mutate().answers(this.values);
		if (logIn()) {
			builder
				.credentials(Credentials.of(value(FormFields.user(this.form)), value(FormFields.password(this.form))));
		}
		return builder.build();
	}

	/** Takes a login that came another way, if the form's own was not sent. */
	void logInAs(Credentials own) {
		if (this.sent.stream().noneMatch((name) -> FormFields.isLogin(this.form, name))) {
			this.values.put(FormFields.user(this.form), own.user());
			this.values.put(FormFields.password(this.form), own.password().orElse(""));
		}
	}

	/** Runs the form's checks. */
	boolean check(Messages messages) {
		for (Form.Field field : FormFields.answered(this.form)) {
			problem(field, messages)
				.ifPresent((problem) -> this.problems.put(field.name(), field.label() + " " + problem));
		}
		List<String> names = FormFields.answered(this.form)
			.stream()
			.filter((field) -> field.kind() != Form.Kind.CHECKBOX && !FormFields.isLogin(this.form, field.name()))
			.map(Form.Field::name)
			.toList();
		if (!this.typed && !this.sent.isEmpty() && Collections.disjoint(this.sent, this.values.keySet())
				&& !names.isEmpty() && this.problems.isEmpty()) {
			this.problems.put("", messages.get("form.no-fields", names.get(0)));
		}
		return this.problems.isEmpty();
	}

	private Optional<String> problem(Form.Field field, Messages messages) {
		boolean given = this.sent.contains(field.name());
		if (field.kind() == Form.Kind.HIDDEN) {
			// The value that it has now must never pass for the one that was shown.
			if (!given && !field.initial().isEmpty()) {
				return Optional.of(messages.get("field.not-sent"));
			}
		}
		else if (this.typed && given && !FormFields.fitsALine(field)) {
			return Optional.of(messages.get("field.uneditable"));
		}
		return field.problem(value(field.name()), messages);
	}

	/** Whether a problem is one that no other answer could mend. */
	public boolean faultHiddenField() {
		return !Collections.disjoint(this.problems.keySet(), FormFields.hidden(this.form).keySet());
	}

	/** The same answers, with the complaints that an exception makes of them. */
	Answers refused(InvalidAnswersException refusal) {
		Answers refused = new Answers(this.form, this.values, false);
		each(refusal).forEach((invalid) -> refused.problems.merge(invalid.field(),
				labelledMessage(invalid.field(), String.valueOf(invalid.getMessage())),
				(one, other) -> one + "\n" + other));
		return refused;
	}

	/** Adds an exception's complaints of the fields that have none yet. */
	void add(InvalidAnswersException refusal) {
		refused(refusal).problems.forEach((name, problem) -> {
			if (!name.isEmpty()) {
				this.problems.putIfAbsent(name, problem);
			}
		});
	}

	/** An exception and those that were added to it. */
	public static Stream<InvalidAnswersException> each(InvalidAnswersException refusal) {
		return Stream.concat(Stream.of(refusal),
				Stream.of(refusal.getSuppressed())
					.filter(InvalidAnswersException.class::isInstance)
					.map(InvalidAnswersException.class::cast));
	}

	/** A message may go on from the label, or be a sentence of its own. */
	private String labelledMessage(String name, String message) {
		boolean sentence = !message.isEmpty() && !Character.isLowerCase(message.codePointAt(0));
		return FormFields.answered(this.form)
			.stream()
			.filter((field) -> field.name().equals(name))
			.map((field) -> field.label() + (sentence ? ": " : " ") + message)
			.findFirst()
			.orElse((sentence || name.isEmpty()) ? message : name + " " + message);
	}

	/** What the client is told of answers that have problems. */
	String message(Messages messages) {
		return messages.get("outcome.invalid-answers") + "\n" + complaints();
	}

	String complaints() {
		return String.join("\n", problems().values());
	}

	public Form form() {
		return this.form;
	}

	public String value(String name) {
		return this.values.getOrDefault(name, "");
	}

	Map<String, String> values() {
		return this.values;
	}

	/** What the visitor has written, but for a login. */
	List<String> texts() {
		return FormFields.texts(this.form)
			.stream()
			.filter(this.sent::contains)
			.map(this::value)
			.filter(StringUtils::hasText)
			.toList();
	}

	/** Complaints by field name, in the form's order. */
	public Map<String, String> problems() {
		List<String> order = this.form.fields().stream().map(Form.Field::name).toList();
		Map<String, String> sorted = new LinkedHashMap<>();
		this.problems.keySet()
			.stream()
			.sorted(Comparator.comparingInt(order::indexOf))
			.forEach((name) -> sorted.put(name, this.problems.get(name)));
		return sorted;
	}

}
