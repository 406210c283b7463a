package io.goma.internal.site.rules;

import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.internal.content.FileType;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.source.SourceFormat;
import org.jspecify.annotations.Nullable;

/** Withholds private keys, under any name and mode. */
final class PrivateKeys {

	/** Room for a chain of certificates before the key. */
	private static final int SAMPLE_SIZE = 64 * 1024;

	/** PEM and OpenPGP's armour, PuTTY, age, and minisign or signify. */
	private static final Pattern TEXT = Pattern.compile(
			"(?:-----BEGIN [A-Z0-9 ]{0,20}PRIVATE KEY(?: BLOCK)?-----|PuTTY-User-Key-File-|untrusted comment: [^\n]{0,40}secret key)[\\s\\S]{0,400}?[A-Za-z0-9+/]{40}|AGE-SECRET-KEY-1[A-Z0-9]{50}");

	/** DER's keys and PKCS 12, Java's key stores, and Tor's keys. */
	private static final Pattern BINARY = Pattern.compile(
			"(?s)0(?:[\\x20-\\x7F]|\\x81.|\\x82..|\\x80)\\x02\\x01[\\x00\\x01\\x03][\\x02\\x040]|\\xFE\\xED\\xFE\\xED|\\xCE{4}|== ed25519v1-secret");

	private static final Pattern BYTE_ORDER_MARK = Pattern.compile("^(?:\\xFF\\xFE|\\xFE\\xFF|\\xEF\\xBB\\xBF)");

	private static final Verdict KEY = Verdict.withheld(Problem.withheld("it holds a private key",
			"Keep it outside the site. To publish the rest of it, take the key out."));

	private PrivateKeys() {
	}

	/** A page may show a key as an example. */
	static @Nullable Verdict judge(Candidate file) {
		FileType type = FileType.byName(file.name());
		if (file.isDirectory()
				|| (type != null && !type.item().equals(ItemType.TEXT) && !type.equals(FileType.BINARY))) {
			return null;
		}
		boolean page = SourceFormat.of(file.name()).isMarkup();
		String start = file.start(page ? FileType.SAMPLE_SIZE : SAMPLE_SIZE);
		// A key is ASCII. Without zeros it shows in UTF-16, and in a file that mixes
		// charsets.
		String text = BYTE_ORDER_MARK.matcher(start).replaceFirst("").replace("\0", "");
		boolean suspect = text.contains("KEY") || text.contains("-Key-") || text.contains("secret key");
		return (BINARY.matcher(start).lookingAt()
				|| (suspect && (page ? TEXT.matcher(text).lookingAt() : TEXT.matcher(text).find()))) ? KEY : null;
	}

}
