package io.goma.internal.text;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Moves text between bytes, logs, pages and URLs without letting it become anything else.
 */
public final class Texts {

	private static final HexFormat HEX = HexFormat.of().withUpperCase();

	private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");

	private Texts() {
	}

	/** Reads UTF-8, or ISO-8859-1 if the bytes are not UTF-8. */
	public static String decode(byte[] bytes) {
		String text = new String(bytes, UTF_8);
		return isUtf8(bytes, text) ? text : new String(bytes, ISO_8859_1);
	}

	/** Whether bytes are well-formed UTF-8. */
	public static boolean isUtf8(byte[] bytes) {
		return isUtf8(bytes, new String(bytes, UTF_8));
	}

	private static boolean isUtf8(byte[] bytes, String decoded) {
		return decoded.indexOf(0xFFFD) < 0 || Arrays.equals(decoded.getBytes(UTF_8), bytes);
	}

	/** Escapes whatever could end a quoted field, start a line or steer a terminal. */
	public static String loggable(String text) {
		StringBuilder safe = new StringBuilder(text.length());
		for (int i = 0, c; i < text.length(); i += Character.charCount(c)) {
			c = text.codePointAt(i);
			if (c == '"' || c == '\\') {
				safe.append('\\').append((char) c);
			}
			else if (isUnprintable(c)) {
				safe.append(String.format((c <= 0xFF) ? "\\x%02x" : "\\u%04x", c));
			}
			else {
				safe.appendCodePoint(c);
			}
		}
		return safe.toString();
	}

	/** Whether a character is a control or changes the layout of the text around it. */
	public static boolean isUnprintable(int c) {
		int type = Character.getType(c);
		return type == Character.CONTROL || type == Character.FORMAT || type == Character.LINE_SEPARATOR
				|| type == Character.PARAGRAPH_SEPARATOR;
	}

	/** Removes ANSI colours. */
	public static String uncoloured(String text) {
		return (text.indexOf('\033') < 0) ? text : COLOUR.matcher(text).replaceAll("");
	}

	/** Escapes text for an HTML element or a quoted attribute. */
	public static String html(String text) {
		return text.replace("&", "&amp;")
			.replace("<", "&lt;")
			.replace(">", "&gt;")
			.replace("\"", "&quot;")
			.replace("'", "&#39;");
	}

	/** Percent-encodes every byte but ASCII letters, digits and the given punctuation. */
	public static String percentEncode(byte[] bytes, String kept) {
		StringBuilder encoded = new StringBuilder(bytes.length);
		for (byte b : bytes) {
			if (b > 0 && (Character.isLetterOrDigit(b) || kept.indexOf(b) >= 0)) {
				encoded.append((char) b);
			}
			else {
				encoded.append('%').append(HEX.toHexDigits(b));
			}
		}
		return encoded.toString();
	}

	/** Decodes {@code %XX}. A percent sign that starts no escape stays. */
	public static byte[] percentDecode(byte[] bytes) {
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
