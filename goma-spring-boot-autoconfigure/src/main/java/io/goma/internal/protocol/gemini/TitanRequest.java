package io.goma.internal.protocol.gemini;

import java.io.IOException;
import java.util.List;
import java.util.Map;

import io.goma.Content;
import io.goma.Credentials;
import io.goma.Form;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.Upload;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.ViewPreference;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.protocol.BareBody;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A Titan request, which is a Gemini client's way to send a body. As a {@code GET}, it
 * asks for the text that an upload would replace.
 *
 * @param token the login that its token stands for
 */
record TitanRequest(String host, Method method, CarriedAnswers carried, @Nullable Credentials token,
		BareBody content) implements WireRequest {

	@Override
	public Client client() {
		return Client.GEMINI;
	}

	@Override
	public String host(Peer peer) {
		return this.host;
	}

	@Override
	public String selector() {
		return this.content.selector();
	}

	@Override
	public List<ViewPreference> accept() {
		return GeminiRequest.VIEWS;
	}

	@Override
	public boolean opensForm() {
		return !bringsInput();
	}

	@Override
	public boolean bringsInput() {
		return this.method.isWrite();
	}

	@Override
	public boolean bringsBareBody() {
		return bringsInput();
	}

	@Override
	public boolean typesLines() {
		return false;
	}

	@Override
	public byte[] body() {
		return this.content.spool().bytes();
	}

	@Override
	public MimeType bodyType() {
		return Upload.of("", this.content.type(), new byte[0]).type();
	}

	@Override
	public @Nullable Map<String, String> answers(Form form) {
		return (this.method == Method.DELETE) ? this.content.beside() : this.content.answers(form);
	}

	@Override
	public Map<String, Upload> uploads(Form form) {
		return (this.method == Method.DELETE) ? Map.of() : this.content.uploads(form);
	}

	@Override
	public @Nullable Reply unlessFile() {
		return this.content.spool().unlessFile();
	}

	/** The answers that were given before the upload must not be dropped unnoticed. */
	@Override
	public @Nullable String flaw() {
		return (this.carried.values().containsKey(CarriedAnswers.DIALOG) && this.carried.dialog() == null)
				? "form.expired" : null;
	}

	@Override
	public List<String> texts() {
		return (bodyType().getType().equals("text") && body().length > 0 && Texts.isUtf8(body()))
				? List.of(new String(body(), UTF_8)) : List.of();
	}

	@Override
	public @Nullable Credentials credentials() {
		return (this.token != null) ? this.token : this.carried.login();
	}

	@Override
	public WireRequest refused(Reply problem) {
		return GeminiRequest.ended(selector(), problem);
	}

	@Override
	public AccessEntry describe(FlowResult result) {
		return AccessEntry.of(result, "Titan");
	}

	@Override
	public Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings)
			throws IOException {
		return GeminiRequest.read(settings.dialogs(), this.host, selector(), null)
			.to(GeminiRequest.Purpose.UPLOAD)
			.render(result.with(bringsInput() ? afterWrite(result) : presentText(result)), lookups, settings);
	}

	/** A write that has nothing to say leads to what it has written. */
	private Reply afterWrite(FlowResult result) {
		boolean readable = this.method != Method.DELETE && result.route() != null && !result.route().method().isWrite()
				&& result.facts().allowed().contains(Method.GET);
		return (result.hasWritten() && result.content() == null && result.location() == null && readable)
				? result.reply().withLocation(selector()) : result.reply();
	}

	private Reply presentText(FlowResult result) {
		Form form = result.facts().form();
		boolean prompts = result.outcome() == Outcome.INPUT_NEEDED && result.request().method().isWrite();
		if (!prompts && result.outcome() != Outcome.OK) {
			return result.reply();
		}
		if (form != null && FormFields.hidden(form).containsKey(FormFields.GATE)) {
			return Reply.of(Outcome.UNAUTHORIZED);
		}
		Form.Field field = (form != null) ? FormFields.forBody(form, true) : null;
		if (result.content() != null && result.facts().allowed().contains(Method.PUT)
				&& (field == null || field.initial().isEmpty())) {
			return result.reply();
		}
		return (field != null || prompts)
				? Reply.of(Content.text((field != null) ? field.initial() : "").withType(GemtextSyntax.TYPE))
				: Reply.saying(Outcome.NOT_ALLOWED, "titan.read-only");
	}

}
