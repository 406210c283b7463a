package io.goma.internal.tls;

import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.util.Assert;
import org.springframework.util.function.ThrowingSupplier;

/** A server's private key with its certificates, its own first. */
record PemKey(PrivateKey key, List<X509Certificate> chain) {

	/** Throws {@link IllegalStateException} with the reason if the two cannot be used. */
	static PemKey of(String certificates, String key) {
		List<X509Certificate> chain = PemContent.of(certificates).getCertificates();
		PrivateKey secret = PemContent.of(key).getPrivateKey();
		Assert.state(secret != null, "it has no key");
		Assert.state(ThrowingSupplier.of(() -> isPair(secret, chain.get(0))).get(IllegalStateException::new),
				"its key is not its certificate's");
		return new PemKey(secret, chain);
	}

	private static boolean isPair(PrivateKey key, X509Certificate certificate) throws GeneralSecurityException {
		Signature signature = Signature.getInstance(switch (key.getAlgorithm()) {
			case "EC" -> "SHA256withECDSA";
			case "RSA", "DSA" -> "SHA256with" + key.getAlgorithm();
			case "RSASSA-PSS" -> "SHA256withRSA";
			default -> key.getAlgorithm();
		});
		// The JDK cannot verify an Ed25519 signature of nothing.
		byte[] message = certificate.getEncoded();
		signature.initSign(key);
		signature.update(message);
		byte[] signed = signature.sign();
		try {
			signature.initVerify(certificate.getPublicKey());
			signature.update(message);
			return signature.verify(signed);
		}
		catch (InvalidKeyException | SignatureException ex) {
			return false;
		}
	}

	SslBundle bundle() {
		return SslBundle.of(new PemSslStoreBundle(PemSslStore.of(this.chain, this.key), null));
	}

	Instant end() {
		return this.chain.get(0).getNotAfter().toInstant();
	}

	List<String> hosts() {
		return CertifiedHosts.of(this.chain.get(0)).names();
	}

	boolean isFor(String host) {
		return CertifiedHosts.of(this.chain.get(0)).include(host);
	}

}
