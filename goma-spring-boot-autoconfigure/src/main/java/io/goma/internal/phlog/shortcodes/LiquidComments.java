package io.goma.internal.phlog.shortcodes;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Removes what an author has commented out, but not a comment that the text only shows.
 */
final class LiquidComments {

	private static final Pattern START = Pattern.compile("`[^`\n]{1,500}+`|\\{%-? *+(raw|comment) *+-?%}");

	private LiquidComments() {
	}

	/** One that lacks its end stays. */
	static String remove(String markdown) {
		StringBuilder kept = new StringBuilder();
		Set<String> endless = new HashSet<>();
		Matcher start = START.matcher(markdown);
		int at = 0;
		while (start.find(at)) {
			String name = start.group(1);
			Matcher end = (name != null && !endless.contains(name))
					? Pattern.compile("\\{%-? *+end" + name + " *+-?%}").matcher(markdown) : null;
			boolean ends = end != null && end.find(start.end());
			int next = (end != null && ends) ? end.end() : start.end();
			if (end != null && !ends) {
				endless.add(name);
			}
			kept.append(markdown, at, (ends && "comment".equals(name)) ? start.start() : next);
			at = next;
		}
		return kept.append(markdown, at, markdown.length()).toString();
	}

}
