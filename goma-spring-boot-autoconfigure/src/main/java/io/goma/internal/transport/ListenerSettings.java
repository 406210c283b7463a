package io.goma.internal.transport;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLEngine;

import io.goma.internal.execution.Limits;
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
public record ListenerSettings(String name, InetSocketAddress address, @Nullable String advertisedHost,
		int advertisedPort, FlowEngine engine, ProtocolSettings protocols, Limits limits,
		@Nullable Supplier<SSLEngine> tls, boolean tlsRequired, TrustedProxies trustedProxies, boolean virtualThreads,
		List<UnaryOperator<TcpServer>> customizers, ObservationRegistry observations) {

	/** Describes a client that reached this listener at an address, without TLS. */
	public Peer peer(InetSocketAddress remote, InetSocketAddress local) {
		String host = (this.advertisedHost != null) ? this.advertisedHost : NetUtil.toAddressString(local.getAddress());
		return new Peer(remote, host, (this.advertisedPort != 0) ? this.advertisedPort : local.getPort(), false, null,
				null, null);
	}

}
