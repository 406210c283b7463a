package io.goma.internal.site.serving;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.Visitor;
import io.goma.internal.flow.GeminiStatusException;
import io.goma.internal.flow.NeedsVisitor;

/**
 * What a members' area shows to everyone else: a request for a certificate, or the
 * fingerprint to send to the keeper.
 */
final class NoMemberModule implements ResourceModule, NeedsVisitor {

	@Override
	public boolean isAuthorized(GopherRequest request) {
		throw refusal(request);
	}

	@Override
	public Content produceContent(GopherRequest request) {
		throw refusal(request);
	}

	/** A browser would take a challenge for a question about a password. */
	private static RefusalException refusal(GopherRequest request) {
		Reply reply = Reply.saying(Outcome.FORBIDDEN, "certificate.no-member",
				request.visitor().map(Visitor::fingerprint).orElse(""));
		return new GeminiStatusException(reply, "61 " + reply.in(request.messages()).message());
	}

}
