package io.goma.internal.protocol.gemini;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import io.goma.Credentials;
import io.goma.Form;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.ViewPreference;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.protocol.Dialog;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.SearchInSelector;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeTypeUtils;

/**
 * A Gemini request. It writes only as the end of a {@link Dialog}.
 *
 * @param dialogs the listener's, unless the request has already ended
 * @param host the host in its URL
 * @param selector the path in its URL
 * @param query the query in its URL, as it was sent
 * @param purpose what it is after
 * @param dialog the dialog that it completes
 * @param problem why no resource is asked
 * @param header a status, or a whole header, in place of the problem's; empty to say
 * nothing
 *
 */
record GeminiRequest(@Nullable Dialogs dialogs, @Nullable String host, String selector, @Nullable String query,
		Purpose purpose, @Nullable Dialog dialog, @Nullable Reply problem,
		@Nullable String header) implements WireRequest {

	static final List<ViewPreference> VIEWS = List.of(new ViewPreference(GemtextSyntax.TYPE, 1),
			new ViewPreference(MimeTypeUtils.ALL, 0.5));

	static GeminiRequest read(Dialogs dialogs, String host, String selector, @Nullable String query) {
		return new GeminiRequest(dialogs, host, selector, query, Purpose.PAGE, null, null, null);
	}

	static GeminiRequest ended(String selector, Reply reply) {
		return new GeminiRequest(null, null, selector, null, Purpose.PAGE, null, reply, null);
	}

	static GeminiRequest unanswered(String code) {
		return ended("", Reply.saying(Outcome.BAD_REQUEST, code)).withHeader("");
	}

	GeminiRequest withHeader(String header) {

		return new GeminiRequest(this.dialogs, this.host, this.selector, this.query, this.purpose, this.dialog,
				this.problem, header);
	}

	GeminiRequest to(Purpose purpose) {
		return new GeminiRequest(this.dialogs, this.host, this.selector, null, purpose, null, null, null);
	}

	/** It keeps its query, which answered a dialog that is gone, to show that back. */
	GeminiRequest expired() {
		return new GeminiRequest(null, null, this.selector, this.query, Purpose.LATE_ANSWER, null, Dialogs.EXPIRED,
				null);
	}

	GeminiRequest completing(Dialog dialog) {
		return new GeminiRequest(this.dialogs, this.host, this.selector, null, Purpose.PAGE, dialog, null, null);
	}

	@Override
	public Client client() {
		return Client.GEMINI;
	}

	@Override
	public @Nullable String host(Peer peer) {
		return this.host;
	}

	@Override
	public @Nullable String search() {
		return (this.query != null) ? PercentEncoding.decode(this.query) : typed();
	}

	@Override
	public Method method() {
		return (this.dialog != null) ? Method.POST : Method.GET;
	}

	@Override
	public Want want() {
		return (this.purpose == Purpose.PAGE) ? Want.CONTENT : Want.SUMMARY;
	}

	@Override
	public boolean opensForm() {
		return this.purpose == Purpose.FORM || (this.dialog != null && this.dialog.opensForm());
	}

	@Override
	public List<ViewPreference> accept() {
		return VIEWS;
	}

	@Override
	public boolean bringsInput() {
		return this.dialog != null;
	}

	@Override
	public boolean bringsBareBody() {
		return this.dialog != null;
	}

	@Override
	public @Nullable String typed() {
		return (this.dialog != null) ? this.dialog.text() : null;
	}

	@Override
	public @Nullable Credentials credentials() {
		return (this.dialog != null) ? this.dialog.write().login() : null;
	}

	@Override
	public @Nullable Map<String, String> answers(Form form) {
		return (this.dialog != null && this.dialog.write().hasForm()) ? this.dialog.answers() : null;
	}

	@Override
	public List<String> texts() {
		if (this.purpose == Purpose.LATE_ANSWER) {
			return Stream.ofNullable(search()).toList();
		}
		return (this.dialog != null) ? this.dialog.texts() : List.of();
	}

	@Override
	public @Nullable WireRequest reinterpret(FlowResult result) {
		SearchInSelector login = SearchInSelector.ofLogin(this, result);
		return (login != null)
				? new GeminiRequest(this.dialogs, this.host, login.selector(), null, this.purpose, null, null, null)
				: null;
	}

	/** A write that a limit turns away keeps its answers, and can be sent again. */
	@Override
	public WireRequest refused(Reply problem) {
		if (this.dialogs != null && this.dialog != null) {
			this.dialogs.keep(this.dialog);
		}
		return "".equals(this.header) ? ended("", problem).withHeader("") : ended(this.selector, problem);
	}

	@Override
	public AccessEntry describe(FlowResult result) {
		return AccessEntry.of(result, "Gemini");
	}

	@Override
	public Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings)
			throws IOException {
		return new GeminiWriter(this, result, settings).write();
	}

	enum Purpose {

		PAGE, SEARCH_PROMPT, FORM, LATE_ANSWER,

		/** It stands in for a {@link TitanRequest}, to have that answered. */
		UPLOAD

	}

}
