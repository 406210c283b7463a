package io.goma.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import io.goma.internal.text.Columns;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.WordWrap;

/** Shows where a text matches, with each match in brackets. */
final class Excerpts {

	private static final int BEFORE = 30;

	private static final int LENGTH = 120;

	private static final int WIDTH = 63;

	private static final int LINES = 2;

	private Excerpts() {
	}

	/**
	 * Two lines' worth around the first match, or the text's start if only the title
	 * matches.
	 */
	static Optional<String> of(String text, SearchTerms terms) {
		List<int[]> matches = matches(text, terms.wanted().stream().flatMap(List::stream).toList());
		int first = matches.isEmpty() ? 0 : matches.get(0)[0];
		int from = Math.max(0, first - BEFORE);
		while (from > 0 && from < first && !Character.isWhitespace(text.charAt(from - 1))) {
			from++;
		}
		StringBuilder marked = new StringBuilder((from > 0) ? "..." : "");
		for (int[] match : matches) {
			if (match[0] >= from) {
				marked.append(text, from, match[0])
					.append('[')
					.append(text, match[0], Math.min(match[1], match[0] + 2 * LENGTH))
					.append(']');
				from = match[1];
			}
		}
		String line = MenuText.oneLine(marked.append(text, from, Math.min(text.length(), from + 2 * LENGTH)).toString())
			.strip();
		return WordWrap.lines(line, WIDTH)
			.stream()
			.limit(LINES)
			.map((each) -> Columns.shorten(each, WIDTH))
			.reduce((before, after) -> before + Columns.between(before, after) + after)
			.filter((excerpt) -> !excerpt.isEmpty());
	}

	/** The start and end of the first match and of those near it. */
	private static List<int[]> matches(String text, List<SearchTerms.Phrase> phrases) {
		List<int[]> matches = new ArrayList<>();
		for (Words words = new Words(text); words.next()
				&& (matches.isEmpty() || words.start() < matches.get(0)[0] + LENGTH);) {
			String word = words.word();
			for (SearchTerms.Phrase phrase : phrases) {
				int end = phrase.matches(0, word) ? endOf(phrase, words.copy()) : -1;
				if (end >= 0) {
					matches.add(new int[] { words.start(), end });
				}
			}
		}
		return matches;
	}

	private static int endOf(SearchTerms.Phrase phrase, Words words) {
		for (int i = 1; i < phrase.words().size(); i++) {
			if (!words.next() || !phrase.matches(i, words.word())) {
				return -1;
			}
		}
		return words.end();
	}

}
