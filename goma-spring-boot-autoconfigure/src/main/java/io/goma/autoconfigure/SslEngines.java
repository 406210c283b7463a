package io.goma.autoconfigure;

import java.security.KeyStoreException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.Supplier;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.X509TrustManager;

import io.goma.internal.config.GomaProperties;
import io.goma.internal.transport.BoringSsl;
import io.goma.internal.transport.UnverifiedCertificates;
import io.goma.server.GopherServer;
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
final class SslEngines implements Supplier<SSLEngine>, UnverifiedCertificates, AutoCloseable {

	private static final Log logger = LogFactory.getLog(GopherServer.class);

	private final String name;

	private final GomaProperties.ClientAuth clientAuth;

	/** Whether clients are asked for certificates of their own making. */
	private final boolean visitors;

	private volatile boolean mayUseBoringSsl;

	private volatile Loaded loaded;

	SslEngines(String name, SslBundle bundle, GomaProperties.Ssl ssl, boolean visitors) {
		this.name = name;
		this.clientAuth = ssl.clientAuth();
		this.visitors = visitors && this.clientAuth != GomaProperties.ClientAuth.NEED;
		this.mayUseBoringSsl = ssl.boringssl();
		Assert.state(bundle.getStores().getKeyStore() != null,
				() -> "SSL bundle '" + name + "' has no certificate and key");
		// The JVM's own trust store would let in anyone with a certificate from a public
		// CA.
		Assert.state(this.clientAuth == GomaProperties.ClientAuth.NONE || bundle.getStores().getTrustStore() != null,
				() -> "SSL bundle '" + name + "' needs a trust store to check client certificates");
		this.loaded = load(bundle);
	}

	void reload(SslBundle bundle) {
		replace(load(bundle));
	}

	/** An engine must not be made from native memory that has just been freed. */
	private synchronized void replace(Loaded next) {
		if (this.loaded.boringSsl() != null) {
			this.loaded.boringSsl().close();
		}
		this.loaded = next;
	}

	private Loaded load(SslBundle bundle) {
		SslManagerBundle given = bundle.getManagers();
		SslManagerBundle managers = this.visitors ? SslManagerBundle.of(given.getKeyManagerFactory(),
				SslManagerBundle.from(new AnyClientCertificate()).getTrustManagerFactory()) : given;
		SSLContext jdk = managers.createSslContext(bundle.getProtocol());
		jdk.getServerSessionContext().setSessionCacheSize(BoringSsl.MAX_SESSIONS);
		boolean checksLater = this.visitors && this.clientAuth == GomaProperties.ClientAuth.WANT;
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
			obstacle = this.mayUseBoringSsl ? BoringSsl.obstacle(bundle, model) : "ssl.boringssl is false";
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
		BoringSsl boringSsl = this.loaded.boringSsl();
		return configure((boringSsl != null) ? boringSsl.newEngine() : this.loaded.jdk().createSSLEngine(),
				this.loaded.options());
	}

	private SSLEngine configure(SSLEngine engine, SslOptions options) {
		engine.setUseClientMode(false);
		if (options.getCiphers() != null) {
			engine.setEnabledCipherSuites(options.getCiphers());
		}
		if (options.getEnabledProtocols() != null) {
			engine.setEnabledProtocols(options.getEnabledProtocols());
		}
		if (this.clientAuth == GomaProperties.ClientAuth.NEED) {
			engine.setNeedClientAuth(true);
		}
		else {
			engine.setWantClientAuth(this.visitors || this.clientAuth == GomaProperties.ClientAuth.WANT);
		}
		return engine;
	}

	@Override
	public boolean isTrusted(X509Certificate[] chain) {
		X509TrustManager trust = this.loaded.trust();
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
		this.mayUseBoringSsl = false;
		replace(new Loaded(this.loaded.jdk(), null, this.loaded.options(), this.loaded.trust()));
	}

	private record Loaded(SSLContext jdk, @Nullable BoringSsl boringSsl, SslOptions options,
			@Nullable X509TrustManager trust) {
	}

}
