package io.goma.internal.tls;

import java.nio.file.Path;
import java.security.KeyStoreException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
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
import org.springframework.boot.ssl.SslBundles;
import org.springframework.boot.ssl.SslManagerBundle;
import org.springframework.boot.ssl.SslOptions;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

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

	private volatile Loaded loaded;

	public SslEngines(String name, SslBundle bundle, ServerProperties.Ssl ssl, boolean visitors,
			BooleanSupplier usesVisitors) {
		this.name = name;
		this.clientAuth = ssl.clientAuth();
		this.visitors = visitors && this.clientAuth != ServerProperties.ClientAuth.NEED;
		this.ruledOut = !ssl.boringssl() ? "ssl.boringssl is false"
				: ((this.clientAuth != ServerProperties.ClientAuth.NONE || (visitors && usesVisitors.getAsBoolean()))
						? "clients' certificates are used here, and BoringSSL takes none that is Ed25519 or P-521"
						: null);
		Assert.state(bundle.getStores().getKeyStore() != null,
				() -> "SSL bundle '" + name + "' has no certificate and key");
		// The JVM's own trust store would let in anyone with a certificate from a public
		// CA.
		Assert.state(this.clientAuth == ServerProperties.ClientAuth.NONE || bundle.getStores().getTrustStore() != null,
				() -> "SSL bundle '" + name + "' needs a trust store to check client certificates");
		this.loaded = load(bundle);
	}

	/**
	 * The engines that a listener's properties describe, or null if it has no TLS.
	 * @param selfSigned gives the certificate for a directory
	 * @param visitors whether clients are asked for certificates of their own making
	 * @param usesVisitors whether anything looks at those
	 */
	public static @Nullable SslEngines of(ServerProperties server, Supplier<SslBundles> bundles,
			Function<Path, SslBundle> selfSigned, boolean visitors, BooleanSupplier usesVisitors) {
		String bundle = server.ssl().bundle();
		String directory = server.ssl().selfSigned();
		if (StringUtils.hasText(directory)) {
			Assert.state(!StringUtils.hasText(bundle), "Set ssl.bundle or ssl.self-signed, not both");
			return new SslEngines("self-signed", selfSigned.apply(Path.of(directory).toAbsolutePath()), server.ssl(),
					visitors, usesVisitors);
		}
		if (!StringUtils.hasText(bundle)) {
			return null;
		}
		SslEngines engines = new SslEngines(bundle, bundles.get().getBundle(bundle), server.ssl(), visitors,
				usesVisitors);
		bundles.get().addBundleUpdateHandler(bundle, engines::reload);
		return engines;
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
			obstacle = (this.ruledOut != null) ? this.ruledOut : BoringSsl.obstacle(bundle, model);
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
		this.ruledOut = "the server has stopped";
		replace(new Loaded(this.loaded.jdk(), null, this.loaded.options(), this.loaded.trust()));
	}

	private record Loaded(SSLContext jdk, @Nullable BoringSsl boringSsl, SslOptions options,
			@Nullable X509TrustManager trust) {
	}

}
