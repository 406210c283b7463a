package io.goma.internal.site.pages.shortcodes;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/** Works out the Liquid expressions that only spell a text or a path. */
final class LiquidValues {

	private static final int MAX_VALUE = 1000;

	private static final int MAX_VARIABLES = 100;

	private static final String TERM = "(\"[^\"]*+\"|'[^']*+'|[\\w.-]++)";

	private static final Pattern EXPRESSION = Pattern.compile("(?s)\\s*+" + TERM + "\\s*+(\\|.*)?");

	private static final Pattern JOIN = Pattern.compile("\\|\\s*+(prepend|append):\\s*+" + TERM);

	private static final Pattern ASSIGNMENT = Pattern.compile("(?s)\\{%-?\\s*+assign\\s++([\\w-]++)\\s*+=(.*?)-?%}");

	/** Links are looked for from the phlog's own root, so the site's is empty. */
	private static final Pattern SITE_ROOT = Pattern.compile("site\\.(?:github\\.)?(?:base_?)?url");

	private final Map<String, String> variables = new HashMap<>();

	private final ShortcodeContext post;

	LiquidValues(ShortcodeContext post) {
		this.post = post;
	}

	/**
	 * Returns null if the value is not known. Filters that do not join text are passed
	 * over.
	 */
	@Nullable String of(String expression) {
		Matcher parts = EXPRESSION.matcher(expression);
		String value = parts.matches() ? term(parts.group(1)) : null;
		for (Matcher join = JOIN.matcher(expression); value != null && value.length() <= MAX_VALUE && join.find();) {
			String other = Objects.toString(term(join.group(2)), "");
			value = join.group(1).equals("append") ? value + other : other + value;
		}
		return (value != null && value.length() <= MAX_VALUE) ? value : null;
	}

	private @Nullable String term(String term) {
		if (term.startsWith("\"") || term.startsWith("'")) {
			return term.substring(1, term.length() - 1);
		}
		if (term.startsWith("page.")) {
			return this.post.field(term.substring("page.".length()).toLowerCase(Locale.ROOT));
		}
		return SITE_ROOT.matcher(term).matches() ? "" : this.variables.get(term);
	}

	/** Returns whether a tag is an assignment. */
	boolean assigns(String tag) {
		Matcher assignment = ASSIGNMENT.matcher(tag);
		if (assignment.matches() && this.variables.size() < MAX_VARIABLES) {
			this.variables.put(assignment.group(1), Objects.toString(of(assignment.group(2)), ""));
		}
		return assignment.matches();
	}

}
