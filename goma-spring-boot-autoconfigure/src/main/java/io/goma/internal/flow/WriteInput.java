package io.goma.internal.flow;

import io.goma.Credentials;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.dispatch.Route;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Puts what a write brings into its request: a body, a typed line or the answers to its
 * form.
 */
final class WriteInput {

	private final FlowRequest incoming;

	private final FormExchange forms;

	private final boolean byRoute;

	private boolean read;

	private @Nullable Reply flaw;

	WriteInput(FlowRequest incoming, FormExchange forms, @Nullable Route route, Method method) {
		this.incoming = incoming;
		this.forms = forms;
		this.byRoute = route != null && method.isWrite() && method == route.method();
	}

	/** Whether the request is a write by way of its route. */
	boolean isByRoute() {
		return this.byRoute;
	}

	/** Whether a write has brought nothing that it could write. */
	boolean isMissing() {
		return isBare() || this.forms.isLineAmbiguous() || bringsLogin();
	}

	private boolean isBare() {
		return this.byRoute && !this.incoming.bringsInput();
	}

	/** Whether the input is only a login, with which to see the form. */
	boolean bringsLogin() {
		return this.incoming.opensForm() && this.incoming.bringsInput();
	}

	/** The body is copied only now, so that a write which waits holds it once. */
	GopherRequest attachTo(GopherRequest request) {
		GopherRequest.Builder builder = request.mutate().submission(!isMissing());
		String typed = typed();
		byte[] body = this.incoming.body();
		return ((typed != null) ? withLine(builder, typed)
				: ((body != null) ? builder.body(body, this.incoming.bodyType()) : builder))
			.build();
	}

	private @Nullable String typed() {
		return this.byRoute ? this.incoming.typed() : null;
	}

	private static GopherRequest.Builder withLine(GopherRequest.Builder request, String line) {
		return request.search(line).body(line.getBytes(UTF_8), MimeTypeUtils.TEXT_PLAIN);
	}

	/** Reads the input as the module's form has it, unless that has been done. */
	GopherRequest readFor(ResourceModule module, GopherRequest request) throws Exception {
		if (this.read || isBare()) {
			return request;
		}
		this.read = true;
		GopherRequest answered = request;
		try {
			answered = withAnswers(module, request);
			this.flaw = this.forms.hasFile() ? null : this.incoming.unlessFile();
		}
		catch (BadInputException ex) {
			this.flaw = ex.reply();
		}
		return (this.flaw != null || isMissing()) ? answered.mutate().submission(false).build() : answered;
	}

	private GopherRequest withAnswers(ResourceModule module, GopherRequest request) throws Exception {
		String flaw = this.incoming.flaw();
		if (flaw != null) {
			throw new BadInputException(flaw);
		}
		Form form = this.forms.form();
		String typed = typed();
		Credentials own = this.incoming.credentials();
		if (typed != null && own != null && (form == null || !FormFields.havePassword(form))) {
			typed = TypedLine.withoutLogin(typed, own);
			request = withLine(request.mutate(), typed).build();
		}
		return answersForm(module, this.incoming.method()) ? this.forms.read(this.incoming, typed, request) : request;
	}

	/** Whether a body that is sent by this method answers the form, or is content. */
	static boolean answersForm(ResourceModule module, @Nullable Method method) {
		return module instanceof HandlerCallbacks || (method != Method.PUT && method != Method.DELETE);
	}

	/** The refusal of input that could not be read. */
	@Nullable Reply flaw() {
		return this.flaw;
	}

}
