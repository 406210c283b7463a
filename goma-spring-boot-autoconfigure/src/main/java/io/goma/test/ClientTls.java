package io.goma.test;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;

import io.goma.Visitor;
import io.goma.internal.tls.Keytool;
import io.goma.internal.tls.TlsSession;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The TLS of a tester, which trusts any server.
 *
 * @param visitor the holder of the certificate that it shows, if it shows one
 */
record ClientTls(SSLSocketFactory sockets, @Nullable Visitor visitor) {

	private static final Map<String, ClientTls> holders = new ConcurrentHashMap<>();

	static ClientTls anonymous() {
		return new ClientTls(sockets(null), null);
	}

	/** A name has one certificate for as long as the JVM runs. */
	static ClientTls showing(String name) {
		return holders.computeIfAbsent(name, ClientTls::generate);
	}

	private static ClientTls generate(String name) {
		KeyStore.PrivateKeyEntry key = Keytool.temporary(name);
		try {
			return new ClientTls(sockets(keyManagers(key)), TlsSession.visitor((X509Certificate) key.getCertificate()));
		}
		catch (IOException | GeneralSecurityException ex) {
			throw new IllegalStateException(ex);
		}
	}

	private static KeyManager[] keyManagers(KeyStore.PrivateKeyEntry key) throws IOException, GeneralSecurityException {
		KeyStore store = KeyStore.getInstance("PKCS12");
		store.load(null, null);
		store.setKeyEntry("key", key.getPrivateKey(), new char[0], key.getCertificateChain());
		KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
		factory.init(store, new char[0]);
		return factory.getKeyManagers();
	}

	private static SSLSocketFactory sockets(KeyManager @Nullable [] keys) {
		try {
			SSLContext context = SSLContext.getInstance("TLS");
			context.init(keys, InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
			return context.getSocketFactory();
		}
		catch (GeneralSecurityException ex) {
			throw new IllegalStateException(ex);
		}
	}

}
