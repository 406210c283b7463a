package io.goma.internal.protocol.gopher;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;

import io.goma.Content;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.ResponseBody;
import io.goma.internal.protocol.SearchInSelector;
import io.goma.internal.protocol.TextEncoding;
import io.goma.internal.protocol.WireRequest;
import org.jspecify.annotations.Nullable;

/**
 * A plain Gopher request, and its answer. Its search may write if it came in its own
 * field.
 */
record GopherWireRequest(String selector, @Nullable String search, boolean bringsInput, boolean opensForm,
		@Nullable String flaw, @Nullable Reply problem) implements WireRequest {

	static GopherWireRequest ended(String selector, Reply reply) {
		return new GopherWireRequest(selector, null, false, false, null, reply);
	}

	@Override
	public WireRequest refused(Reply problem) {
		return ended(this.selector, problem);
	}

	@Override
	public AccessEntry describe(FlowResult result) {
		return AccessEntry.of(result, "Gopher");
	}

	@Override
	public Client client() {
		return Client.GOPHER;
	}

	@Override
	public Want want() {
		return this.opensForm ? Want.SUMMARY : Want.CONTENT;
	}

	@Override
	public @Nullable String typed() {
		return this.bringsInput ? this.search : null;
	}

	@Override
	public @Nullable WireRequest reinterpret(FlowResult result) {
		if (this.opensForm && result.outcome() == Outcome.OK && result.facts().form() == null) {
			return new GopherWireRequest(this.selector, null, false, false, null, null);
		}
		SearchInSelector search = SearchInSelector.of(this, result);
		return (search != null)
				? new GopherWireRequest(search.selector(), search.text(), false, this.opensForm, null, null) : null;
	}

	@Override
	public Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings)
			throws IOException {
		boolean refusedLine = typed() != null && (result.outcome() == Outcome.INVALID_ANSWERS
				|| (result.outcome() == Outcome.UNAUTHORIZED && result.refusedAnswers() != null));
		boolean prompts = Dialogs.prompts(this, result) || (refusedLine && result.request().method().isWrite());
		return respond(prompts ? Prompts.first(result, settings) : content(result, settings), result, settings);
	}

	/** A page that has a form below it links to that, as text cannot. */
	static Content content(FlowResult result, ProtocolSettings settings) {
		if (result.request().method().isWrite()) {
			Content content = Objects.requireNonNullElseGet(result.content(),
					() -> OutcomeMenus.notice(result, settings));
			// A write comes through a search item, whose reply clients read as a menu.
			return (content instanceof Content.Text text) ? OutcomeMenus.of(text) : content;
		}
		String form = DialogSelector.MARK + DialogSelector.FORM;
		if (result.content() instanceof Content.Text text && OutcomeMenus.isPageWithForm(result)) {
			return Content
				.text(text.text().stripTrailing() + "\n\n" + result.say("form.at", result.request().selector() + form));
		}
		return OutcomeMenus.contentOrNotice(result, settings, form);
	}

	static Response respond(Content content, FlowResult result, ProtocolSettings settings) throws IOException {
		TextEncoding encoding = new TextEncoding(result.peer(), settings.charset());
		return new Response("",
				(result.request().method().isWrite() && content instanceof Content.Lines lines)
						? ResponseBody.of(lines, encoding::lines, encoding.charset())
						: ResponseBody.of(content, encoding, settings.frameText()));
	}

}
