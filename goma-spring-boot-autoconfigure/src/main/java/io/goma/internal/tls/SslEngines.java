package io.goma.internal.tls;

import java.security.KeyStoreException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.X509TrustManager;

import io.goma.internal.config.ServerProperties;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslManagerBundle;
import org.springframework.boot.ssl.SslOptions;
import org.springframework.util.Assert;

/**
 * Makes TLS engines from an SSL bundle, and from its new certificate once that is
 * reloaded. They are BoringSSL's where that can serve the bundle, and otherwise the
 * JDK's.
 */
public final class SslEngines implements Supplier<SSLEngine>, AutoCloseable {

	private static final Log logger = LogFactory.getLog("io.goma.server.GopherServer");

	private final String name;

	private final ServerProperties.ClientAuth clientAuth;

	/** Whether clients are asked for certificates of their own making. */
	private final boolean visitors;

	/** Why BoringSSL is not to be used, whatever the bundle. */
	private volatile @Nullable String ruledOut;

	private final Supplier<SslBundle> first;

	/** Whether anything looks at those certificates, which may become so at any time. */
	private final BooleanSupplier usesVisitors;

	private volatile @Nullable Loaded loaded;

	/** The bundle is asked for by {@link #open}, or else for the first connection. */
	public SslEngines(String name, Supplier<SslBundle> bundle, ServerProperties.Ssl ssl, boolean visitors,
			BooleanSupplier usesVisitors) {
		this.name = name;
		this.first = bundle;
		this.clientAuth = ssl.clientAuth();
		this.visitors = visitors && this.clientAuth != ServerProperties.ClientAuth.NEED;
		this.usesVisitors = () -> ssl.clientAuth() != ServerProperties.ClientAuth.NONE
				|| (visitors && usesVisitors.getAsBoolean());
		this.ruledOut = ssl.boringssl() ? null : "ssl.boringssl is false";
	}

	/** Throws if the bundle cannot be had or used. */
	public void open() {
		loaded();
	}

	private synchronized Loaded loaded() {
		Loaded loaded = this.loaded;
		if (loaded == null) {
			loaded = load(this.first.get());
			this.loaded = loaded;
		}
		return loaded;
	}

	public void reload(SslBundle bundle) {
		replace(load(bundle));
	}

	/** An engine must not be made from native memory that has just been freed. */
	private synchronized void replace(@Nullable Loaded next) {
		Loaded last = this.loaded;
		if (last != null && last.boringSsl() != null) {
			last.boringSsl().close();
		}
		this.loaded = next;
	}

	private Loaded load(SslBundle bundle) {
		Assert.state(bundle.getStores().getKeyStore() != null,
				() -> "SSL bundle '" + this.name + "' has no certificate and key");
		// The JVM's own trust store would let in anyone with a certificate from a public
		// CA.
		Assert.state(this.clientAuth == ServerProperties.ClientAuth.NONE || bundle.getStores().getTrustStore() != null,
				() -> "SSL bundle '" + this.name + "' needs a trust store to check client certificates");
		SslManagerBundle given = bundle.getManagers();
		// Where no certificate is asked for, that store would only take memory.
		SslManagerBundle managers = (this.visitors || this.clientAuth == ServerProperties.ClientAuth.NONE)
				? SslManagerBundle.of(given.getKeyManagerFactory(),
						SslManagerBundle.from(new AnyClientCertificate()).getTrustManagerFactory())
				: given;
		SSLContext jdk = managers.createSslContext(bundle.getProtocol());
		jdk.getServerSessionContext().setSessionCacheSize(BoringSsl.MAX_SESSIONS);
		boolean checksLater = this.visitors && this.clientAuth == ServerProperties.ClientAuth.WANT;
		X509TrustManager trust = checksLater ? (X509TrustManager) given.getTrustManagers()[0] : null;
		SSLEngine model;
		try {
			model = configure(jdk.createSSLEngine(), bundle.getOptions());
			model.beginHandshake();
		}
		catch (IllegalArgumentException | SSLException ex) {
			throw new IllegalStateException(
					"SSL bundle '" + this.name + "' has ciphers or protocols that cannot be used: " + ex.getMessage(),
					ex);
		}
		return new Loaded(jdk, boringSsl(bundle, managers, model), bundle.getOptions(), trust);
	}

	private @Nullable BoringSsl boringSsl(SslBundle bundle, SslManagerBundle managers, SSLEngine model) {
		String obstacle;
		try {
			obstacle = (this.ruledOut != null) ? this.ruledOut
					: (this.usesVisitors.getAsBoolean()
							? "clients' certificates are used here, and BoringSSL takes none that is Ed25519 or P-521"
							: BoringSsl.obstacle(bundle, model));
			if (obstacle == null) {
				BoringSsl boringSsl = new BoringSsl(managers, model);
				logger.info("TLS with '" + this.name + "' uses BoringSSL");
				return boringSsl;
			}
		}
		catch (KeyStoreException | SSLException | RuntimeException ex) {
			obstacle = "BoringSSL failed (" + ex + ")";
		}
		logger.info("TLS with '" + this.name + "' uses the JDK's engine: " + obstacle);
		return null;
	}

	@Override
	public synchronized SSLEngine get() {
		Loaded loaded = loaded();
		BoringSsl boringSsl = loaded.boringSsl();
		return configure((boringSsl != null && !this.usesVisitors.getAsBoolean()) ? boringSsl.newEngine()
				: loaded.jdk().createSSLEngine(), loaded.options());
	}

	private SSLEngine configure(SSLEngine engine, SslOptions options) {
		engine.setUseClientMode(false);
		if (options.getCiphers() != null) {
			engine.setEnabledCipherSuites(options.getCiphers());
		}
		if (options.getEnabledProtocols() != null) {
			engine.setEnabledProtocols(options.getEnabledProtocols());
		}
		if (this.clientAuth == ServerProperties.ClientAuth.NEED) {
			engine.setNeedClientAuth(true);
		}
		else {
			engine.setWantClientAuth(this.visitors || this.clientAuth == ServerProperties.ClientAuth.WANT);
		}
		return engine;
	}

	/** These engines may let in any certificate, so that having one proves nothing. */
	boolean isTrusted(X509Certificate[] chain) {
		X509TrustManager trust = loaded().trust();
		if (trust == null) {
			return !this.visitors;
		}
		try {
			trust.checkClientTrusted(chain, chain[0].getPublicKey().getAlgorithm());
			return true;
		}
		catch (CertificateException ex) {
			return false;
		}
	}

	/** Frees the native memory. Any later engine is the JDK's. */
	@Override
	public synchronized void close() {
		this.ruledOut = "the server has stopped";
		Loaded last = this.loaded;
		replace((last != null) ? new Loaded(last.jdk(), null, last.options(), last.trust()) : null);
	}

	private record Loaded(SSLContext jdk, @Nullable BoringSsl boringSsl, SslOptions options,
			@Nullable X509TrustManager trust) {
	}

}
