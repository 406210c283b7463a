package io.goma.internal.protocol;

import org.jspecify.annotations.Nullable;

/** A protocol, which knows its requests by their first line. */
public interface WireProtocol {

	/** Returns a parser for the request, or null to leave it to the next protocol. */
	@Nullable RequestParser claim(FirstLine line, ProtocolSettings settings);

}
