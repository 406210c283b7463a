package io.goma.internal.protocol;

import java.util.function.Supplier;

import io.goma.Reply;
import io.goma.internal.flow.Peer;
import org.jspecify.annotations.Nullable;

/**
 * The first line of a request, without its line end.
 *
 * @param bytes the line as sent
 * @param text the line, decoded
 * @param terminated whether a line end followed
 * @param problem why the line is not whole, if the server gave up on it
 * @param crlf whether its end was CR and LF
 * @param peer who the client is, which is worked out only if it is asked for
 * @param tls whether it came over TLS, or with no network at all
 * @param spool makes the place for a body, which the request then owns
 */
@SuppressWarnings("ArrayRecordComponent")
public record FirstLine(byte[] bytes, String text, boolean terminated, @Nullable Reply problem, boolean crlf,
		Supplier<Peer> peer, boolean tls, Supplier<Spool> spool) {
}
