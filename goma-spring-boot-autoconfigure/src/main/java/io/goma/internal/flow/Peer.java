package io.goma.internal.flow;

import java.net.InetSocketAddress;
import java.util.List;

import io.goma.Credentials;
import io.goma.Visitor;
import io.goma.internal.text.WebHost;
import org.jspecify.annotations.Nullable;

/**
 * What the connection knows about a client.
 *
 * @param address where the client is
 * @param serverHost the host by which it reaches this server
 * @param serverPort the port by which it reaches this server
 * @param hostAliases the other names of this server
 * @param secure whether it uses TLS
 * @param certificate its verified certificate
 * @param visitor the holder of its certificate, verified or not
 * @param askedForCertificate whether it was given the chance to show one
 * @param tlsHost the host that it named in TLS, if the server advertises none
 * @param webHost the application's web server, if it has come through that
 */
public record Peer(InetSocketAddress address, String serverHost, int serverPort, List<String> hostAliases,
		boolean secure, @Nullable Credentials certificate, @Nullable Visitor visitor, boolean askedForCertificate,
		@Nullable String tlsHost, @Nullable WebHost webHost) {

	/** A client that has shown no certificate, and was asked for none. */
	public Peer(InetSocketAddress address, String serverHost, int serverPort, List<String> hostAliases, boolean secure,
			@Nullable WebHost webHost) {
		this(address, serverHost, serverPort, hostAliases, secure, null, null, false, null, webHost);
	}

	public @Nullable String fingerprint() {
		return (this.visitor != null) ? this.visitor.fingerprint() : null;
	}

}
