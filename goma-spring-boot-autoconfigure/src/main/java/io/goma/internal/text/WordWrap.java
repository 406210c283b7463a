package io.goma.internal.text;

import java.util.ArrayList;
import java.util.List;

import org.springframework.util.StringUtils;

/** Breaks prose into lines. A URL is never broken. */
public enum WordWrap {

	/** Breaks at spaces, between ideographs, and within a word that is too long. */
	STRICT,

	/** Breaks at spaces and between ideographs. */
	WHOLE_WORDS,

	/** Breaks at spaces alone, and takes every character for one column. */
	AT_SPACES;

	private static final String NEVER_FIRST = "、。，．：；！？）」』】〉》ー";

	/** Returns at least one line. */
	public List<String> lines(String text, int width) {
		List<String> lines = new ArrayList<>();
		StringBuilder line = new StringBuilder();
		int used = 0;
		for (String word : StringUtils.tokenizeToStringArray(text, " ", false, true)) {
			String gap = " ";
			for (String piece : (this == AT_SPACES || word.contains("://")) ? List.of(word) : pieces(word, width)) {
				int more = (this == AT_SPACES) ? piece.codePointCount(0, piece.length()) : Columns.width(piece);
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
	String start(String text, int width) {
		return pieces(lines(text, width).get(0), width).stream()
			.reduce("", (kept, next) -> (Columns.width(kept + next) <= width) ? kept + next : kept);
	}

	private List<String> pieces(String word, int width) {
		List<String> pieces = new ArrayList<>();
		int start = 0;
		int used = 0;
		boolean free = false;
		for (int i = 0; i < word.length(); i += Character.charCount(word.codePointAt(i))) {
			int c = word.codePointAt(i);
			int more = Columns.width(c);
			boolean full = used + more > width && (this == STRICT || Columns.needsNoSpace(c));
			if (i > start && more > 0 && (full || ((free || Columns.needsNoSpace(c)) && NEVER_FIRST.indexOf(c) < 0))) {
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
