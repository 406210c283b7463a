package io.goma.internal.flow;

import io.goma.Method;
import io.goma.internal.client.Client;

/**
 * Asks a resource what it can say of itself, for a reply that mentions it.
 *
 * @param client who gets that reply
 */
public record SummaryRequest(Client client, String selector) implements FlowRequest {

	@Override
	public Method method() {
		return Method.HEAD;
	}

	@Override
	public Want want() {
		return Want.SUMMARY;
	}

}
