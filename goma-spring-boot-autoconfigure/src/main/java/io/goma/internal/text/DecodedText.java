package io.goma.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.reader.UnicodeReader;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The text of a file, of a file's name or of a script's output. Nothing is guessed: bytes
 * that SnakeYAML's reader does not take as Unicode are in the charset that the keeper has
 * named.
 *
 * @param charset what it is in, or null if it is neither Unicode nor in a named charset
 * @param lossy whether some bytes were no characters in that
 */
public record DecodedText(String text, @Nullable Charset charset, boolean lossy) {

	/**
	 * Zeros, the byte order marks of files that were joined, and the Ctrl-Z with which
	 * old editors end a file.
	 */
	private static final Pattern NO_TEXT = Pattern.compile("[\\x00\\uFEFF]|\\x1A++\\z");

	public static DecodedText of(byte[] bytes, Charset named) {
		UnicodeReader unicode = new UnicodeReader(new ByteArrayInputStream(bytes));
		CharBuffer text = CharBuffer.allocate(bytes.length + 1);
		try {
			for (int read = 0; read >= 0;) {
				read = unicode.read(text);
			}
			return new DecodedText(text.flip().toString(), Charset.forName(unicode.getEncoding()), false);
		}
		catch (IOException notUnicode) {
			Charset tried = Charset.forName(unicode.getEncoding());
			String lossy = new String(bytes, tried);
			// A byte order mark names a charset too, and for its own file.
			if (lossy.startsWith("\uFEFF")) {
				return new DecodedText(lossy, tried, true);
			}
			return named.equals(UTF_8) ? new DecodedText(lossy, null, true)
					: new DecodedText(new String(bytes, named), named, false);
		}
	}

	/** Decodes a file that was read up to a limit, which may lie within a character. */
	public static DecodedText of(byte[] bytes, int limit, Charset named) {
		int end = bytes.length;
		if (end >= limit) {
			do {
				end--;
			}
			while (end > limit - 4 && (bytes[end] & 0xC0) == 0x80);
			end = (bytes[end] < 0) ? end : bytes.length;
		}
		return of(Arrays.copyOf(bytes, end), named);
	}

	public List<String> lines() {
		return lines(this.text);
	}

	public static List<String> lines(String text) {
		boolean clean = text.indexOf(0) < 0 && text.indexOf('\uFEFF') < 0 && text.indexOf(0x1A) < 0;
		// A file that went through two conversions ends its lines in CR CR LF.
		return (clean ? text : NO_TEXT.matcher(text).replaceAll("")).replace("\r\r\n", "\n").lines().toList();
	}

}
