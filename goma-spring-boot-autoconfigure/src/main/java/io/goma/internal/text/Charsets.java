package io.goma.internal.text;

import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

/** The character sets that old holes and old clients use. */
public final class Charsets {

	private Charsets() {
	}

	/** Menus are split at bytes, so a character set must leave ASCII as it is. */
	public static Charset keepingAscii(Charset charset) {
		String ascii = IntStream.range(' ', 0x7F)
			.mapToObj(Character::toString)
			.collect(Collectors.joining("", "\t\r\n", ""));
		byte[] bytes = ascii.getBytes(US_ASCII);
		Assert.isTrue(
				charset.canEncode() && Arrays.equals(ascii.getBytes(charset), bytes)
						&& new String(bytes, charset).equals(ascii),
				() -> "The charset " + charset
						+ " does not keep ASCII. Use one that does, such as UTF-8, ISO-8859-1, KOI8-R or IBM437");
		return charset;
	}

	/**
	 * Encodes text. What the charset lacks loses its accent, or else becomes a question
	 * mark.
	 */
	public static byte[] encode(String text, Charset charset) {
		if (charset.equals(UTF_8)) {
			return text.getBytes(UTF_8);
		}
		CharsetEncoder encoder = charset.newEncoder();
		StringBuilder fitted = new StringBuilder(text.length());
		(encoder.canEncode(text) ? text : Normalizer.normalize(text, Normalizer.Form.NFC)).codePoints().forEach((c) -> {
			String character = Character.toString(c);
			fitted.append((c < 0x80 || encoder.canEncode(character)) ? character : withoutAccents(character, encoder));
		});
		return fitted.toString().getBytes(charset);
	}

	private static String withoutAccents(String character, CharsetEncoder encoder) {
		String bare = Normalizer.normalize(character, Normalizer.Form.NFD).replaceAll("\\p{Mn}", "");
		return encoder.canEncode(bare) ? bare : "?";
	}

}
