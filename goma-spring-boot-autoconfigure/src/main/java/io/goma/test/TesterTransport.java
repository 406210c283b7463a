package io.goma.test;

import java.io.IOException;
import java.io.OutputStream;

import io.goma.server.Exchange;
import org.jspecify.annotations.Nullable;

/** How a tester's requests reach a server. */
interface TesterTransport {

	/**
	 * Sends a request, and returns how it went if that can be seen.
	 * @param certificate what to show, if anything
	 */
	@Nullable Exchange exchange(byte[] request, OutputStream reply, @Nullable ClientTls certificate) throws IOException;

}
