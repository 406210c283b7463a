package io.goma;

import org.jspecify.annotations.Nullable;

/**
 * Whoever holds the certificate that a client has shown. Gemini's visitors make their own
 * certificates, so this proves only that they are the same as before. It is no Spring
 * Security login.
 *
 * <pre class="code">
 * &#064;GopherResource("/garden")
 * String garden(Visitor visitor) {
 *     return gardens.of(visitor.fingerprint()).describe();
 * }
 * </pre>
 *
 * A handler method that takes one is not called without it, and a Gemini client is asked
 * for a certificate. An {@code Optional<Visitor>} asks for nothing.
 *
 * @since 0.3.0
 */
public final class Visitor {

	/** X.509's own limit for a common name. */
	private static final int MAX_NAME = 64;

	private final String fingerprint;

	private final String name;

	private Visitor(String fingerprint, String name) {
		this.fingerprint = fingerprint;
		this.name = name;
	}

	/**
	 * Makes a visitor, to call a handler method in a unit test for example.
	 * @param fingerprint what tells this visitor from others
	 * @param name what the visitor wants to be called
	 * @return the visitor
	 */
	public static Visitor of(String fingerprint, String name) {
		StringBuilder plain = new StringBuilder();
		name.codePoints().limit(MAX_NAME).forEach((c) -> plain.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
		return new Visitor(fingerprint, plain.toString().strip());
	}

	/**
	 * The key for this visitor's account.
	 * @return the SHA-256 of the certificate, as 64 hexadecimal digits in lower case
	 */
	public String fingerprint() {
		return this.fingerprint;
	}

	/**
	 * The common name in the certificate. Nobody has verified it, and two visitors can
	 * have the same one.
	 * @return up to 64 characters with no control characters, or nothing if there is no
	 * name
	 */
	public String name() {
		return this.name;
	}

	/** Visitors are equal if their fingerprints are. */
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
