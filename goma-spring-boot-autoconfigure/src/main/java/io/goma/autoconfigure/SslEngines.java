package io.goma.autoconfigure;

import java.util.function.Supplier;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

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
		this.loaded = new Loaded(bundle);
		bundles.addBundleUpdateHandler(name, (updated) -> this.loaded = new Loaded(updated));
	}

	@Override
	public SSLEngine get() {
		Loaded loaded = this.loaded;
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
