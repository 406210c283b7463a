package io.goma.internal.text;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.stream.Stream;

/** Hashes bytes. */
public final class Digests {

	private Digests() {
	}

	public static byte[] sha256(byte[]... parts) {
		MessageDigest digest = newSha256();
		Stream.of(parts).forEach(digest::update);
		return digest.digest();
	}

	public static MessageDigest newSha256() {
		try {
			return MessageDigest.getInstance("SHA-256");
		}
		catch (NoSuchAlgorithmException ex) {
			throw new IllegalStateException(ex);
		}
	}

}
