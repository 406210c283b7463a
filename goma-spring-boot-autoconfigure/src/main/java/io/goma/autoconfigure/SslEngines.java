package io.goma.autoconfigure;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.X509TrustManager;

import io.goma.internal.transport.UnverifiedCertificates;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslManagerBundle;
import org.springframework.boot.ssl.SslOptions;
import org.springframework.util.Assert;

/**
 * Makes TLS engines from an SSL bundle, and from its new certificate once that is
 * reloaded.
 */
final class SslEngines implements Supplier<SSLEngine>, UnverifiedCertificates {

	private final String name;

	private final GomaProperties.ClientAuth clientAuth;

	/** Whether clients are asked for certificates of their own making. */
	private final boolean visitors;

	private volatile Loaded loaded;

	SslEngines(String name, SslBundle bundle, GomaProperties.ClientAuth clientAuth, boolean visitors) {
		this.name = name;
		this.clientAuth = clientAuth;
		this.visitors = visitors && clientAuth != GomaProperties.ClientAuth.NEED;
		Assert.state(bundle.getStores().getKeyStore() != null,
				() -> "SSL bundle '" + name + "' has no certificate and key");
		// The JVM's own trust store would let in anyone with a certificate from a public
		// CA.
		Assert.state(clientAuth == GomaProperties.ClientAuth.NONE || bundle.getStores().getTrustStore() != null,
				() -> "SSL bundle '" + name + "' needs a trust store to check client certificates");
		this.loaded = load(bundle);
	}

	void reload(SslBundle bundle) {
		this.loaded = load(bundle);
	}

	private Loaded load(SslBundle bundle) {
		boolean checksLater = this.visitors && this.clientAuth == GomaProperties.ClientAuth.WANT;
		Loaded loaded = new Loaded(
				(this.visitors
						? SslManagerBundle.of(bundle.getManagers().getKeyManagerFactory(),
								SslManagerBundle.from(new AnyClientCertificate()).getTrustManagerFactory())
						: bundle.getManagers())
					.createSslContext(bundle.getProtocol()),
				bundle.getOptions(),
				checksLater ? (X509TrustManager) bundle.getManagers().getTrustManagers()[0] : null);
		try {
			engine(loaded).beginHandshake();
			return loaded;
		}
		catch (IllegalArgumentException | SSLException ex) {
			throw new IllegalStateException(
					"SSL bundle '" + this.name + "' has ciphers or protocols that cannot be used: " + ex.getMessage(),
					ex);
		}
	}

	@Override
	public SSLEngine get() {
		return engine(this.loaded);
	}

	private SSLEngine engine(Loaded loaded) {
		SSLEngine engine = loaded.context().createSSLEngine();
		engine.setUseClientMode(false);
		if (loaded.options().getCiphers() != null) {
			engine.setEnabledCipherSuites(loaded.options().getCiphers());
		}
		if (loaded.options().getEnabledProtocols() != null) {
			engine.setEnabledProtocols(loaded.options().getEnabledProtocols());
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

	private record Loaded(SSLContext context, SslOptions options, @Nullable X509TrustManager trust) {

	}

}
