package io.goma.internal.tls;

import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import io.goma.internal.client.CertificateNames;
import io.goma.internal.flow.VirtualHosts;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.util.function.ThrowingSupplier;

/**
 * The hosts that a certificate is for.
 *
 * @param names each may start with a star
 */
public record CertifiedHosts(List<String> names) {

	/** The kinds of alternative name that are hosts and addresses. */
	private static final Set<Integer> HOSTS = Set.of(2, 7);

	static CertifiedHosts of(X509Certificate certificate) {
		Collection<List<?>> others = ThrowingSupplier
			.of(() -> Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.<List<?>>of()))
			.get();
		return new CertifiedHosts(
				Stream
					.concat(CertificateNames.commonName(certificate.getSubjectX500Principal().getName()).stream(),
							others.stream()
								.filter((name) -> HOSTS.contains(name.get(0)))
								.map((name) -> String.valueOf(name.get(1))))
					.map(VirtualHosts::normal)
					.distinct()
					.toList());
	}

	/** Those of all the certificates in a bundle's key store. */
	public static CertifiedHosts of(SslBundle bundle) {
		KeyStore store = bundle.getStores().getKeyStore();
		List<String> names = new ArrayList<>();
		try {
			for (String alias : (store != null) ? Collections.list(store.aliases()) : List.<String>of()) {
				if (Objects.requireNonNull(store).getCertificate(alias) instanceof X509Certificate certificate) {
					names.addAll(of(certificate).names());
				}
			}
		}
		catch (KeyStoreException ex) {
			throw new IllegalStateException(ex);
		}
		return new CertifiedHosts(names);
	}

	public boolean include(String host) {
		String name = VirtualHosts.normal(host);
		return this.names.contains(name) || this.names.contains(name.replaceFirst("^[^.]*", "*"));
	}

}
