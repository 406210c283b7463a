package io.goma.internal.flow;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.internal.text.Messages;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** What goma asks of a form's fields. */
public final class FormFields {

	/**
	 * What any client that types a line can send, when it is percent-encoded. A Gemini
	 * URL has 1,024 bytes in all.
	 */
	private static final int MAX_TYPED = 800;

	/**
	 * The hidden field by which a {@link #gate} is known. No component can have its name.
	 */
	public static final String GATE = "goma.open";

	private FormFields() {
	}

	/**
	 * What stands in for a form whose values the visitor may not see yet: its login
	 * alone. Answering it opens the form, and never writes.
	 */
	static Form gate(Form form) {
		Form.Builder gate = Form.builder().loginPrefix(form.loginPrefix()).hidden(GATE, "1");
		for (Form.Field field : form.fields()) {
			if (isLogin(form, field.name())) {
				gate = (field.kind() == Form.Kind.LINE) ? gate.line(field.name(), field.label())
						: gate.password(field.name(), field.label());
			}
		}
		return gate.build();
	}

	/** The fields that take an answer. */
	public static List<Form.Field> answered(Form form) {
		return form.fields().stream().filter((field) -> field.kind() != Form.Kind.NOTE).toList();
	}

	/** Those for which the visitor types or chooses it. */
	public static List<Form.Field> questions(Form form) {
		return answered(form).stream()
			.filter((field) -> field.kind() != Form.Kind.HIDDEN && field.kind() != Form.Kind.FILE)
			.toList();
	}

	public static List<Form.Field> files(Form form) {
		return form.fields().stream().filter((field) -> field.kind() == Form.Kind.FILE).toList();
	}

	public static boolean needFile(Form form) {
		return files(form).stream().anyMatch(Form.Field::isRequired);
	}

	/**
	 * The field that a body answers when it comes alone: a file, or else the longest kind
	 * of text that the form has.
	 * @param text whether the body says that it is text, which an optional file leaves to
	 * a text area
	 */
	public static Form.@Nullable Field forBody(Form form, boolean text) {
		return answered(form).stream()
			.filter((field) -> field.kind() == Form.Kind.FILE || texts(form).contains(field.name()))
			.max(Comparator.comparingInt((field) -> switch (field.kind()) {
				case FILE -> field.isRequired() ? 4 : (text ? 1 : 3);
				case TEXT_AREA -> 2;
				default -> 0;
			}))
			.orElse(null);
	}

	/** The values of the hidden fields. */
	public static Map<String, String> hidden(Form form) {
		return form.fields()
			.stream()
			.filter((field) -> field.kind() == Form.Kind.HIDDEN)
			.collect(Collectors.toMap(Form.Field::name, Form.Field::initial));
	}

	public static String user(Form form) {
		return form.loginPrefix() + "user";
	}

	public static String password(Form form) {
		return form.loginPrefix() + "password";
	}

	/** Whether its answers are the request's credentials. */
	public static boolean haveLogin(Form form) {
		return has(form, user(form), Form.Kind.LINE) && has(form, password(form), Form.Kind.PASSWORD);
	}

	private static boolean has(Form form, String name, Form.Kind kind) {
		return form.fields().stream().anyMatch((field) -> field.name().equals(name) && field.kind() == kind);
	}

	public static boolean isLogin(Form form, String name) {
		return (name.equals(user(form)) || name.equals(password(form))) && haveLogin(form);
	}

	public static boolean havePassword(Form form) {
		return form.fields().stream().anyMatch((field) -> field.kind() == Form.Kind.PASSWORD);
	}

	/** The fields whose answers are a visitor's own writing, which may be shown back. */
	public static List<String> texts(Form form) {
		return form.fields()
			.stream()
			.filter((field) -> (field.kind() == Form.Kind.LINE || field.kind() == Form.Kind.TEXT_AREA)
					&& !isLogin(form, field.name()))
			.map(Form.Field::name)
			.toList();
	}

	/**
	 * Whether a client that types a line could send a field's present value back whole.
	 */
	public static boolean fitsALine(Form.Field field) {
		String initial = field.initial().strip();
		return initial.length() <= MAX_TYPED && initial.lines().count() <= 1
				&& PercentEncoding.VALUE.encode(initial).length() <= MAX_TYPED;
	}

	/** What a visitor is told of a field's limits, or an empty string. */
	public static String advice(Form.Field field, Messages messages) {
		return Stream
			.concat(Stream.of(field.hint()),
					field.maxLength().stream().mapToObj((length) -> messages.get("hint.max-length", length)))
			.filter(StringUtils::hasText)
			.collect(Collectors.joining(". "));
	}

}
