package io.goma.internal.hole.serving;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.flow.ReturnedReply;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.menus.GemtextLinks;
import io.goma.internal.text.GemtextSyntax;

import org.springframework.util.StringUtils;

/** Says in every protocol what a Gemini header that brings no content means. */
final class HeaderReplies {

	private HeaderReplies() {
	}

	/** A relative redirect starts from the page that was asked for. */
	static ReturnedReply of(GeminiHeader header, Hole hole, HoleAddress page) {
		boolean speaksIt = page.audience().readsGemtext();
		Reply reply = switch (header.status() / 10) {
			case 1 -> reply(Outcome.INPUT_NEEDED, header);
			case 3 -> move(header, location(header.meta(), hole, page));
			case 4 ->
				reply((header.status() == 42 || header.status() == 43) ? Outcome.ERROR : Outcome.TRY_LATER, header);
			case 6 -> speaksIt ? reply(Outcome.UNAUTHORIZED, header)
					: Reply.of(Outcome.FORBIDDEN, "This page needs a client certificate.\nOpen it in a Gemini client.");
			default -> reply(switch (header.status()) {
				case 51 -> Outcome.NOT_FOUND;
				case 52 -> Outcome.GONE;
				case 59 -> Outcome.BAD_REQUEST;
				default -> Outcome.FORBIDDEN;
			}, header);
		};
		return new ReturnedReply(reply,
				header.status() + " " + (header.meta().isEmpty() ? reply.message() : header.meta()));
	}

	private static Reply reply(Outcome outcome, GeminiHeader header) {
		return header.meta().isEmpty() ? Reply.of(outcome) : Reply.of(outcome, header.meta());
	}

	private static Reply move(GeminiHeader header, String location) {
		return (header.status() == 31) ? Reply.moved(location) : Reply.redirect(location);
	}

	private static String location(String url, Hole hole, HoleAddress page) {
		MenuItem item = new GemtextLinks(hole, page).item(url);
		if (item == null || !item.isLocal()) {
			return "URL:" + url;
		}
		if (page.audience().followsUrls()) {
			return ItemUrls.decoded(item).selector();
		}
		// Gopher's link is typed by its extension, and a page opens without one too.
		return (item.type().equals(ItemType.MENU) && GemtextSyntax.isName(item.selector()))
				? StringUtils.stripFilenameExtension(item.selector()) : item.selector();
	}

}
