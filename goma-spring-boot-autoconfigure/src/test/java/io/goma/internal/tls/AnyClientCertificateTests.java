package io.goma.internal.tls;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.stream.Stream;
import javax.net.ssl.SSLEngine;

import io.goma.testing.Certificates;
import io.netty.handler.ssl.util.LazyX509Certificate;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatNoException;

class AnyClientCertificateTests {

	@Test
	void aCertificateThatJavaCannotReadEndsTheHandshake() throws Exception {
		byte[] sound = Certificates.bundle("visitor", null)
			.getStores()
			.getKeyStore()
			.getCertificate("visitor")
			.getEncoded();
		assertThatNoException().isThrownBy(() -> check(sound));
		assertThatExceptionOfType(CertificateException.class).isThrownBy(() -> check(sound, Arrays.copyOf(sound, 100)));
	}

	private static void check(byte[]... chain) throws CertificateException {
		new AnyClientCertificate().checkClientTrusted(
				Stream.of(chain).map(LazyX509Certificate::new).toArray(X509Certificate[]::new), "EC", (SSLEngine) null);
	}

}
