package io.goma.internal.client;

import java.util.Optional;

import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;

/** Reads the name of a certificate's holder. */
public final class CertificateNames {

	private CertificateNames() {
	}

	/** The most specific common name in a subject that is written as RFC 2253 says. */
	public static Optional<String> commonName(String subject) {
		try {
			return new LdapName(subject).getRdns()
				.stream()
				.filter((part) -> part.getType().equalsIgnoreCase("CN"))
				.map(Rdn::getValue)
				.filter(String.class::isInstance)
				.map(String.class::cast)
				.reduce((outer, inner) -> inner);
		}
		catch (InvalidNameException | IllegalArgumentException ex) {
			return Optional.empty();
		}
	}

}
