package io.goma.internal.protocol.http;

import java.util.Set;
import java.util.stream.Collectors;

import io.goma.Form;
import io.goma.internal.flow.Answers;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** A form in HTML, filled in again if its answers were refused. */
final class HtmlForm {

	private static final Set<Form.Kind> MAY_SEND_NOTHING = Set.of(Form.Kind.NOTE, Form.Kind.CHECKBOX);

	private HtmlForm() {
	}

	static String render(Form form, @Nullable Answers answers, String action) {
		StringBuilder html = new StringBuilder("<form class=\"ask\" method=\"post\" action=\"")
			.append(Texts.html(action))
			.append("\">\n");
		for (Form.Field field : form.fields()) {
			boolean wrong = answers != null && answers.problems().containsKey(field.name());
			html.append(field(field, (answers != null) ? answers.value(field.name()) : field.initial(), wrong))
				.append('\n');
		}
		// With no value to send, lynx would make a GET of the form.
		if (form.fields().stream().map(Form.Field::kind).allMatch(MAY_SEND_NOTHING::contains)) {
			html.append("<input type=\"hidden\" name=\"_charset_\" value=\"UTF-8\">\n");
		}
		return html.append("<button>Send</button>\n</form>\n").toString();
	}

	private static String field(Form.Field field, String value, boolean wrong) {
		String label = Texts.html(field.label());
		String name = " name=\"" + field.name() + "\"" + (wrong ? " aria-invalid=\"true\"" : "");
		return switch (field.kind()) {
			case NOTE -> "<p>" + label + "</p>";
			case LINE -> "<label>" + label + "<input" + name + " value=\"" + Texts.html(value) + "\"></label>";
			case PASSWORD -> "<label>" + label + "<input type=\"password\"" + name + "></label>";
			case TEXT_AREA ->
				"<label>" + label + "<textarea rows=\"5\"" + name + ">\n" + Texts.html(value) + "</textarea></label>";
			case CHECKBOX -> "<label><input type=\"checkbox\"" + name + (value.equals("true") ? " checked" : "") + "> "
					+ label + "</label>";
			case CHOICE -> "<label>" + label + "<select" + name + ">"
					+ field.options().stream().map((option) -> option(option, value)).collect(Collectors.joining())
					+ "</select></label>";
		};
	}

	private static String option(String option, String chosen) {
		return "<option value=\"%1$s\"%2$s>%1$s</option>".formatted(Texts.html(option),
				option.equals(chosen) ? " selected" : "");
	}

}
