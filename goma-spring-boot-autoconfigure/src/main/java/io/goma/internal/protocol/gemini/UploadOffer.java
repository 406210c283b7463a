package io.goma.internal.protocol.gemini;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;

import io.goma.Form;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.Dialog;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Question;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.text.Urls;

/**
 * The page that stands before a dialog's prompt, if an upload could end the dialog
 * instead. A prompt has no room for a link.
 */
record UploadOffer(String host, Dialog dialog) implements WireRequest {

	/** Adds the link to upload to a form, if its other fields can be left as they are. */
	static Menu addTo(Menu page, FlowResult result, Dialogs dialogs) {
		Form form = result.facts().form();
		Question question = (form != null)
				? Dialog.uploadable(dialogs.questions(form, result), dialogs.uploads(form, result)) : null;
		return (form == null || question == null) ? page : link(page.mutate(), question, result, CarriedAnswers
			.suffix(FormFields.hidden(form), result.passedLogin() != null, () -> dialogs.begin(result, form))).build();
	}

	/** With {@code ;edit}, a client first fetches the present text. */
	private static Menu.Builder link(Menu.Builder page, Question question, FlowResult result, String carried) {
		return page.url(result.say("titan.link", question.label()),
				RequestUrl.of("titan", result, Urls.path(result.request().selector()) + carried
						+ (question.initial().isEmpty() ? "" : TitanProtocol.EDIT)));
	}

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
		return this.dialog.selector();
	}

	@Override
	public Reply problem() {
		return Reply.of(Outcome.INPUT_NEEDED);
	}

	@Override
	public WireRequest refused(Reply problem) {
		return GeminiRequest.ended(selector(), problem);
	}

	@Override
	public AccessEntry describe(FlowResult result) {
		return AccessEntry.of(result, "Gemini");
	}

	@Override
	public Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings)
			throws IOException {
		Dialog.Write write = this.dialog.write();
		Question next = settings.dialogs().show(this.dialog);
		Menu.Builder page = link(Menu.builder().title(write.title()), Objects.requireNonNull(this.dialog.uploadable()),
				result, CarriedAnswers.suffix(write.hidden(), write.login() != null || !this.dialog.given().isEmpty(),
						() -> this.dialog));
		String step = selector() + this.dialog.parameter();
		if (next.kind() != Form.Kind.FILE) {
			page.menu(result.say("titan.type", next.label()), step);
		}
		else {
			page.paragraph((next.note() + " " + settings.uploadLimit(result)).strip());
			if (!next.required()) {
				page.menu(result.say("form.skip"), step + "-0");
			}
		}
		Reply reply = Reply.of(page.build());
		return refused(reply).render(result.with(reply), lookups, settings);
	}

}
