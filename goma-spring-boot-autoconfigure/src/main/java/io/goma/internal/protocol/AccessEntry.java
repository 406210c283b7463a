package io.goma.internal.protocol;

import io.goma.internal.flow.FlowResult;

/**
 * What a protocol contributes to a line of the access log.
 *
 * @param version the protocol's version, as HTTP
 * @param status the outcome, as an HTTP status
 * @param referrer where the client came from, or a dash
 * @param agent the client, or else the protocol's name
 */
public record AccessEntry(String method, String version, int status, String referrer, String agent) {

	/** So that web log tools can read it, another protocol stands as HTTP/1.0. */
	public static AccessEntry of(FlowResult result, String protocol) {
		return new AccessEntry(result.request().method().name(), "HTTP/1.0", HttpStatuses.of(result), "-", protocol);
	}

}
