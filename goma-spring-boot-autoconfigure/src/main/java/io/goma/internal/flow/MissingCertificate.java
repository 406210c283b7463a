package io.goma.internal.flow;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;

/**
 * How a client is refused that has shown no certificate to a resource which needs one.
 */
final class MissingCertificate {

	private MissingCertificate() {
	}

	/**
	 * Only a client that will answer with a certificate is challenged. Others would ask
	 * their users for a password.
	 */
	static Reply refusal(Client client, Peer peer) {
		if (!peer.askedForCertificate() || !(canBeAskedFor(client, peer) || peer.secure())) {

			return Reply.saying(Outcome.FORBIDDEN, "certificate.impossible");
		}
		return Reply.saying(canBeAskedFor(client, peer) ? Outcome.UNAUTHORIZED : Outcome.FORBIDDEN,
				"certificate.needed");
	}

	static boolean canBeAskedFor(Client client, Peer peer) {
		return peer.askedForCertificate() && client.can(Ability.OFFERS_CERTIFICATES);
	}

}
