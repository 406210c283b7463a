package io.goma.internal.text;

import java.util.Arrays;
import java.util.regex.Pattern;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Moves text between bytes, logs and pages without letting it become anything else.
 */
public final class Texts {

	private static final Pattern COLOUR = Pattern.compile("\\e\\[[0-9;]*m");

	private Texts() {
	}

	/**
	 * Reads UTF-8. Other bytes, such as those of a file's name in an old charset, are
	 * kept as percent escapes.
	 */
	public static String decode(byte[] bytes) {
		String text = new String(bytes, UTF_8);
		return (text.indexOf('\uFFFD') < 0 || isUtf8(bytes)) ? text : PercentEncoding.NON_ASCII.encode(bytes);
	}

	/** Whether bytes are well-formed UTF-8. */
	public static boolean isUtf8(byte[] bytes) {
		return Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);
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

}
