package io.goma.internal.transport;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLEngine;

import io.goma.internal.config.ServerProperties;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.ProtocolSettings;
import io.micrometer.observation.ObservationRegistry;
import io.netty.util.NetUtil;
import org.jspecify.annotations.Nullable;
import reactor.netty.tcp.TcpServer;

/**
 * All that a {@link Listener} is told. There are no trusted proxies unless PROXY is on.
 */
public record ListenerSettings(String name, ServerProperties properties, FlowEngine engine, ProtocolSettings protocols,
		@Nullable Supplier<SSLEngine> tls, boolean tlsRequired, TrustedProxies trustedProxies, boolean virtualThreads,
		List<UnaryOperator<TcpServer>> customizers, ObservationRegistry observations) {

	public InetSocketAddress address() {
		return new InetSocketAddress(this.properties.address(), this.properties.port());
	}

	/** Describes a client that reached this listener at an address, without TLS. */
	public Peer peer(InetSocketAddress remote, InetSocketAddress local) {
		String host = this.properties.advertisedHost();
		Integer port = this.properties.advertisedPort();
		return new Peer(remote, (host != null) ? host : NetUtil.toAddressString(local.getAddress()),
				(port != null && port != 0) ? port : local.getPort(), this.properties.hostAliases(), false, null);
	}

}
