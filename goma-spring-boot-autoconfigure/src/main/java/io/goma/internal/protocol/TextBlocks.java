package io.goma.internal.protocol;

import java.util.List;
import java.util.regex.Pattern;

/** Tells prose from drawings in a menu's run of text lines, for formats that rewrap. */
public final class TextBlocks {

	/**
	 * Indents, columns and runs of symbols: text that would lose its shape if it were
	 * rewrapped.
	 */
	private static final Pattern DRAWN = Pattern.compile("^[\\s*|+-]|[^.!?]  |   |[^\\p{L}\\p{N}\\s]{4}|[|\\\\]");

	private static final int FULL_LINE = 45;

	private TextBlocks() {
	}

	public static boolean isDrawn(List<String> lines) {
		return lines.stream().anyMatch((line) -> DRAWN.matcher(line).find());
	}

	/** Whether the lines end only because they were full. */
	public static boolean isFlowed(List<String> lines) {
		return lines.stream().limit(lines.size() - 1).allMatch((line) -> line.length() >= FULL_LINE);
	}

}
