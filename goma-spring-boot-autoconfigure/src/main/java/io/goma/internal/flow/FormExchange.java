package io.goma.internal.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

import io.goma.Credentials;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Upload;
import io.goma.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * A resource's form in one request: what was answered, and whether the reply shows it.
 */
final class FormExchange {

	private final Callable<@Nullable Form> source;

	private boolean asked;

	private @Nullable Form form;

	/** Whether the form has values that the visitor has not been let see. */
	private boolean withheld;

	private boolean barred;

	private boolean shown;

	private @Nullable Answers answers;

	private Map<String, Upload> uploads = Map.of();

	/** The input, if it is one typed line. */
	private @Nullable String line;

	private boolean authorized;

	private boolean admitted;

	private boolean loggedIn;

	private Caption caption = FormFacts.NONE.caption();

	private @Nullable Form search;

	FormExchange(Callable<@Nullable Form> source) {
		this.source = source;
	}

	/** The resource is asked only once. */
	@Nullable Form form() throws Exception {
		if (!this.asked) {
			this.asked = true;
			this.form = this.source.call();
		}
		return this.form;
	}

	/** Until the form is filled in, only its login is shown. */
	void withhold() {
		this.withheld = true;
	}

	/** The same for a visitor who must not be asked again for the answers either. */
	void bar() {
		this.withheld = true;
		this.barred = true;
	}

	/** Returns the request with its answers read again, now that blanks can be filled. */
	GopherRequest fillIn(Map<String, String> values, FlowRequest incoming, GopherRequest request) throws Exception {
		this.form = Objects.requireNonNull(form()).filledIn(values);
		this.withheld = false;
		return (this.answers != null && !incoming.opensForm()) ? read(incoming, this.line, request) : request;
	}

	/** Returns the request with the answers that it brings, if its input is such. */
	GopherRequest read(FlowRequest incoming, @Nullable String typed, GopherRequest request) throws Exception {
		Form whole = form();
		Form form = (whole != null && incoming.opensForm()) ? FormFields.gate(whole) : whole;
		Map<String, String> sent = (form != null) ? incoming.answers(form) : null;
		if (form != null && sent != null && (typed == null
				|| FormFields.answered(form).stream().map(Form.Field::name).anyMatch(sent::containsKey))) {
			this.uploads = new HashMap<>(incoming.uploads(form));
			this.uploads.keySet().retainAll(FormFields.files(form).stream().map(Form.Field::name).toList());
			this.answers = new Answers(form, withFileNames(form, sent), incoming.typesLines());
			request = request.mutate().uploads(this.uploads).build();
		}
		else if (typed != null) {
			this.line = typed;
			this.answers = (form != null && TypedLine.canAnswer(form))
					? new Answers(form, TypedLine.split(form, typed), true) : null;
		}
		return (this.answers != null) ? this.answers.addTo(request) : request;
	}

	/** Only a file answers a field for one. */
	private Map<String, String> withFileNames(Form form, Map<String, String> sent) {
		Map<String, String> answers = new HashMap<>(sent);
		FormFields.files(form).forEach((field) -> answers.remove(field.name()));
		this.uploads.forEach((name, upload) -> answers.put(name, upload.name()));
		return answers;
	}

	boolean hasFile() {
		return !this.uploads.isEmpty();
	}

	/**
	 * Whether a line was typed that could be read in more than one way, and so answers
	 * nothing.
	 */
	boolean isLineAmbiguous() {
		return this.line != null && this.form != null && this.answers == null;
	}

	@Nullable Answers answers() {
		return this.answers;
	}

	/** Whether the form has a login, which the client has not used to write. */
	boolean hasUnusedLogin(FlowRequest incoming) throws Exception {
		Form form = form();
		return form != null && FormFields.haveLogin(form)
				&& !(this.answers != null && this.answers.logIn() && !incoming.opensForm());
	}

	void authorize() {
		this.authorized = true;
	}

	void skipLogin(boolean loggedIn) {
		this.loggedIn = loggedIn;
	}

	GopherRequest answerLogin(Credentials own, GopherRequest request) {
		if (this.answers == null) {
			return request;
		}
		this.answers.logInAs(own);
		return request.mutate().answers(this.answers.values()).build();
	}

	/** Checks the answers, which have passed the resource's guards. */
	boolean check(Messages messages) {
		this.admitted = true;
		return this.answers == null || this.answers.check(messages);
	}

	/** Has the reply show the form, if there is one and the condition holds. */
	boolean showIf(boolean wanted, Predicate<Form> condition) throws Exception {
		Form form = wanted ? form() : null;
		this.shown = form != null && condition.test(form);
		return this.shown;
	}

	boolean showIf(boolean wanted) throws Exception {
		return showIf(wanted, (form) -> true);
	}

	boolean isShown() {
		return this.shown;
	}

	void name(Caption caption) {
		this.caption = caption;
	}

	void searchBy(@Nullable Form search) {
		this.search = search;
	}

	FormFacts facts(boolean written, FlowRequest incoming) {
		Form offered = (this.withheld && this.form != null) ? FormFields.gate(this.form) : this.form;
		return new FormFacts(this.shown ? offered : null, this.caption,
				(this.barred && !incoming.opensForm()) ? null : this.answers, this.admitted, written, this.loggedIn,
				texts(incoming), this.line != null, this.search);
	}

	/**
	 * Any word of a line may be a password, until the form and then its login say
	 * otherwise.
	 */
	private List<String> texts(FlowRequest incoming) {
		if (this.line == null) {
			return (this.answers != null) ? this.answers.texts() : incoming.texts();
		}
		if (this.form == null || !FormFields.havePassword(this.form)) {
			return (this.form != null || this.admitted) ? List.of(this.line) : List.of();
		}
		return (this.answers != null && this.authorized) ? this.answers.texts() : List.of();
	}

}
