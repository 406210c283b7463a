package io.goma.internal.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.stream.Stream;

import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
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

	/** A visitor may make a certificate and show it at once, by a clock that is fast. */
	private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

	private final ListenerSettings settings;

	private InetSocketAddress remote;

	private InetSocketAddress local;

	private @Nullable SslHandler tls;

	/** Both the parser and the execution ask, and checking a certificate is dear. */
	private @Nullable Peer tlsPeer;

	private boolean outOfDate;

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
	void startTls(ChannelHandlerContext context, SSLEngine engine, TlsInput.Reader reader, ByteBuf first)
			throws Exception {
		Sockets.cork(context.channel(), false);
		engine.setUseClientMode(false);
		this.tls = new SslHandler(engine);
		// The read timeout covers the handshake.
		this.tls.setHandshakeTimeoutMillis(0);
		TlsInput input = new TlsInput(reader);
		context.pipeline().addBefore(context.name(), null, input).addBefore(context.name(), null, this.tls);
		this.tls.handshakeFuture().addListener((done) -> refuseRenegotiation(engine));
		input.channelRead(context.pipeline().context(input), first.retain());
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
		if (this.tls == null) {
			return this.settings.peer(this.remote, this.local);
		}
		if (this.tlsPeer == null) {
			this.tlsPeer = describe(this.tls.engine());
		}
		return this.tlsPeer;
	}

	/** Whether the client's certificate has expired or is not valid yet. */
	boolean isOutOfDate() {
		return this.tls != null && peer().fingerprint() == null && this.outOfDate;
	}

	private Peer describe(SSLEngine engine) {
		Peer plain = this.settings.peer(this.remote, this.local);
		X509Certificate[] shown = certificates(engine);
		this.outOfDate = shown.length > 0 && !isCurrent(shown[0]);
		X509Certificate[] chain = this.outOfDate ? new X509Certificate[0] : shown;
		boolean verified = chain.length > 0
				&& (!(this.settings.tls() instanceof UnverifiedCertificates any) || any.isTrusted(chain));
		return new Peer(this.remote, plain.serverHost(), plain.serverPort(), true,
				verified ? Credentials.of(chain[0]) : null, (chain.length > 0) ? fingerprint(chain[0]) : null,
				(this.settings.properties().advertisedHost() == null) ? requestedHost(engine) : null);
	}

	/**
	 * No trust manager checks this of a certificate that is itself trusted, or of a
	 * resumed session's.
	 */
	private static boolean isCurrent(X509Certificate certificate) {
		Instant now = Instant.now();
		return !certificate.getNotAfter().toInstant().isBefore(now)
				&& !certificate.getNotBefore().toInstant().isAfter(now.plus(CLOCK_SKEW));
	}

	private static X509Certificate[] certificates(SSLEngine engine) {
		try {
			return (engine.getWantClientAuth() || engine.getNeedClientAuth())
					? Stream.of(engine.getSession().getPeerCertificates())
						.map(X509Certificate.class::cast)
						.toArray(X509Certificate[]::new)
					: new X509Certificate[0];
		}
		catch (SSLPeerUnverifiedException ex) {
			return new X509Certificate[0];
		}
	}

	private static String fingerprint(X509Certificate certificate) {
		try {
			return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
		}
		catch (GeneralSecurityException ex) {
			throw new IllegalStateException(ex);
		}
	}

	private static @Nullable String requestedHost(SSLEngine engine) {
		try {
			return (engine.getSession() instanceof ExtendedSSLSession session) ? session.getRequestedServerNames()
				.stream()
				.filter(SNIHostName.class::isInstance)
				.map((name) -> ((SNIHostName) name).getAsciiName())
				.findFirst()
				.orElse(null) : null;
		}
		catch (IllegalArgumentException ex) {
			// Netty's engine may find only now that the name is no host's.
			return null;
		}
	}

}
