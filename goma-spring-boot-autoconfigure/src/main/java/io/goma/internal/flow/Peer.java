package io.goma.internal.flow;

import java.net.InetSocketAddress;
import java.util.Objects;

import io.goma.Credentials;
import io.goma.Visitor;
import io.goma.internal.text.WebHost;
import org.jspecify.annotations.Nullable;

/**
 * What the connection knows about a client.
 *
 * @param address where the client is
 * @param hosts the sites that it could ask for
 * @param site the one that it has asked for so far
 * @param serverHost the host by which it reaches that site
 * @param serverPort the port by which it reaches this server
 * @param secure whether it uses TLS
 * @param certificate its verified certificate
 * @param visitor the holder of its certificate, verified or not
 * @param askedForCertificate whether it was given the chance to show one
 * @param tlsHost the host that it named in TLS, or empty for none. It is null where that
 * does not matter
 * @param webHost the application's web server, if it has come through that
 */
public record Peer(InetSocketAddress address, VirtualHosts hosts, VirtualHost site, String serverHost, int serverPort,
		boolean secure, @Nullable Credentials certificate, @Nullable Visitor visitor, boolean askedForCertificate,
		@Nullable String tlsHost, @Nullable WebHost webHost) {

	/**
	 * A client that has named no site, has shown no certificate, and was asked for none.
	 */
	public Peer(InetSocketAddress address, VirtualHosts hosts, String serverHost, int serverPort, boolean secure,
			@Nullable WebHost webHost) {
		this(address, hosts, hosts.first(), serverHost, serverPort, secure, null, null, false, null, webHost);
	}

	/** The same client with what TLS has told of it. */
	public Peer overTls(@Nullable String tlsHost, @Nullable Credentials certificate, @Nullable Visitor visitor,
			boolean asked) {
		return new Peer(this.address, this.hosts, this.site, this.serverHost, this.serverPort, true, certificate,
				visitor, asked, tlsHost, this.webHost)
			.at(tlsHost);
	}

	/**
	 * The same client once it has named a host. Its certificate counts only for the site
	 * that it has shown it to.
	 */
	public Peer at(@Nullable String host) {
		if (!this.hosts.areSeveral()) {
			return this;
		}
		VirtualHost asked = Objects.requireNonNullElse(this.hosts.named(host), this.site);
		boolean shown = this.tlsHost == null
				|| asked.equals(this.tlsHost.isEmpty() ? this.hosts.first() : this.hosts.named(this.tlsHost));
		return new Peer(this.address, this.hosts, asked, Objects.requireNonNullElse(asked.name(), this.serverHost),
				this.serverPort, this.secure, shown ? this.certificate : null, shown ? this.visitor : null,
				shown && this.askedForCertificate, this.tlsHost, this.webHost);
	}

	public @Nullable String fingerprint() {
		return (this.visitor != null) ? this.visitor.fingerprint() : null;
	}

}
