package io.goma.internal.text;

import java.util.regex.Pattern;

/**
 * Puts any text into one piece of a selector, in ASCII. Some clients percent-decode a
 * selector before they send it and others do not, so what would then change its meaning
 * is escaped with two tildes, which neither kind touches.
 */
public final class SelectorValues {

	/** The last is a piece of dots, which clients take for a way up. */
	private static final Pattern FRAGILE = Pattern.compile("[/%\\x00-\\x1F\\x7F]|~(?=~)|(?<=^URL):|^\\.(?=\\.?\\z)");

	private static final Pattern ESCAPE = Pattern.compile("~~(2[5EF]|3A|[01][0-9A-F]|7[EF])");

	private SelectorValues() {
	}

	public static String encode(String value) {
		String safe = FRAGILE.matcher(value).replaceAll((found) -> "~~%02X".formatted((int) found.group().charAt(0)));
		return PercentEncoding.VALUE.encode(safe);
	}

	public static String decode(String piece) {
		String text = PercentEncoding.decode(piece);
		return !text.contains("~~") ? text : ESCAPE.matcher(text)
			.replaceAll((found) -> String.valueOf((char) Integer.parseInt(found.group(1), 16)));
	}

}
