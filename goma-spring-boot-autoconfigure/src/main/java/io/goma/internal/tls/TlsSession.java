package io.goma.internal.tls;

import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.stream.Stream;

import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLPeerUnverifiedException;

import io.goma.Credentials;
import io.goma.Visitor;
import io.goma.internal.client.CertificateNames;
import io.goma.internal.flow.Peer;
import io.goma.internal.text.Digests;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCounted;
import org.jspecify.annotations.Nullable;

/** The TLS of one connection, and what it tells of the client. */
public final class TlsSession {

	private static final int TLS_HANDSHAKE = 0x16;

	/** A visitor may make a certificate and show it at once, by a clock that is fast. */
	private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

	private final Supplier<SSLEngine> engines;

	private final SslHandler handler;

	/** Both the parser and the execution ask, and checking a certificate is dear. */
	private @Nullable Peer peer;

	private boolean outOfDate;

	public TlsSession(Supplier<SSLEngine> engines) {
		this.engines = engines;
		SSLEngine engine = engines.get();
		engine.setUseClientMode(false);
		this.handler = new SslHandler(engine);
		// The read timeout covers the handshake.
		this.handler.setHandshakeTimeoutMillis(0);
	}

	/** One byte must decide, since a whole Gopher request can be one byte. */
	public static boolean startsWith(ByteBuf first) {
		return first.getByte(first.readerIndex()) == TLS_HANDSHAKE;
	}

	/**
	 * Puts TLS in front of the connection's handler, and hands it the bytes read so far.
	 */
	@SuppressWarnings("FutureReturnValueIgnored")
	public void start(ChannelHandlerContext context, TlsInput.Reader reader, ByteBuf first) throws Exception {
		TlsInput input = new TlsInput(reader);
		context.pipeline().addBefore(context.name(), null, input).addBefore(context.name(), null, this.handler);
		this.handler.handshakeFuture().addListener((done) -> refuseRenegotiation(this.handler.engine()));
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

	public SslHandler handler() {
		return this.handler;
	}

	/**
	 * Adds what TLS knows to what the socket does.
	 * @param anyHost whether the server goes by the host that the client names
	 */
	public Peer peer(Peer plain, boolean anyHost) {
		if (this.peer == null) {
			X509Certificate[] shown = certificates(this.handler.engine());
			this.outOfDate = shown.length > 0 && !isCurrent(shown[0]);
			X509Certificate[] chain = this.outOfDate ? new X509Certificate[0] : shown;
			boolean verified = chain.length > 0 && (!(this.engines instanceof SslEngines own) || own.isTrusted(chain));
			this.peer = new Peer(plain.address(), plain.serverHost(), plain.serverPort(), plain.hostAliases(), true,
					verified ? Credentials.of(chain[0]) : null, (chain.length > 0) ? visitor(chain[0]) : null,
					asksForCertificate(this.handler.engine()), anyHost ? requestedHost(this.handler.engine()) : null,
					null);
		}
		return this.peer;
	}

	/** Whether the certificate that {@link #peer} saw has expired or is not valid yet. */
	public boolean isOutOfDate() {
		return this.outOfDate;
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
			return asksForCertificate(engine) ? Stream.of(engine.getSession().getPeerCertificates())
				.map(X509Certificate.class::cast)
				.toArray(X509Certificate[]::new) : new X509Certificate[0];
		}
		catch (SSLPeerUnverifiedException ex) {
			return new X509Certificate[0];
		}
	}

	private static boolean asksForCertificate(SSLEngine engine) {
		return engine.getWantClientAuth() || engine.getNeedClientAuth();
	}

	/** The holder of a certificate. */
	public static Visitor visitor(X509Certificate certificate) {
		return Visitor
			.of(fingerprint(certificate),
					CertificateNames.commonName(certificate.getSubjectX500Principal().getName()).orElse(""))
			.withCertificate(certificate);
	}

	private static String fingerprint(X509Certificate certificate) {
		try {
			return HexFormat.of().formatHex(Digests.sha256(certificate.getEncoded()));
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
