package io.goma.internal.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLPeerUnverifiedException;

import io.goma.Credentials;
import io.goma.internal.flow.Peer;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.handler.codec.haproxy.HAProxyMessageDecoder;
import io.netty.handler.codec.haproxy.HAProxyProxiedProtocol;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import io.netty.util.ReferenceCounted;
import org.jspecify.annotations.Nullable;

/**
 * Who is at the other end of a connection, as its socket, PROXY header and TLS session
 * tell.
 */
final class ClientIdentity {

	private static final int TLS_HANDSHAKE = 0x16;

	private final ListenerSettings settings;

	private InetSocketAddress remote;

	private InetSocketAddress local;

	private @Nullable SslHandler tls;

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

	/** One byte must decide, since a whole Gopher request can be one byte. */
	static boolean startsTls(ByteBuf first) {
		return first.getByte(first.readerIndex()) == TLS_HANDSHAKE;
	}

	/**
	 * Puts TLS in front of the connection's handler, and hands it the bytes read so far.
	 */
	@SuppressWarnings("FutureReturnValueIgnored")
	void startTls(ChannelHandlerContext context, SSLEngine engine, ByteBuf first) throws Exception {
		Sockets.cork(context.channel(), false);
		engine.setUseClientMode(false);
		this.tls = new SslHandler(engine);
		// The read timeout covers the handshake.
		this.tls.setHandshakeTimeoutMillis(0);
		context.pipeline().addBefore(context.name(), null, this.tls);
		this.tls.handshakeFuture().addListener((done) -> refuseRenegotiation(engine));
		this.tls.channelRead(context.pipeline().context(this.tls), first.retain());
	}

	/**
	 * With no cipher on offer a second handshake fails at its first message. TLS 1.3 has
	 * no renegotiation, and Netty's native engine refuses it by itself.
	 */
	private static void refuseRenegotiation(SSLEngine engine) {
		if (!(engine instanceof ReferenceCounted) && !engine.getSession().getProtocol().equals("TLSv1.3")) {
			engine.setEnabledCipherSuites(new String[0]);
		}
	}

	@Nullable SslHandler tls() {
		return this.tls;
	}

	boolean isShakingHands() {
		return this.tls != null && !this.tls.handshakeFuture().isSuccess();
	}

	Peer peer() {
		return this.settings.peer(this.remote, this.local, this.tls != null, certificate());
	}

	private @Nullable Credentials certificate() {
		if (this.tls == null || !(this.tls.engine().getWantClientAuth() || this.tls.engine().getNeedClientAuth())) {
			return null;
		}
		try {
			return Credentials.of((X509Certificate) this.tls.engine().getSession().getPeerCertificates()[0]);
		}
		catch (SSLPeerUnverifiedException ex) {
			return null;
		}
	}

}
