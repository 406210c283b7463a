package io.goma.internal.hole.serving;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.flow.GeminiStatusException;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.menus.GemtextLinks;
import io.goma.internal.text.GemtextSyntax;

import org.springframework.util.StringUtils;

/**
 * A name for which a {@code .meta} file or a script gives a Gemini header in place of
 * content.
 */
record HeaderModule(GeminiHeader header, Hole hole, HoleAddress address) implements ResourceModule {

	@Override
	public boolean resourceExists(GopherRequest request) {
		throw refusal();
	}

	@Override
	public Content produceContent(GopherRequest request) {
		throw refusal();
	}

	/** What the header means in every protocol. */
	RefusalException refusal() {
		int status = this.header.status();
		Reply reply = switch (status / 10) {
			case 1 -> reply(Outcome.INPUT_NEEDED);
			case 3 -> (status == 31) ? Reply.moved(location()) : Reply.redirect(location());
			case 4 -> reply((status == 42 || status == 43) ? Outcome.ERROR : Outcome.TRY_LATER);
			case 6 -> this.address.audience().readsGemtext() ? reply(Outcome.UNAUTHORIZED)
					: Reply.of(Outcome.FORBIDDEN, "This page needs a client certificate.\nOpen it in a Gemini client.");
			default -> reply(switch (status) {
				case 51 -> Outcome.NOT_FOUND;
				case 52 -> Outcome.GONE;
				case 59 -> Outcome.BAD_REQUEST;
				default -> Outcome.FORBIDDEN;
			});
		};
		return new GeminiStatusException(reply,
				status + " " + (this.header.meta().isEmpty() ? reply.message() : this.header.meta()));
	}

	private Reply reply(Outcome outcome) {
		return this.header.meta().isEmpty() ? Reply.of(outcome) : Reply.of(outcome, this.header.meta());
	}

	/** A relative redirect starts from the page that was asked for. */
	private String location() {
		MenuItem item = new GemtextLinks(this.hole, this.address).item(this.header.meta());
		if (item == null || !item.isLocal()) {
			return "URL:" + this.header.meta();
		}
		if (this.address.audience().followsUrls()) {
			return ItemUrls.decoded(item).selector();
		}
		// Gopher's link is typed by its extension, and a page opens without one too.
		return (item.type().equals(ItemType.MENU) && GemtextSyntax.isName(item.selector()))
				? StringUtils.stripFilenameExtension(item.selector()) : item.selector();
	}

}
