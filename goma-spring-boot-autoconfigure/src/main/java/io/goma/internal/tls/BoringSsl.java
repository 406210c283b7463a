package io.goma.internal.tls;

import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.X509KeyManager;

import io.goma.internal.text.OptionalLibrary;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.OpenSsl;
import io.netty.handler.ssl.OpenSslCachingX509KeyManagerFactory;
import io.netty.handler.ssl.OpenSslContextOption;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.netty.handler.ssl.SupportedCipherSuiteFilter;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslManagerBundle;

/**
 * Makes Netty's BoringSSL engines for one certificate. They and it hold native memory: an
 * engine until it is released, and this until it is closed and its last engine has gone.
 */
public final class BoringSsl implements AutoCloseable {

	private static final Set<String> PROTOCOLS = Set.of("TLSv1.2", "TLSv1.3");

	private static final Set<String> KEYS = Set.of("RSA", "EC");

	/** These are on offer whatever BoringSSL is told. */
	private static final List<String> TLS_13_CIPHERS = List.of("TLS_AES_128_GCM_SHA256", "TLS_AES_256_GCM_SHA384",
			"TLS_CHACHA20_POLY1305_SHA256");

	/** The JDK's own limit. */
	private static final int MAX_CLIENT_CHAIN = 32 * 1024;

	/**
	 * For TLS 1.2, each with its client's chain. TLS 1.3 leaves its state with the
	 * client.
	 */
	static final int MAX_SESSIONS = 512;

	private final SslContext context;

	/**
	 * Takes the protocols and ciphers from an engine of the JDK's, so that the JVM's
	 * security settings hold for both.
	 */
	public BoringSsl(SslManagerBundle managers, SSLEngine jdk) throws SSLException {
		this.context = SslContextBuilder
			// Netty otherwise parses the key again for each handshake.
			.forServer(new OpenSslCachingX509KeyManagerFactory(managers.getKeyManagerFactory()))
			.trustManager(managers.getTrustManagerFactory())
			.sslProvider(SslProvider.OPENSSL_REFCNT)
			.protocols(jdk.getEnabledProtocols())
			.ciphers(List.of(jdk.getEnabledCipherSuites()), SupportedCipherSuiteFilter.INSTANCE)
			.sessionCacheSize(MAX_SESSIONS)
			.option(OpenSslContextOption.MAX_CERTIFICATE_LIST_BYTES, MAX_CLIENT_CHAIN)
			.build();
	}

	/**
	 * Returns why it cannot serve a bundle as the JDK's engine would, or null if it can.
	 */
	static @Nullable String obstacle(SslBundle bundle, SSLEngine jdk) throws KeyStoreException {
		if (!OptionalLibrary.BORINGSSL.isPresent(OpenSsl.class.getClassLoader())) {
			return OptionalLibrary.BORINGSSL.coordinates() + ", which is faster, is not on the class path";
		}
		if (!OpenSsl.isAvailable()) {
			return "BoringSSL did not load (" + OpenSsl.unavailabilityCause().getMessage() + ")";
		}
		if (!OpenSsl.versionString().equals("BoringSSL")) {
			return "Netty has loaded " + OpenSsl.versionString() + " in place of BoringSSL";
		}
		if (bundle.getOptions().getCiphers() != null
				|| !List.of(jdk.getEnabledCipherSuites()).containsAll(TLS_13_CIPHERS)) {
			return "the ciphers are restricted, and BoringSSL's for TLS 1.3 are fixed";
		}
		if (!PROTOCOLS.containsAll(List.of(jdk.getEnabledProtocols()))) {
			return "a protocol older than TLS 1.2 is enabled";
		}

		return hasUsableKeys(bundle) ? null : "BoringSSL needs an RSA or EC key that it can read";
	}

	private static boolean hasUsableKeys(SslBundle bundle) throws KeyStoreException {
		if (!(bundle.getManagers().getKeyManagers()[0] instanceof X509KeyManager manager)) {
			return false;
		}
		List<PrivateKey> keys = Collections.list(Objects.requireNonNull(bundle.getStores().getKeyStore()).aliases())
			.stream()
			.map(manager::getPrivateKey)
			.filter(Objects::nonNull)
			.toList();
		return !keys.isEmpty()
				&& keys.stream().allMatch((key) -> KEYS.contains(key.getAlgorithm()) && key.getEncoded() != null);
	}

	public SSLEngine newEngine() {
		return this.context.newEngine(ByteBufAllocator.DEFAULT);
	}

	@Override
	public void close() {
		ReferenceCountUtil.release(this.context);
	}

}
