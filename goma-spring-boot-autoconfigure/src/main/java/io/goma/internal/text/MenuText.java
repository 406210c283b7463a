package io.goma.internal.text;

import java.util.regex.Pattern;

/** Makes any text fit for a field of a menu line. */
public final class MenuText {

	private static final int TAB_WIDTH = 8;

	private static final Pattern CONTROL_BUT_COLOUR = Pattern.compile("(?!\\e\\[[0-9;]*m)[\\p{Cc}\\u2028\\u2029]");

	private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029]");

	private static final Pattern BLANKS = Pattern.compile("[ \\p{Cc}\\u2028\\u2029]+");

	private MenuText() {
	}

	/** Turns every control character into a space. */
	public static String plain(String text) {
		return hasControl(text) ? CONTROL.matcher(text).replaceAll(" ") : text;
	}

	/** Like {@link #plain}, but keeps ANSI colours. */
	public static String coloured(String text) {
		return hasControl(text) ? CONTROL_BUT_COLOUR.matcher(text).replaceAll(" ") : text;
	}

	private static boolean hasControl(String text) {
		for (int i = 0; i < text.length(); i++) {
			char c = text.charAt(i);
			if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
				return true;
			}
		}
		return false;
	}

	public static String expandTabs(String line) {
		if (line.indexOf('\t') < 0) {
			return line;
		}
		StringBuilder expanded = new StringBuilder();
		for (int i = 0; i < line.length(); i++) {
			if (line.charAt(i) == '\t') {
				expanded.append(" ".repeat(TAB_WIDTH - expanded.length() % TAB_WIDTH));
			}
			else {
				expanded.append(line.charAt(i));
			}
		}
		return expanded.toString();
	}

	/** Turns each run of white space and control characters into one space. */
	public static String oneLine(String text) {
		return (hasControl(text) || text.contains("  ")) ? BLANKS.matcher(text).replaceAll(" ") : text;
	}

	/** Expands tabs, and turns every other control character into a space. */
	public static String label(String text) {
		return plain(expandTabs(text));
	}

}
