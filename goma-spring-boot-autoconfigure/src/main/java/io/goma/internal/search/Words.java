package io.goma.internal.search;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import io.goma.internal.text.Columns;

/**
 * Steps through the words of a text, without case or accents. The index, queries and
 * excerpts all read by it, and so agree.
 */
final class Words {

	/** The rest of a longer word does not count. */
	private static final int MAX_LENGTH = 64;

	private static final Map<Character, String> LETTERS = Map.of('ß', "ss", 'æ', "ae", 'œ', "oe", 'ø', "o", 'ł', "l",
			'đ', "d", 'ð', "d", 'þ', "th", 'ı', "i", 'ς', "σ");

	private final String text;

	private int start;

	private int end;

	private boolean ascii;

	Words(String text) {
		this.text = text;
	}

	static List<String> of(String text) {
		List<String> all = new ArrayList<>();
		for (Words words = new Words(text); words.next();) {
			all.add(words.word());
		}
		return all;
	}

	/** Another way through the text, which goes on from this word. */
	Words copy() {
		Words copy = new Words(this.text);
		copy.end = this.end;
		return copy;
	}

	boolean next() {
		this.start = this.end;
		while (this.start < this.text.length() && !Character.isLetterOrDigit(this.text.codePointAt(this.start))) {
			this.start++;
		}
		this.ascii = true;
		boolean alone = false;
		for (this.end = this.start; this.end < this.text.length();) {
			int c = this.text.codePointAt(this.end);
			if (c < 0x80 || !isMark(c)) {
				if (alone || !Character.isLetterOrDigit(c) || (this.end > this.start && standsAlone(c))) {
					break;
				}
				alone = standsAlone(c);
			}
			this.ascii &= c < 0x80;
			this.end += Character.charCount(c);
		}
		return this.end > this.start;
	}

	/** The voicing marks of half-width kana are letters to Unicode. */
	private static boolean isMark(int c) {
		return Character.getType(c) == Character.NON_SPACING_MARK
				|| Character.getType(c) == Character.COMBINING_SPACING_MARK || c == 0xFF9E || c == 0xFF9F;
	}

	/**
	 * Where no spaces part the words, each character is one, and a word is found as a
	 * phrase.
	 */
	private static boolean standsAlone(int c) {
		return c >= 0xE00 && (c <= 0xEFF || (Columns.needsNoSpace(c) && c < 0xFF00) || (c >= 0xFF66 && c < 0xFFA0)
				|| Character.isIdeographic(c));
	}

	int start() {
		return this.start;
	}

	int end() {
		return this.end;
	}

	String word() {
		String word = this.text.substring(this.start, Math.min(this.end, this.start + 2 * MAX_LENGTH));
		if (this.ascii) {
			word = word.toLowerCase(Locale.ROOT);
		}
		else {
			StringBuilder folded = new StringBuilder();
			Normalizer.normalize(word, Normalizer.Form.NFKD)
				.toLowerCase(Locale.ROOT)
				.chars()
				.filter((c) -> c < 0x300 || c > 0x36F)
				.forEach((c) -> folded.append(LETTERS.getOrDefault((char) c, String.valueOf((char) c))));
			word = folded.toString();
		}
		return word.substring(0, Math.min(word.length(), MAX_LENGTH));
	}

}
