package io.goma.internal.flow;

import java.util.List;
import java.util.Map;
import java.util.Objects;

import io.goma.Content;
import io.goma.Credentials;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceNotFoundException;
import io.goma.dispatch.Route;
import io.goma.internal.client.Client;
import org.jspecify.annotations.Nullable;

/**
 * How a request left the flowchart, which is all that a protocol sees of it. Immutable.
 *
 * @param request the request, with all that the flowchart learned of it
 * @param route the route that matched
 * @param reply what the client is told
 * @param facts what the resource said of itself
 * @param path the way through the flowchart
 * @param error what was thrown, if that is why the request ended
 */
public record FlowResult(GopherRequest request, Peer peer, @Nullable Route route, Reply reply, ResourceFacts facts,
		DecisionPath path, @Nullable Throwable error) {

	public Outcome outcome() {
		return this.reply.outcome();
	}

	public @Nullable Content content() {
		return this.reply.content().orElse(null);
	}

	/** The reply in the visitor's language. */
	public Reply translated() {
		return this.reply.in(this.request.messages());
	}

	public String message() {
		return translated().message();
	}

	/** One of goma's sentences in the visitor's language. */
	public String say(String code, Object... values) {
		return this.request.messages().get(code, values);
	}

	/** Where the client is sent, after a move or a write that went through. */
	public @Nullable String location() {
		return (outcome().isRedirect() || (!outcome().isRefusal() && this.request.method().isWrite()))
				? this.reply.location().orElse(null) : null;
	}

	/** Whether search text did not fit its fields, and is asked for again. */
	public boolean asksSearchAgain() {
		return outcome() == Outcome.INVALID_ANSWERS && this.facts.forms().search() != null;
	}

	/**
	 * The answers to ask for again, if the refusal is one that others, or the same at
	 * another time, might get past.
	 */
	public @Nullable Answers refusedAnswers() {
		Answers answers = this.facts.forms().answers();
		return (answers != null && switch (outcome()) {
			case INVALID_ANSWERS -> true;
			case UNAUTHORIZED -> FormFields.haveLogin(answers.form());
			case BAD_REQUEST, CONFLICT, PRECONDITION_FAILED, TRY_LATER, SLOW_DOWN, ERROR ->
				this.facts.forms().admitted();
			default -> false;
		}) ? answers : null;
	}

	/**
	 * What the visitor wrote that has not been taken. Whoever types a line at a guard may
	 * have put a login into it.
	 */
	public List<String> unsentTexts() {
		FormFacts forms = this.facts.forms();
		boolean guarded = outcome() == Outcome.UNAUTHORIZED || outcome() == Outcome.FORBIDDEN
				|| (outcome() == Outcome.INVALID_ANSWERS && forms.answers() != null
						&& FormFields.havePassword(forms.answers().form()));
		boolean untaken = outcome() == Outcome.INPUT_NEEDED
				|| (outcome().isRefusal() && outcome() != Outcome.REDIRECTED);
		return (untaken && !(forms.line() && guarded)) ? forms.texts() : List.of();
	}

	/**
	 * Whether the client brought a login that was not refused, so that a form need not
	 * ask for one.
	 */
	public boolean isLoggedIn() {
		return this.facts.forms().loggedIn() && outcome() != Outcome.UNAUTHORIZED;
	}

	/** The login that the form leaves out, and so must bring back some other way. */
	public @Nullable Credentials passedLogin() {
		return isLoggedIn() ? this.request.credentials().filter((login) -> login.password().isPresent()).orElse(null)
				: null;
	}

	/** Whether a write has gone through. */
	public boolean hasWritten() {
		return this.facts.forms().written() && outcome() != Outcome.INPUT_NEEDED
				&& (!outcome().isRefusal() || outcome() == Outcome.REDIRECTED);
	}

	public Client client() {
		return Client.of(this.request);
	}

	/**
	 * The same request once its deferred content has come, or has turned out to be
	 * missing. Blocks.
	 */
	public FlowResult arrived(Reply reply) {
		Outcome verdict = this.facts.verdict();
		return with((verdict != null && reply.content()
			.filter((content) -> !(content instanceof Content.Deferred) && !ContentProbe.isMissingFile(content))
			.isPresent()) ? Reply.of(verdict) : reply);
	}

	/** The same request with another reply. */
	public FlowResult with(Reply reply) {
		return new FlowResult(this.request, this.peer, this.route, leadingOn(this.reply, reply), this.facts, this.path,
				this.error);
	}

	/**
	 * A reply that rewords a redirect, or replaces the content after a write, still leads
	 * where the first did.
	 */
	static Reply leadingOn(Reply first, Reply second) {
		boolean alike = first.outcome() == second.outcome()
				|| !(first.outcome().isRefusal() || second.outcome().isRefusal());
		return (alike && second.location().isEmpty()) ? first.location().map(second::withLocation).orElse(second)
				: second;
	}

	/**
	 * The same request ended by an exception. Of one that is no refusal, the client gets
	 * only the id under which it is logged.
	 */
	public FlowResult failed(Throwable error) {
		if (error instanceof ResourceNotFoundException) {
			return with(Reply.of(Outcome.NOT_FOUND));
		}
		for (Throwable cause : FailureLog.causes(error)) {
			if (cause instanceof RefusalException refusal) {
				return refused(refusal);
			}
		}
		Reply reply = Reply.saying(Outcome.ERROR, "refusal.error", FailureLog.log(this.request, error));
		return new FlowResult(this.request, this.peer, this.route, reply, this.facts, this.path, error);
	}

	private FlowResult refused(RefusalException refusal) {
		if (refusal instanceof GeminiStatusException status) {
			return new FlowResult(this.request, this.peer, this.route, refusal.reply(),
					this.facts.with(this.facts.forms(), status.statusLine), this.path, null);
		}
		if (!(refusal instanceof InvalidAnswersException invalid)) {
			return with(refusal.reply());
		}
		FormFacts forms = this.facts.forms();
		Form search = forms.search();
		if (search != null) {
			return with(Reply.of(Outcome.INVALID_ANSWERS,
					new Answers(search, Map.of(), false).refused(invalid).complaints()));
		}
		Answers answers = Objects
			.requireNonNullElseGet(forms.answers(), () -> new Answers(Form.builder().build(), Map.of(), false))
			.refused(invalid);
		return new FlowResult(this.request, this.peer, this.route,
				Reply.of(Outcome.INVALID_ANSWERS, answers.message(this.request.messages())),
				(forms.answers() != null) ? this.facts.with(forms.with(answers), null) : this.facts, this.path, null);
	}

}
