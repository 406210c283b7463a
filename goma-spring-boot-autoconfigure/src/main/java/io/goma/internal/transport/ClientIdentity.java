package io.goma.internal.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;

import io.goma.internal.flow.Peer;
import io.goma.internal.tls.TlsInput;
import io.goma.internal.tls.TlsSession;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import io.netty.handler.codec.haproxy.HAProxyProxiedProtocol;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import org.jspecify.annotations.Nullable;

/**
 * Who is at the other end of a connection, as its socket, PROXY header and TLS session
 * tell.
 */
final class ClientIdentity {

	private final ListenerSettings settings;

	private InetSocketAddress remote;

	private InetSocketAddress local;

	private @Nullable TlsSession tls;

	ClientIdentity(ListenerSettings settings, Channel channel) {
		this.settings = settings;
		this.remote = (InetSocketAddress) channel.remoteAddress();
		this.local = (InetSocketAddress) channel.localAddress();
	}

	InetAddress address() {
		return this.remote.getAddress();
	}

	/** Expects a PROXY header first. Returns false if the peer is not a listed proxy. */
	boolean expectProxyHeader(ChannelHandlerContext context) {
		context.pipeline()
			.addBefore(context.name(), null, new HAProxyMessageDecoder(this.settings.protocols().maxRequestSize()));
		return this.settings.trustedProxies().contains(address());
	}

	/**
	 * A header without addresses is the proxy's own connection, a health check for
	 * example.
	 */
	void proxied(HAProxyMessage header) {
		HAProxyProxiedProtocol protocol = header.proxiedProtocol();
		if (protocol == HAProxyProxiedProtocol.TCP4 || protocol == HAProxyProxiedProtocol.TCP6) {
			this.remote = new InetSocketAddress(NetUtil.createInetAddressFromIpAddressString(header.sourceAddress()),
					header.sourcePort());
			this.local = new InetSocketAddress(
					NetUtil.createInetAddressFromIpAddressString(header.destinationAddress()),
					header.destinationPort());
		}
	}

	void startTls(ChannelHandlerContext context, TlsInput.Reader reader, ByteBuf first) throws Exception {
		Sockets.cork(context.channel(), false);
		this.tls = new TlsSession(peer());
		this.tls.start(context, reader, first);
	}

	boolean usesTls() {
		return this.tls != null;
	}

	@Nullable SslHandler tls() {
		return (this.tls != null) ? this.tls.handler() : null;
	}

	boolean isShakingHands() {
		SslHandler handler = tls();
		return usesTls() && (handler == null || !handler.handshakeFuture().isSuccess());
	}

	Peer peer() {
		return (this.tls != null) ? this.tls.peer() : this.settings.peer(this.remote, this.local);
	}

	/** Whether the client's certificate has expired or is not valid yet. */
	boolean isOutOfDate() {
		return this.tls != null && peer().fingerprint() == null && this.tls.isOutOfDate();
	}

}
