package io.goma.internal.wire;

import java.io.IOException;

import org.jspecify.annotations.Nullable;

import io.goma.Content;
import io.goma.Protocol;
import io.goma.Reply;
import io.goma.internal.flow.FlowResult;

/** A plain Gopher request, and its answer. */
record GopherCall(String selector, @Nullable String search, boolean cutShort,
		@Nullable Reply problem) implements WireCall {

	static GopherCall refused(Reply problem) {
		return new GopherCall("", null, false, problem);
	}

	@Override
	public Protocol protocol() {
		return Protocol.GOPHER;
	}

	@Override
	public boolean bringsInput() {
		return this.search != null;
	}

	@Override
	public @Nullable String typed() {
		return this.search;
	}

	@Override
	public Response render(FlowResult result, Site site) throws IOException {
		Content content = Menus.contentOrNotice(result, site);
		if (content instanceof Content.Text text) {
			if (result.request().method().isWrite()) {
				// The write came through a search item, whose reply clients read as a
				// menu.
				content = Menus.of(text);
			}
			else if (Menus.isPageWithForm(result)) {
				content = Content.text(text.text().stripTrailing() + "\n\n" + Menus.NEEDS_GOPHER_PLUS);
			}
		}
		return new Response("", Body.of(content, result.peer(), site.frameText()));
	}

}
