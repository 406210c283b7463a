package io.goma.internal.flow;

import java.net.InetSocketAddress;

import org.jspecify.annotations.Nullable;

import io.goma.Credentials;

/**
 * What the connection knows about a client.
 *
 * @param address where the client is
 * @param serverHost the host by which it reaches this server
 * @param serverPort the port by which it reaches this server
 * @param secure whether it uses TLS
 * @param certificate its verified certificate
 * @param fingerprint that of its certificate, verified or not
 * @param tlsHost the host that it named in TLS, if the server advertises none
 */
public record Peer(InetSocketAddress address, String serverHost, int serverPort, boolean secure,
		@Nullable Credentials certificate, @Nullable String fingerprint, @Nullable String tlsHost) {
}
