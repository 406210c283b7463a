package io.goma;

import java.security.cert.X509Certificate;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

/**
 * The holder of the TLS certificate that a client has shown. The Gemini protocol has no
 * passwords or cookies, so its users make a certificate in their client and show it with
 * each request.
 *
 * <pre class="code">
 * &#064;GopherResource("/garden")
 * String garden(Visitor visitor) {
 *     int visits = counts.merge(visitor.fingerprint(), 1, Integer::sum);
 *     return "Hello " + visitor.name() + ", this is visit " + visits;
 * }
 * </pre>
 * <p>
 * A handler method that takes a {@code Visitor} is not called without a certificate: a
 * Gemini client is asked for one, and other clients are refused. Take an
 * {@code Optional<Visitor>} to serve clients without a certificate too.
 * <p>
 * Anyone can make a certificate, so it proves only that this is the same visitor as
 * before. A visitor is not logged in to Spring Security.
 *
 * @since 0.3.0
 * @see GopherRequest#visitor()
 */
public final class Visitor {

	/** X.509's own limit for a common name. */
	private static final int MAX_NAME = 64;

	private final String fingerprint;

	private final String name;

	private final @Nullable X509Certificate certificate;

	private Visitor(String fingerprint, String name, @Nullable X509Certificate certificate) {
		this.certificate = certificate;
		this.fingerprint = fingerprint;
		this.name = name;
	}

	/**
	 * Creates a visitor, for example to call a handler method in a unit test.
	 * @param fingerprint the text that identifies the visitor. Its format is not checked
	 * @param name the visitor's name, which may be empty. It is cut to 64 characters,
	 * control characters become spaces, and surrounding white space is removed
	 */
	public static Visitor of(String fingerprint, String name) {
		StringBuilder plain = new StringBuilder();
		name.codePoints().limit(MAX_NAME).forEach((c) -> plain.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
		return new Visitor(fingerprint, plain.toString().strip(), null);
	}

	/**
	 * Returns the same visitor with the certificate that they have shown.
	 * @since 0.4.0
	 */
	public Visitor withCertificate(X509Certificate certificate) {
		return new Visitor(this.fingerprint, this.name, certificate);
	}

	/**
	 * Returns the visitor's certificate, which nobody has verified. It is empty for a
	 * visitor that a test has made up.
	 * @since 0.4.0
	 */
	public Optional<X509Certificate> certificate() {
		return Optional.ofNullable(this.certificate);
	}

	/** Returns the certificate's SHA-256 in lower-case hexadecimal, an account's key. */
	public String fingerprint() {
		return this.fingerprint;
	}

	/**
	 * Returns the certificate's common name, of up to 64 characters, or an empty string.
	 * Nobody has verified it, so use it only for display.
	 */
	public String name() {
		return this.name;
	}

	/** Compares the fingerprints alone. */
	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof Visitor visitor && this.fingerprint.equals(visitor.fingerprint);
	}

	@Override
	public int hashCode() {
		return this.fingerprint.hashCode();
	}

	@Override
	public String toString() {
		return "Visitor[" + this.fingerprint + "]";
	}

}
