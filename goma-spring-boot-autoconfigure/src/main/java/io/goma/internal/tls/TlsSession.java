package io.goma.internal.tls;

import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Objects;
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
import io.goma.internal.flow.VirtualHost;
import io.goma.internal.text.Digests;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.ssl.AbstractSniHandler;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCounted;
import io.netty.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The TLS of one connection, and what it tells of the client. */
public final class TlsSession {

	private static final int TLS_HANDSHAKE = 0x16;

	/** A visitor may make a certificate and show it at once, by a clock that is fast. */
	private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

	/** The JDK's own limit. */
	private static final int MAX_HELLO = 32 * 1024;

	private final Peer plain;

	private @Nullable Supplier<SSLEngine> engines;

	private @Nullable SslHandler handler;

	/** The host that the client has named, where that has chosen the certificate. */
	private @Nullable String host;

	/** Both the parser and the execution ask, and checking a certificate is dear. */
	private @Nullable Peer peer;

	private boolean outOfDate;

	/** Takes what the socket knows of the client. */
	public TlsSession(Peer plain) {
		this.plain = plain;
	}

	/** One byte must decide, since a whole Gopher request can be one byte. */
	public static boolean startsWith(ByteBuf first) {
		return first.getByte(first.readerIndex()) == TLS_HANDSHAKE;
	}

	/**
	 * Puts TLS in front of the connection's handler, and hands it the bytes read so far.
	 */
	public void start(ChannelHandlerContext context, TlsInput.Reader reader, ByteBuf first) throws Exception {
		TlsInput input = new TlsInput(reader);
		context.pipeline()
			.addBefore(context.name(), null, input)
			.addBefore(context.name(), null, this.plain.hosts().areSeveral() ? new NameReader()
					: newHandler(Objects.requireNonNull(this.plain.site().tls())));
		input.channelRead(context.pipeline().context(input), first.retain());
	}

	@SuppressWarnings("FutureReturnValueIgnored")
	private SslHandler newHandler(Supplier<SSLEngine> engines) {
		SSLEngine engine = engines.get();
		engine.setUseClientMode(false);
		SslHandler handler = new SslHandler(engine);
		// The read timeout covers the handshake.
		handler.setHandshakeTimeoutMillis(0);
		handler.handshakeFuture().addListener((done) -> refuseRenegotiation(engine));
		this.engines = engines;
		this.handler = handler;
		return handler;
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

	/** Null until the client has said which site it wants. */
	public @Nullable SslHandler handler() {
		return this.handler;
	}

	/** Adds what TLS knows to what the socket does. */
	public Peer peer() {
		if (this.handler == null) {
			return this.plain;
		}
		if (this.peer == null) {
			SSLEngine engine = this.handler.engine();
			X509Certificate[] shown = certificates(engine);
			this.outOfDate = shown.length > 0 && !isCurrent(shown[0]);
			X509Certificate[] chain = this.outOfDate ? new X509Certificate[0] : shown;
			boolean verified = chain.length > 0 && (!(this.engines instanceof SslEngines own) || own.isTrusted(chain));
			this.peer = this.plain.overTls((this.plain.site().name() == null) ? requestedHost(engine) : this.host,
					verified ? Credentials.of(chain[0]) : null, (chain.length > 0) ? visitor(chain[0]) : null,
					asksForCertificate(engine));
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

	/**
	 * Reads the client's first message, and gives way to the TLS of the site that it
	 * names.
	 */
	private final class NameReader extends AbstractSniHandler<VirtualHost> {

		NameReader() {
			super(MAX_HELLO, 0);
		}

		@Override
		protected Future<VirtualHost> lookup(ChannelHandlerContext context, @Nullable String host) {
			return context.executor().newSucceededFuture(TlsSession.this.plain.at(host).site());
		}

		@Override
		@SuppressWarnings("FutureReturnValueIgnored")
		protected void onLookupComplete(ChannelHandlerContext context, @Nullable String host,
				Future<VirtualHost> site) {
			Supplier<SSLEngine> engines = site.getNow().tls();
			TlsSession.this.host = Objects.requireNonNullElse(host, "");
			if (engines != null) {
				context.pipeline().replace(this, null, newHandler(engines));
			}
			else {
				context.close();
			}
		}

	}

}
