package io.goma;

import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Who a client claims to be: either a user name and password from a {@link Form} or from
 * HTTP Basic authentication, or a TLS client certificate that the server's trust store
 * accepted. A password has not been checked, so test it with {@link #matches}.
 *
 * @since 0.1.0
 * @see GopherRequest#credentials()
 */
public final class Credentials {

	private final String user;

	private final @Nullable String password;

	private final @Nullable X509Certificate certificate;

	private Credentials(String user, @Nullable String password, @Nullable X509Certificate certificate) {
		this.user = user;
		this.password = password;
		this.certificate = certificate;
	}

	/**
	 * Creates credentials from a user name and password, for example for a unit test.
	 * @param password the password that the client gave, in plain text
	 * @return credentials with no certificate
	 */
	public static Credentials of(String user, String password) {
		return new Credentials(user, password, null);
	}

	/**
	 * Creates credentials from a client certificate.
	 * @param certificate a certificate that the caller has already verified, since this
	 * method does not
	 * @return credentials with no password, whose user is the certificate's subject
	 */
	public static Credentials of(X509Certificate certificate) {
		return new Credentials(certificate.getSubjectX500Principal().getName(), null, certificate);
	}

	/**
	 * Returns the name that the client claims. Anyone can type any name, so trust it only
	 * together with the right password or a {@link #certificate() certificate}.
	 * @return the user name, or the certificate's subject, such as {@code CN=reader}
	 */
	public String user() {
		return this.user;
	}

	/**
	 * Returns the password that the client gave. To check it, prefer {@link #matches}.
	 * @return the password in plain text, or empty if these credentials are a certificate
	 */
	public Optional<String> password() {
		return Optional.ofNullable(this.password);
	}

	/**
	 * Returns the verified certificate of the client.
	 * @return the certificate, or empty if these credentials are a user name and password
	 */
	public Optional<X509Certificate> certificate() {
		return Optional.ofNullable(this.certificate);
	}

	/**
	 * Checks these credentials against a known user name and password. The time that this
	 * takes reveals nothing about the expected values.
	 * @param user the expected name, which is case-sensitive
	 * @return {@code true} if both are equal, and always {@code false} for a certificate
	 */
	public boolean matches(String user, String password) {
		if (this.password == null) {
			return false;
		}
		boolean sameUser = same(this.user, user);
		boolean samePassword = same(this.password, password);
		return sameUser && samePassword;
	}

	/** The time that isEqual takes depends on its first argument alone. */
	private static boolean same(String offered, String secret) {
		return MessageDigest.isEqual(offered.getBytes(UTF_8), secret.getBytes(UTF_8));
	}

	/**
	 * Returns a text that is safe to log.
	 * @return a fixed text with neither the user name nor the password
	 */
	@Override
	public String toString() {
		return "Credentials[hidden]";
	}

}
