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

	/** Creates credentials from a user name and a password in plain text. */
	public static Credentials of(String user, String password) {
		return new Credentials(user, password, null);
	}

	/** Creates credentials from a certificate that the caller has verified. */
	public static Credentials of(X509Certificate certificate) {
		return new Credentials(certificate.getSubjectX500Principal().getName(), null, certificate);
	}

	/**
	 * Returns the user name, or the certificate's subject such as {@code CN=reader}.
	 * Anyone can type any name, so trust it only with the right password or a
	 * certificate.
	 */
	public String user() {
		return this.user;
	}

	/** Returns the password in plain text. To check it, prefer {@link #matches}. */
	public Optional<String> password() {
		return Optional.ofNullable(this.password);
	}

	/** Returns the verified certificate, unless these are a name and a password. */
	public Optional<X509Certificate> certificate() {
		return Optional.ofNullable(this.certificate);
	}

	/**
	 * Returns whether the name and the password are exactly these, in a time that reveals
	 * nothing about them. A certificate never matches.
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

	/** Returns a text with neither the name nor the password, for a log. */
	@Override
	public String toString() {
		return "Credentials[hidden]";
	}

}
