package io.goma.internal.site.serving;

import java.time.Duration;
import java.util.function.Supplier;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.internal.flow.GeminiStatusException;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.rules.GeminiHeader;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.text.GemtextSyntax;

import org.springframework.util.StringUtils;

/** A name that has a status in place of content. */
record StatusModule(Supplier<RefusalException> refusal) implements ResourceModule {

	static final StatusModule FORBIDDEN = new StatusModule(() -> new RefusalException(Reply.of(Outcome.FORBIDDEN)));

	@Override
	public boolean resourceExists(GopherRequest request) {
		throw this.refusal.get();
	}

	@Override
	public Content produceContent(GopherRequest request) {
		throw this.refusal.get();
	}

	/**
	 * What a Gemini header from a {@code .meta} file or a script means. A relative
	 * redirect is one of the page's links.
	 */
	static Supplier<RefusalException> refusal(GeminiHeader header, Links links, SiteAddress.Audience audience) {
		int status = header.status();
		Reply reply = switch (status / 10) {
			case 1 -> reply(header, Outcome.INPUT_NEEDED);
			case 3 -> (status == 31) ? Reply.moved(location(header, links, audience))
					: Reply.redirect(location(header, links, audience));
			case 4 -> (status == 44) ? slowDown(header)
					: reply(header, (status == 42 || status == 43) ? Outcome.ERROR : Outcome.TRY_LATER);
			case 6 -> audience.readsGemtext() ? reply(header, Outcome.UNAUTHORIZED)
					: Reply.saying(Outcome.FORBIDDEN, "certificate.gemini");
			default -> reply(header, switch (status) {
				case 51 -> Outcome.NOT_FOUND;
				case 52 -> Outcome.GONE;
				case 59 -> Outcome.BAD_REQUEST;
				default -> Outcome.FORBIDDEN;
			});
		};
		return () -> new GeminiStatusException(reply,
				status + " " + (header.meta().isEmpty() ? reply.in(audience.messages()).message() : header.meta()));
	}

	private static Reply slowDown(GeminiHeader header) {
		return header.meta().matches("[0-9]{1,9}") ? Reply.slowDown(Duration.ofSeconds(Long.parseLong(header.meta())))
				: reply(header, Outcome.SLOW_DOWN);
	}

	private static Reply reply(GeminiHeader header, Outcome outcome) {
		return header.meta().isEmpty() ? Reply.of(outcome) : Reply.of(outcome, header.meta());
	}

	private static String location(GeminiHeader header, Links links, SiteAddress.Audience audience) {
		MenuItem item = links.item(header.meta(), 0);
		if (item == null || !item.isLocal()) {
			return "URL:" + header.meta();
		}
		String selector = item.selector();
		if (audience.followsUrls() || !item.type().equals(ItemType.MENU)) {
			return selector;
		}
		// Gopher's link is typed by its extension, so a page's selector must not end in
		// one.
		if (GemtextSyntax.isName(selector)) {
			return StringUtils.stripFilenameExtension(selector);
		}
		return (SourceFormat.of(selector) == SourceFormat.HTML) ? selector + "/" : selector;
	}

}
