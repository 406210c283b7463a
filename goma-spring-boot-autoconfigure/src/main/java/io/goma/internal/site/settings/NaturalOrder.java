package io.goma.internal.site.settings;

/** Orders names as people do: without regard to case, and with 2 before 10. */
public final class NaturalOrder {

	private NaturalOrder() {
	}

	public static int compare(String a, String b) {
		int i = 0;
		int j = 0;
		while (i < a.length() && j < b.length()) {
			int order;
			if (isDigit(a, i) && isDigit(b, j)) {
				int startA = skipZeros(a, i);
				int startB = skipZeros(b, j);
				i = skipDigits(a, startA);
				j = skipDigits(b, startB);
				order = (i - startA) - (j - startB);
				for (int k = 0; order == 0 && startA + k < i; k++) {
					order = a.charAt(startA + k) - b.charAt(startB + k);
				}
			}
			else {
				order = Character.toLowerCase(a.charAt(i++)) - Character.toLowerCase(b.charAt(j++));
			}
			if (order != 0) {
				return order;
			}
		}
		int rest = (a.length() - i) - (b.length() - j);
		return (rest != 0) ? rest : a.compareTo(b);
	}

	private static int skipZeros(String name, int from) {
		int at = from;
		while (at < name.length() && name.charAt(at) == '0') {
			at++;
		}
		return at;
	}

	private static int skipDigits(String name, int from) {
		int at = from;
		while (at < name.length() && isDigit(name, at)) {
			at++;
		}
		return at;
	}

	private static boolean isDigit(String name, int at) {
		return name.charAt(at) >= '0' && name.charAt(at) <= '9';
	}

}
