package io.goma.internal.flow;

import io.goma.Method;
import io.goma.Protocol;

/**
 * Asks a resource what it can say of itself, for a reply that mentions it.
 *
 * @param protocol the protocol of that reply
 * @param selector the resource
 */
public record SummaryRequest(Protocol protocol, String selector) implements FlowRequest {

	@Override
	public Method method() {
		return Method.HEAD;
	}

	@Override
	public Want want() {
		return Want.SUMMARY;
	}

}
