package io.goma.internal.text;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Writes bytes as {@code %XX}, and reads them back. Each constant keeps ASCII letters,
 * digits and some punctuation.
 */
public enum PercentEncoding {

	/** A value that fills one segment of a path, or a query. */
	VALUE("-._~"),

	/** The path of a URL. */
	PATH("-._~/:@,=+!$()*"),

	/** A whole URL, which may have escapes already. */
	URL("-._~/:@,=+!$()*%?#&;[]"),

	/**
	 * A file's name in a selector. Gopher clients decode at a percent sign, and split at
	 * a question mark or a hash.
	 */
	FILE_NAME(" !\"$&'()*+,-./:;<=>@[\\]^_`{|}~"),

	/** A selector that may have escapes already, and that no client must split. */
	SELECTOR("!\"$%&'()*+,-./:;<=>@[\\]^_`{|}~"),

	/** Any text, of which only what is not printable ASCII is escaped. */
	NON_ASCII(" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~");

	private static final int MAX_PARAMETERS = 1024;

	private static final HexFormat HEX = HexFormat.of().withUpperCase();

	private final String kept;

	PercentEncoding(String kept) {
		this.kept = kept;
	}

	public String encode(String text) {
		return encode(text.getBytes(UTF_8));
	}

	public String encode(byte[] bytes) {
		StringBuilder encoded = new StringBuilder(bytes.length);
		for (byte b : bytes) {
			if (b > 0 && (Character.isLetterOrDigit(b) || this.kept.indexOf(b) >= 0)) {
				encoded.append((char) b);
			}
			else {
				encoded.append('%').append(HEX.toHexDigits(b));
			}
		}
		return encoded.toString();
	}

	public static String decode(String text) {
		return (text.indexOf('%') < 0) ? text : Texts.decode(decode(text.getBytes(UTF_8)));
	}

	/** Decodes text that holds one byte per character. */
	public static String decodeBytes(String encoded) {
		return Texts.decode(decode(encoded.getBytes(ISO_8859_1)));
	}

	/** Reads such text as a query. Of several values for one name, the first counts. */
	public static Map<String, String> parameters(String query) {
		Map<String, String> parameters = new HashMap<>();
		String[] pairs = query.replace('+', ' ').split("&", MAX_PARAMETERS + 1);
		for (int i = 0; i < Math.min(pairs.length, MAX_PARAMETERS); i++) {
			String[] pair = pairs[i].split("=", 2);
			if (!pair[0].isEmpty()) {
				parameters.putIfAbsent(decodeBytes(pair[0]), (pair.length > 1) ? decodeBytes(pair[1]) : "");
			}
		}
		return parameters;
	}

	public static String query(Map<String, String> parameters) {
		return parameters.entrySet()
			.stream()
			.map((each) -> VALUE.encode(each.getKey()) + "=" + VALUE.encode(each.getValue()))
			.collect(Collectors.joining("&"));
	}

	/** A percent sign that starts no escape stays. */
	public static byte[] decode(byte[] bytes) {
		ByteArrayOutputStream decoded = new ByteArrayOutputStream(bytes.length);
		for (int i = 0; i < bytes.length; i++) {
			if (bytes[i] == '%' && i + 2 < bytes.length && HexFormat.isHexDigit(bytes[i + 1])
					&& HexFormat.isHexDigit(bytes[i + 2])) {
				decoded.write(HexFormat.fromHexDigit(bytes[i + 1]) * 16 + HexFormat.fromHexDigit(bytes[i + 2]));
				i += 2;
			}
			else {
				decoded.write(bytes[i]);
			}
		}
		return decoded.toByteArray();
	}

}
