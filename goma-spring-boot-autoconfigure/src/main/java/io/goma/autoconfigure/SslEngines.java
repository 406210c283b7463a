package io.goma.autoconfigure;

import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.ssl.SslOptions;
import org.springframework.util.Assert;

/**
 * Makes TLS engines from an SSL bundle, and from its new certificate once that is
 * reloaded.
 */
final class SslEngines implements Supplier<SSLEngine> {

	private final GomaProperties.ClientAuth clientAuth;

	private volatile Loaded loaded;

	SslEngines(SslBundles bundles, String name, GomaProperties.ClientAuth clientAuth) {
		this.clientAuth = clientAuth;
		SslBundle bundle = bundles.getBundle(name);
		Assert.state(bundle.getStores().getKeyStore() != null,
				() -> "SSL bundle '" + name + "' has no certificate and key");
		// The JVM's own trust store would let in anyone with a certificate from a public
		// CA.
		Assert.state(clientAuth == GomaProperties.ClientAuth.NONE || bundle.getStores().getTrustStore() != null,
				() -> "SSL bundle '" + name + "' needs a trust store to check client certificates");
		this.loaded = load(name, bundle);
		bundles.addBundleUpdateHandler(name, (updated) -> this.loaded = load(name, updated));
	}

	private Loaded load(String name, SslBundle bundle) {
		Loaded loaded = new Loaded(bundle);
		try {
			engine(loaded).beginHandshake();
			return loaded;
		}
		catch (IllegalArgumentException | SSLException ex) {
			throw new IllegalStateException(
					"SSL bundle '" + name + "' has ciphers or protocols that cannot be used: " + ex.getMessage(), ex);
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
			engine.setWantClientAuth(this.clientAuth == GomaProperties.ClientAuth.WANT);
		}
		return engine;
	}

	private record Loaded(SSLContext context, SslOptions options) {

		Loaded(SslBundle bundle) {
			this(bundle.createSslContext(), bundle.getOptions());
		}

	}

}
