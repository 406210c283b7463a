package io.goma.internal.flow;

import java.util.concurrent.Callable;
import java.util.function.Predicate;

import io.goma.Form;
import io.goma.GopherRequest;
import org.jspecify.annotations.Nullable;

/**
 * A resource's form in one request: what was answered, and whether the reply shows it.
 */
final class FormExchange {

	private final Callable<@Nullable Form> source;

	private boolean asked;

	private @Nullable Form form;

	private boolean shown;

	private @Nullable Answers answers;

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

	/** Whether the resource has been asked, and has a form. */
	boolean hasForm() {
		return this.form != null;
	}

	/** Returns the request with the answers that it brings, if its input is such. */
	GopherRequest read(FlowRequest incoming, @Nullable String typed, GopherRequest request) throws Exception {
		Form form = form();
		this.answers = (form != null) ? Answers.read(form, incoming, typed) : null;
		return (this.answers != null) ? this.answers.addTo(request) : request;
	}

	@Nullable Answers answers() {
		return this.answers;
	}

	/** Has the reply show the form, if there is one and the condition holds. */
	boolean showIf(boolean wanted, Predicate<Form> condition) throws Exception {
		Form form = wanted ? form() : null;
		this.shown = form != null && condition.test(form);
		return this.shown;
	}

	void showIf(boolean wanted) throws Exception {
		showIf(wanted, (form) -> true);
	}

	@Nullable Form shown() {
		return this.shown ? this.form : null;
	}

	void searchBy(@Nullable Form search) {
		this.search = search;
	}

	@Nullable Form search() {
		return this.search;
	}

}
