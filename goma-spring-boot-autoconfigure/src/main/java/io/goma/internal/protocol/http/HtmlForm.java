package io.goma.internal.protocol.http;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.Outcome;
import io.goma.internal.client.Client;
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.Caption;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.page.writer.HtmlWriter;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.text.Texts;
import io.goma.internal.text.WebHost;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** A form in HTML, filled in again if its answers were refused. */
final class HtmlForm {

	private final FlowResult result;

	private final Form form;

	private final @Nullable Answers answers;

	private HtmlForm(FlowResult result, Form form, @Nullable Answers answers) {
		this.result = result;
		this.form = form;
		this.answers = answers;
	}

	/** The form that a result's page has, if any. */
	static @Nullable HtmlForm of(FlowResult result) {
		Answers refused = result.refusedAnswers();
		if (refused != null) {
			return new HtmlForm(result, refused.form(), refused);
		}
		Form form = OutcomeMenus.needsOnlyButton(result) ? Form.builder().build() : result.facts().form();
		return (form != null && result.outcome() != Outcome.ERROR) ? new HtmlForm(result, form, null) : null;
	}

	/**
	 * Below a page of the resource's own, the form has its title as a heading.
	 * @param sendsLogin whether the browser sends a login with every request
	 */
	String render(WebLinks links, boolean sendsLogin) {
		ProtocolSettings settings = links.settings();
		String action = links.asked(this.result.request().selector());
		boolean gate = FormFields.hidden(this.form).containsKey(FormFields.GATE);
		if (gate && Client.webLogin(this.result.request()) == WebHost.Login.STRANGER) {
			// Only after a GET does the application's login lead back here.
			return "<p>" + HtmlWriter.link(action + "?" + FormFields.GATE, this.result.say("form.log-in")) + "</p>\n";
		}
		Caption caption = this.result.facts().forms().caption();
		StringBuilder html = new StringBuilder("<form class=\"ask\" method=\"post\" action=\"")
			.append(Texts.html(action))
			.append(FormFields.files(this.form).isEmpty() ? "\">\n" : "\" enctype=\"multipart/form-data\">\n")
			.append((this.result.content() != null) ? "<h2>" + Texts.html(caption.title()) + "</h2>\n" : "");
		Map<String, String> problems = (this.answers != null) ? this.answers.problems() : Map.of();
		boolean loggedIn = this.result.isLoggedIn()
				&& problems.keySet().stream().noneMatch((name) -> FormFields.isLogin(this.form, name));
		for (Form.Field field : this.form.fields()) {
			if (!(loggedIn && FormFields.isLogin(this.form, field.name()))) {
				html.append(field(field, problems.get(field.name()), settings)).append('\n');
			}
		}
		if (this.result.passedLogin() != null && !sendsLogin) {
			html.append(hidden(CarriedAnswers.DIALOG, settings.dialogs().begin(this.result, this.form).token()));
		}
		return html.append(PostedForm.ownInputs(this.result.request(), FormFields.texts(this.form)))
			.append("\n<button>")
			.append(Texts.html(gate ? this.result.say("form.continue") : caption.submit()))
			.append("</button>\n</form>\n")
			.toString();
	}

	private String field(Form.Field field, @Nullable String problem, ProtocolSettings settings) {
		String label = Texts.html(field.label());
		String value = (this.answers != null) ? this.answers.value(field.name()) : field.initial();
		String name = " name=\"" + field.name() + "\"" + ((problem != null) ? " aria-invalid=\"true\"" : "");
		String required = field.isRequired() ? " required" : "";
		// A browser cuts what is pasted without a word, which only a short line shows.
		String limits = required + field.maxLength()
			.stream()
			.mapToObj((length) -> " maxlength=\"" + length + "\"")
			.collect(Collectors.joining()) + completion(field);
		String advice = (field.kind() == Form.Kind.FILE) ? fileAdvice(field, value, settings)
				: FormFields.advice(field, this.result.request().messages());
		String end = ((problem != null) ? "<strong>" + Texts.html(problem) + "</strong>" : "")
				+ (advice.isEmpty() ? "" : "<small>" + Texts.html(advice) + "</small>") + "</label>";
		return switch (field.kind()) {
			case NOTE -> "<p>" + label + "</p>";
			case HIDDEN -> hidden(field.name(), value);
			case LINE ->
				"<label>" + label + "<input" + name + " value=\"" + Texts.html(value) + "\"" + limits + ">" + end;
			case FILE -> "<label>" + label + "<input type=\"file\"" + name + required + ">" + end;
			case PASSWORD -> "<label>" + label + "<input type=\"password\"" + name + limits + ">" + end;
			case TEXT_AREA ->
				"<label>" + label + "<textarea rows=\"" + Math.min(24, Math.max(6, value.lines().count() + 2)) + "\""
						+ name + required + ">\n" + Texts.html(value) + "</textarea>" + end;
			case CHECKBOX -> "<label><input type=\"checkbox\"" + name + (value.equals("true") ? " checked" : "")
					+ required + "> " + label + end;
			case CHOICE -> "<label>" + label + "<select" + name + ">"
					+ field.options().stream().map((option) -> option(option, value)).collect(Collectors.joining())
					+ "</select>" + end;
		};
	}

	/** No page can fill in a file, so one that was sent must be chosen again. */
	private String fileAdvice(Form.Field field, String sent, ProtocolSettings settings) {
		return Stream
			.of(sent.isEmpty() ? "" : this.result.say("hint.file-again", sent), field.hint(),
					settings.uploadLimit(this.result))
			.filter(StringUtils::hasText)
			.collect(Collectors.joining(". "));
	}

	static String hidden(String name, String value) {
		return "<input type=\"hidden\" name=\"" + name + "\" value=\"" + Texts.html(value) + "\">";
	}

	/** Lets a password manager fill in the login. */
	private String completion(Form.Field field) {
		return !FormFields.isLogin(this.form, field.name()) ? ""
				: " autocomplete=\"" + ((field.kind() == Form.Kind.PASSWORD) ? "current-password" : "username") + "\"";
	}

	private static String option(String option, String chosen) {
		return "<option value=\"%1$s\"%2$s>%1$s</option>".formatted(Texts.html(option),
				option.equals(chosen) ? " selected" : "");
	}

}
