package io.goma.internal.flow;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.Credentials;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.internal.text.Conversions;
import io.goma.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** What a client answered to a form, and what is wrong with it. */
public final class Answers {

	public static final String USER = "user";

	public static final String PASSWORD = "password";

	private static final Pattern BLANKS = Pattern.compile("\\s+");

	private final Form form;

	private final Map<String, String> values = new HashMap<>();

	private final Map<String, String> problems = new LinkedHashMap<>();

	/** Whether something was sent, and none of it is an answer. */
	private final boolean stray;

	static final Answers NONE = new Answers(Form.builder().build(), Map.of());

	private Answers(Form form, Map<String, String> sent) {
		this.form = form;
		this.stray = !sent.isEmpty() && questions(form).stream().map(Form.Field::name).noneMatch(sent::containsKey);
		for (Form.Field field : questions(form)) {
			String answer = sent.getOrDefault(field.name(), "");
			this.values.put(field.name(), switch (field.kind()) {
				case CHECKBOX -> checkbox(answer);
				case CHOICE -> Conversions.oneOf(field.options(), answer);
				case TEXT_AREA -> answer.replace("\r\n", "\n").replace('\r', '\n');
				default -> answer;
			});
		}
	}

	/**
	 * Returns the answers that a request brings, or null if its input is something else.
	 */
	static @Nullable Answers read(Form form, FlowRequest incoming, @Nullable String typed) {
		Map<String, String> sent = incoming.answers(form);
		if (typed != null
				&& (sent == null || questions(form).stream().map(Form.Field::name).noneMatch(sent::containsKey))) {
			sent = split(typed, questions(form));
		}
		return (sent != null) ? new Answers(form, sent) : null;
	}

	/** What a typed line answers to a form, by field. */
	public static Map<String, String> ofLine(Form form, String line) {
		return new Answers(form, split(line, questions(form))).values;
	}

	/** The complaints that an exception makes of a form's fields, a line each. */
	static String complaints(Form form, InvalidAnswersException refusal) {
		return String.join("\n", new Answers(form, Map.of()).refused(refusal).problems().values());
	}

	/**
	 * A search item brings one line: a word for each field, and the rest for the last.
	 */
	private static Map<String, String> split(String typed, List<Form.Field> questions) {
		String[] words = BLANKS.split(typed.strip(), questions.size());
		Map<String, String> sent = new HashMap<>();
		for (int i = 0; i < Math.min(words.length, questions.size()); i++) {
			sent.put(questions.get(i).name(), words[i]);
		}
		return sent;
	}

	/**
	 * A typed line without the client's own user and password, if it starts with them.
	 */
	static String withoutLogin(String typed, Credentials own) {
		String password = own.password().orElse("");
		Matcher login = Pattern
			.compile("\\s*+" + Pattern.quote(own.user()) + "\\s++" + Pattern.quote(password.strip()) + "(?:\\s++|\\z)")
			.matcher(typed);
		return (!password.isBlank() && login.lookingAt()) ? typed.substring(login.end()) : typed;
	}

	private static String checkbox(String answer) {
		return switch (answer.toLowerCase(Locale.ROOT)) {
			case "1", "on", "yes", "true" -> "true";
			case "", "0", "off", "no", "false" -> "false";
			default -> answer;
		};
	}

	/** The fields that take an answer. */
	public static List<Form.Field> questions(Form form) {
		return form.fields().stream().filter((field) -> field.kind() != Form.Kind.NOTE).toList();
	}

	public static boolean asksCredentials(Form form) {
		return has(form, USER, Form.Kind.LINE) && has(form, PASSWORD, Form.Kind.PASSWORD);
	}

	public static boolean asksPassword(Form form) {
		return form.fields().stream().anyMatch((field) -> field.kind() == Form.Kind.PASSWORD);
	}

	private static boolean has(Form form, String name, Form.Kind kind) {
		return form.fields().stream().anyMatch((field) -> field.name().equals(name) && field.kind() == kind);
	}

	GopherRequest addTo(GopherRequest request) {
		GopherRequest.Builder builder = request.mutate().answers(this.values);
		if (asksCredentials(this.form) && !value(USER).isEmpty()) {
			builder.credentials(Credentials.of(value(USER), value(PASSWORD)));
		}
		return builder.build();
	}

	boolean check(Messages messages) {
		for (Form.Field field : questions(this.form)) {
			field.problem(value(field.name()), messages)
				.ifPresent((problem) -> this.problems.put(field.name(), field.label() + " " + problem));
		}
		List<String> texts = questions(this.form).stream()
			.filter((field) -> field.kind() != Form.Kind.CHECKBOX)
			.map(Form.Field::name)
			.filter((name) -> !name.equals(USER) && !name.equals(PASSWORD))
			.toList();
		if (this.stray && !texts.isEmpty() && this.problems.isEmpty()) {
			this.problems.put("", messages.get("form.no-fields", texts.get(0)));
		}
		return this.problems.isEmpty();
	}

	/** The same answers, with the complaints that an exception makes of them. */
	Answers refused(InvalidAnswersException refusal) {
		Answers refused = new Answers(this.form, this.values);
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
		return questions(this.form).stream()
			.filter((field) -> field.name().equals(name))
			.map((field) -> field.label() + (sentence ? ": " : " ") + message)
			.findFirst()
			.orElse((sentence || name.isEmpty()) ? message : name + " " + message);
	}

	/** What the client is told of answers that have problems. */
	String message(Messages messages) {
		return messages.get("outcome.invalid-answers") + "\n" + String.join("\n", problems().values());
	}

	public Form form() {
		return this.form;
	}

	public String value(String name) {
		return this.values.getOrDefault(name, "");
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
