package io.goma.internal.hole;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/** The names that editors, patches and people give the old copies of a file. */
public final class Backups {

	private static final Pattern WORD = Pattern.compile(
			"(?i)\\(?(?:ba?c?k(?:up)?|bkp|old|orig(?:inal)?|saved?|sav|sw[op]|te?mp|new|prev|copy|rej|dist|disabled|off|dpkg|rpm(?:new|save|orig)|v|)[0-9]*+\\)?");

	private Backups() {
	}

	/**
	 * The names that this may be a backup of, such as {@code a.cgi.1} and {@code a.cgi}
	 * for {@code a.cgi.1~}.
	 */
	public static List<String> originals(String name) {
		List<String> originals = new ArrayList<>(0);
		for (String each = shorter(name); each != null; each = shorter(each)) {
			originals.add(each);
		}
		return originals;
	}

	private static @Nullable String shorter(String name) {
		int last = name.length() - 1;
		if (last > 1 && name.startsWith("#") && name.endsWith("#")) {
			return name.substring(1, last);
		}
		int mark = last;
		while (mark > 0 && "~._-, ".indexOf(name.charAt(mark)) < 0) {
			mark--;
		}
		return (mark > 0 && WORD.matcher(name).region(mark + 1, name.length()).matches()) ? name.substring(0, mark)
				: null;
	}

}
