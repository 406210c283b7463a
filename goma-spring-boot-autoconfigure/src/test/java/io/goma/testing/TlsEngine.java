package io.goma.testing;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;

import io.goma.internal.tls.BoringSsl;
import org.springframework.boot.ssl.SslBundle;

/** The two engines that a server may have. */
public enum TlsEngine {

	JDK, BORINGSSL;

	/** The engines for a builder. They last as long as the JVM. */
	private static final Map<TlsEngine, Supplier<SSLEngine>> suppliers = new ConcurrentHashMap<>();

	/** The setting that gives an application this engine. */
	public String property() {
		return "goma.server.ssl.boringssl=" + (this == BORINGSSL);
	}

	/** Engines that present the certificate "server". */
	public Supplier<SSLEngine> server() {
		return suppliers.computeIfAbsent(this, TlsEngine::supplier);
	}

	private Supplier<SSLEngine> supplier() {
		SslBundle bundle = Certificates.bundle("server", null);
		SSLContext jdk = bundle.createSslContext();
		try {
			return (this == JDK) ? jdk::createSSLEngine
					: new BoringSsl(bundle.getManagers(), jdk.createSSLEngine())::newEngine;
		}
		catch (SSLException ex) {
			throw new IllegalStateException(ex);
		}
	}

}
