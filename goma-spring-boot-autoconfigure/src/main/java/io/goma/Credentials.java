package io.goma;

import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Who a client says it is: a user and password from HTTP Basic or a form, or a TLS client
 * certificate that the server's trust store accepted.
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

	/** Returns the credentials of a user and password. */
	public static Credentials of(String user, String password) {
		return new Credentials(user, password, null);
	}

	/** Returns the credentials of a verified certificate. */
	public static Credentials of(X509Certificate certificate) {
		return new Credentials(certificate.getSubjectX500Principal().getName(), null, certificate);
	}

	/**
	 * The user's name, or the certificate's subject, such as {@code CN=reader}. Anyone
	 * can type any name: trust it only with the right password or a
	 * {@link #certificate()}.
	 */
	public String user() {
		return this.user;
	}

	/** The password, unless these credentials are a certificate. */
	public Optional<String> password() {
		return Optional.ofNullable(this.password);
	}

	/** The verified certificate, unless these credentials are a password. */
	public Optional<X509Certificate> certificate() {
		return Optional.ofNullable(this.certificate);
	}

	/** Whether these are the given user and password, compared in constant time. */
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

	@Override
	public String toString() {
		return "Credentials[hidden]";
	}

}
