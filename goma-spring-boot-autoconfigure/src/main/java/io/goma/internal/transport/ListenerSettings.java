package io.goma.internal.transport;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.UnaryOperator;

import io.goma.internal.config.ServerProperties;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.VirtualHosts;
import io.goma.internal.protocol.ProtocolSettings;
import io.micrometer.observation.ObservationRegistry;
import io.netty.util.NetUtil;
import reactor.netty.tcp.TcpServer;

/**
 * All that a {@link Listener} is told. There are no trusted proxies unless PROXY is on.
 */
public record ListenerSettings(String name, ServerProperties properties, FlowEngine engine, ProtocolSettings protocols,
		VirtualHosts hosts, boolean tlsRequired, TrustedProxies trustedProxies, boolean virtualThreads,
		List<UnaryOperator<TcpServer>> customizers, ObservationRegistry observations) {

	public InetSocketAddress address() {
		return new InetSocketAddress(this.properties.address(), this.properties.port());
	}

	/** Describes a client that reached this listener at an address, without TLS. */
	public Peer peer(InetSocketAddress remote, InetSocketAddress local) {
		VirtualHosts hosts = this.hosts.at(local.getAddress());
		String host = hosts.first().name();
		Integer port = this.properties.advertisedPort();
		return new Peer(remote, hosts, (host != null) ? host : NetUtil.toAddressString(local.getAddress()),
				(port != null && port != 0) ? port : local.getPort(), false, null);
	}

}
