package io.goma.internal.page.reader.maps;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads the lines of a file, as any editor may have saved it. */
public final class MapText {

	/** What a file that is not Unicode is taken for, unless its keeper says. */
	public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

	/** A file that went through two conversions ends its lines in CR CR LF. */
	private static final Pattern LINE_END = Pattern.compile("\r\r\n|\r\n|\r|\n");

	private static final Pattern BYTE_ORDER_MARKS = Pattern.compile("^(?:\u00ef\u00bb\u00bf){1,4}");

	private MapText() {
	}

	public static List<String> lines(byte[] bytes) {
		return lines(bytes, WINDOWS_1252);
	}

	public static List<String> lines(byte[] bytes, Charset legacy) {
		Charset wide = wideCharset(bytes);
		byte[] narrow = (wide != null) ? new String(bytes, wide).getBytes(UTF_8) : bytes;
		// Old editors end a file with Ctrl-Z.
		String raw = StringUtils.trimTrailingCharacter(new String(narrow, ISO_8859_1), (char) 0x1A);
		List<String> lines = new ArrayList<>();
		boolean unicode = legacy.equals(WINDOWS_1252) || Texts.isUtf8(narrow);
		// Line by line, since a file that two editors have touched holds two encodings.
		for (String line : LINE_END.split(raw, -1)) {
			byte[] each = BYTE_ORDER_MARKS.matcher(line).replaceFirst("").getBytes(ISO_8859_1);
			lines.add(unicode ? decode(each) : decode(each, legacy));
		}
		if (lines.get(lines.size() - 1).isEmpty()) {
			lines.remove(lines.size() - 1);
		}
		return lines;
	}

	/**
	 * Reads a line as whichever it mostly is. Stray bytes among UTF-8 are Windows-1252.
	 */
	private static String decode(byte[] line) {
		CharsetDecoder utf8 = UTF_8.newDecoder();
		ByteBuffer in = ByteBuffer.wrap(line);
		CharBuffer out = CharBuffer.allocate(line.length);
		int strays = 0;
		for (; utf8.decode(in, out, true).isError(); strays++) {
			out.put(new String(new byte[] { in.get() }, WINDOWS_1252));
		}
		int multiByteExtra = line.length - out.position();
		return (strays > multiByteExtra) ? new String(line, WINDOWS_1252) : out.flip().toString();
	}

	/**
	 * In a legacy file, a line of Cyrillic or of box drawing can be UTF-8 by chance, but
	 * not for long.
	 */
	private static String decode(byte[] line, Charset legacy) {
		String utf8 = new String(line, UTF_8);
		return (Texts.isUtf8(line) && utf8.chars().filter((c) -> c > 0x7F).distinct().count() >= 3) ? utf8
				: new String(line, legacy);
	}

	/**
	 * Knows UTF-16 and UTF-32 by their mark, and UTF-16 also by the zeros in its ASCII.
	 */
	public static @Nullable Charset wideCharset(byte[] bytes) {
		String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 4));
		if (start.equals("fffe0000") || start.equals("0000feff")) {
			return Charset.forName("UTF-32");
		}
		if (start.startsWith("fffe") || start.startsWith("feff")) {
			return StandardCharsets.UTF_16;
		}
		int[] zeros = new int[2];
		for (int i = 0; i < bytes.length; i++) {
			zeros[i % 2] += (bytes[i] == 0) ? 1 : 0;
		}
		if (Math.abs(zeros[0] - zeros[1]) * 8 <= bytes.length) {
			return null;
		}
		return (zeros[1] > zeros[0]) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
	}

}
