package io.goma.internal.protocol.gopher;

import java.io.IOException;
import java.util.Map;

import io.goma.Content;
import io.goma.Reply;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.protocol.AccessEntry;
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
record GopherWireRequest(String selector, @Nullable String search, boolean bringsInput, @Nullable String flaw,
		@Nullable Reply problem) implements WireRequest {

	@Override
	public WireRequest refused(Reply problem) {
		return new GopherWireRequest(this.selector, null, false, null, problem);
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
	public @Nullable String typed() {
		return this.bringsInput ? this.search : null;
	}

	@Override
	public @Nullable WireRequest reinterpret(FlowResult result) {
		SearchInSelector search = SearchInSelector.of(this, result);
		return (search != null) ? new GopherWireRequest(search.selector(), search.text(), false, null, null) : null;
	}

	@Override
	public Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings)
			throws IOException {
		Content content = OutcomeMenus.contentOrNotice(result, settings);
		TextEncoding encoding = new TextEncoding(result.peer(), settings.charset());
		// A write comes through a search item, whose reply clients read as a menu.
		boolean asMenu = result.request().method().isWrite();
		if (asMenu && content instanceof Content.Lines lines) {
			return new Response("", ResponseBody.of(lines, encoding::lines, encoding.charset()));
		}
		if (content instanceof Content.Text text && (asMenu || OutcomeMenus.isPageWithForm(result))) {
			content = asMenu ? OutcomeMenus.of(text)
					: Content.text(text.text().stripTrailing() + "\n\n" + OutcomeMenus.NEEDS_GOPHER_PLUS);
		}
		return new Response("", ResponseBody.of(content, encoding, settings.frameText()));
	}

}
