package io.goma.internal.text;

import java.util.ArrayList;
import java.util.List;

import org.springframework.util.StringUtils;

/**
 * Breaks prose into lines: at spaces, between ideographs, and within a word that is too
 * long. A URL is never broken.
 */
public final class WordWrap {

	private static final String NEVER_FIRST = "、。，．：；！？）」』】〉》ー";

	private WordWrap() {
	}

	/** Returns at least one line. */
	public static List<String> lines(String text, int width) {
		List<String> lines = new ArrayList<>();
		StringBuilder line = new StringBuilder();
		int used = 0;
		for (String word : StringUtils.tokenizeToStringArray(text, " ", false, true)) {
			String gap = " ";
			for (String piece : word.contains("://") ? List.of(word) : pieces(word, width)) {
				int more = Columns.width(piece);
				if (!line.isEmpty() && used + gap.length() + more > width) {
					lines.add(line.toString());
					line.setLength(0);
				}
				used = line.isEmpty() ? more : used + gap.length() + more;
				line.append(line.isEmpty() ? "" : gap).append(piece);
				gap = "";
			}
		}
		lines.add(line.toString());
		return lines;
	}

	/** The first line, cut short even if it is a URL. */
	static String start(String text, int width) {
		return pieces(lines(text, width).get(0), width).stream()
			.reduce("", (kept, next) -> (Columns.width(kept + next) <= width) ? kept + next : kept);
	}

	private static List<String> pieces(String word, int width) {
		List<String> pieces = new ArrayList<>();
		int start = 0;
		int used = 0;
		boolean free = false;
		for (int i = 0; i < word.length(); i += Character.charCount(word.codePointAt(i))) {
			int c = word.codePointAt(i);
			int more = Columns.width(c);

			if (i > start && more > 0
					&& (used + more > width || ((free || Columns.needsNoSpace(c)) && NEVER_FIRST.indexOf(c) < 0))) {
				pieces.add(word.substring(start, i));
				start = i;
				used = 0;
			}
			used += more;
			free = (more == 0) ? free : Columns.needsNoSpace(c);
		}
		pieces.add(word.substring(start));
		return pieces;
	}

}
