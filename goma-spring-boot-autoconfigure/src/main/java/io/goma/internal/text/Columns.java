package io.goma.internal.text;

import java.util.Arrays;

/**
 * Measures text as a terminal shows it: an accent takes no column, and an ideograph two.
 */
public final class Columns {

	/** How wide a menu's text may be, to fit the clients of 80-column terminals. */
	public static final int MENU_WIDTH = 67;

	/** The first and last code point of each wide range. */
	private static final int[] WIDE = { 0x1100, 0x115F, 0x231A, 0x231B, 0x2614, 0x2615, 0x26A1, 0x26A1, 0x2705, 0x2705,
			0x2728, 0x2728, 0x274C, 0x274C, 0x2B50, 0x2B50, 0x2E80, 0x303E, 0x3041, 0xA4CF, 0xA960, 0xA97F, 0xAC00,
			0xD7A3, 0xF900, 0xFAFF, 0xFE10, 0xFE19, 0xFE30, 0xFE6F, 0xFF01, 0xFF60, 0xFFE0, 0xFFE6, 0x1F300, 0x1F64F,
			0x1F680, 0x1F6FF, 0x1F7E0, 0x1F7F0, 0x1F900, 0x1FAFF, 0x20000, 0x3FFFD };

	private Columns() {
	}

	public static int width(String text) {
		return text.codePoints().map(Columns::width).sum();
	}

	static int width(int c) {
		int type = Character.getType(c);
		if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT
				|| (c >= 0x1160 && c <= 0x11FF)) {
			return 0;
		}
		int found = (c < WIDE[0]) ? -1 : Arrays.binarySearch(WIDE, c);
		return (found >= 0 || found % 2 == 0) ? 2 : 1;
	}

	/** Whether a character is of a script that puts no spaces between words. */
	public static boolean needsNoSpace(int c) {
		return c < 0x1F300
				? (width(c) == 2 && Character.UnicodeScript.of(c) != Character.UnicodeScript.HANGUL && c >= 0x2E80)
				: Character.isIdeographic(c);
	}

	/** As much of a text as fits, with an ellipsis if that is not all. */
	public static String shorten(String text, int width) {
		// Accents take no column, so there can be any number of them.
		int most = 16 * width;
		return (text.length() <= most && width(text) <= width) ? text
				: WordWrap.start(text.substring(0, Math.min(text.length(), most)), width - 3) + "...";
	}

	/** What joins two lines of prose: a space, if their script has them. */
	public static String between(CharSequence first, String second) {
		return (first.isEmpty() || second.isEmpty() || (needsNoSpace(Character.codePointBefore(first, first.length()))
				&& needsNoSpace(second.codePointAt(0)))) ? "" : " ";
	}

}
