package io.goma.internal.protocol.gopher;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import io.goma.Content;
import io.goma.Credentials;
import io.goma.Form;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.protocol.Dialog;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Receipts;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.WireRequest;
import org.jspecify.annotations.Nullable;

/**
 * A plain Gopher request for a step of a {@link Dialog}. Gopher has no redirects, so
 * whatever the dialog has come to is the reply.
 *
 * @param dialog the dialog, unless it is not known
 * @param problem why no resource is asked, which is null for the request that completes
 * the dialog
 */
record DialogRequest(String selector, @Nullable Dialog dialog, Dialogs dialogs, List<String> texts,
		@Nullable Reply problem) implements WireRequest {

	static DialogRequest of(DialogSelector at, @Nullable String typed, Peer peer, ProtocolSettings settings) {
		Dialogs dialogs = settings.dialogs();
		Dialogs.Turn turn = dialogs.resume(at, typed,
				typed != null && TypedText.mayWrite(at.selector(), typed, settings), peer);
		Dialog dialog = turn.dialog();
		if (dialog == null) {
			return new DialogRequest(at.selector(), null, dialogs, at.texts(typed), Dialogs.EXPIRED);
		}
		return (turn.kind() == Dialogs.Turn.Kind.COMPLETE)
				? new DialogRequest(at.selector(), dialog, dialogs, dialog.texts(), null)
				: new DialogRequest(at.selector(), dialog, dialogs, List.of(),
						Objects.requireNonNullElse(dialog.receipt(), Reply.of(Outcome.INPUT_NEEDED)));
	}

	@Override
	public Client client() {
		return Client.GOPHER;
	}

	@Override
	public Method method() {
		return bringsInput() ? Method.POST : Method.GET;
	}

	@Override
	public boolean opensForm() {
		return this.dialog != null && this.dialog.opensForm();
	}

	@Override
	public boolean bringsInput() {
		return this.problem == null;
	}

	@Override
	public boolean bringsBareBody() {
		return bringsInput();
	}

	@Override
	public @Nullable Credentials credentials() {
		return (this.dialog != null) ? this.dialog.write().login() : null;
	}

	@Override
	public @Nullable Map<String, String> answers(Form form) {
		return (this.dialog != null) ? this.dialog.answers() : null;
	}

	/** A write that a limit turns away keeps its answers, and can be sent again. */
	@Override
	public WireRequest refused(Reply problem) {
		if (this.dialog != null && bringsInput()) {
			this.dialogs.keep(this.dialog);
		}
		return GopherWireRequest.ended(this.selector, problem);
	}

	@Override
	public AccessEntry describe(FlowResult result) {
		return AccessEntry.of(result, "Gopher");
	}

	@Override
	public Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings)
			throws IOException {
		return GopherWireRequest.respond(content(result, settings), result, settings);
	}

	private Content content(FlowResult result, ProtocolSettings settings) {
		if (this.dialog == null) {
			return OutcomeMenus.notice(result, settings).mutate().menu(result.say("form.again"), this.selector).build();
		}
		if (!bringsInput() && this.dialog.receipt() == null) {
			return Prompts.of(Menu.builder().title(this.dialog.write().title()), this.dialog, result, this.dialogs)
				.build();
		}
		if (bringsInput() && Dialogs.prompts(this, result)) {
			return Prompts.first(result, settings);
		}
		Dialog again = bringsInput() ? this.dialogs.askAgain(this.dialog, result) : null;
		if (again != null) {
			return Prompts.of(OutcomeMenus.notice(result, settings).mutate(), again, result, this.dialogs).build();
		}
		Content content = GopherWireRequest.content(result, settings);
		if (result.hasWritten()) {
			this.dialogs.finish(this.dialog, Receipts.of(content));
		}
		return content;
	}

}
