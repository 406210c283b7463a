package io.goma.internal.site.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * Follows Liquid's blocks through a text, to tell where nothing is written. A condition
 * that only the site could answer hides all of its branches.
 */
final class LiquidBranches {

	private static final int MAX_CAPTURES = 100;

	private static final Pattern COMPARISON = Pattern.compile("(\\S++)\\s*+([=!])=\\s*+(\"[^\"]*+\"|'[^']*+'|\\S++)");

	private final Deque<Branch> open = new ArrayDeque<>();

	private final String text;

	private final Fields page;

	private final HiddenText.Listener listener;

	private int captures;

	LiquidBranches(String text, Fields page, HiddenText.Listener listener) {
		this.text = text;
		this.page = page;
		this.listener = listener;
	}

	boolean areShown() {
		Branch last = this.open.peek();
		return last == null || last.shown();
	}

	/**
	 * Takes the next tag. Returns false if it is not one that opens, parts or ends a
	 * block.
	 */
	boolean take(String tag, String arguments, MatchResult written) {
		Branch last = this.open.peek();
		if (last != null && tag.equals("end" + last.tag())) {
			this.open.pop();
		}
		else if (last != null && last.tag().equals("comment") && !tag.equals("comment")) {
			return false;
		}
		else if (last != null && tag.matches("else|elsif|when")) {
			this.open.pop();
			push(last.tag(), last.over() ? Boolean.FALSE : (tag.equals("else") ? Boolean.TRUE : truth(arguments)),
					last.over(), written);
		}
		else if (tag.equals("liquid") && areShown()) {
			this.listener.undecided(written.group());
		}
		else if (tag.matches("comment|if|unless|case|for|tablerow|capture")) {
			Boolean truth = truth(arguments);
			push(tag, switch (tag) {
				case "if" -> truth;
				case "unless" -> (truth != null) ? (Boolean) !truth : null;
				// What is captured is usually written further down.
				case "capture" -> (Boolean) (this.captures++ < MAX_CAPTURES
						&& Pattern.compile("\\{[{%][^{}]{0,500}?\\b" + Pattern.quote(arguments) + "\\b")
							.matcher(this.text)
							.find(written.end()));
				case "comment" -> Boolean.FALSE;
				default -> null;
			}, false, written);
		}
		else {
			return tag.equals("#");
		}
		return true;
	}

	private void push(String tag, @Nullable Boolean runs, boolean over, MatchResult written) {
		if (runs == null && areShown()) {
			this.listener.undecided(written.group());
		}
		this.open.push(new Branch(tag, written.group(), areShown() && Boolean.TRUE.equals(runs),
				over || !Boolean.FALSE.equals(runs)));
	}

	void end() {
		if (!this.open.isEmpty()) {
			this.listener.unended(this.open.getLast().written());
		}
	}

	private @Nullable Boolean truth(String condition) {
		Matcher comparison = COMPARISON.matcher(condition);
		if (!comparison.matches()) {
			String value = value(condition);
			return (value != null) ? (Boolean) (condition.matches("[\"'].*") || !value.matches("false|nil|null"))
					: null;
		}
		String left = value(comparison.group(1));
		String right = value(comparison.group(3));
		return (left != null && right != null) ? (Boolean) (left.equals(right) == comparison.group(2).equals("="))
				: null;
	}

	/** The value of a constant or of one of the page's own fields. */
	private @Nullable String value(String term) {
		if (term.matches("true|false|nil|null|[0-9]++|\"[^\"]*+\"|'[^']*+'")) {
			return term.replaceAll("^[\"']|[\"']$", "");
		}
		String field = term.matches("page\\.\\w++")
				? this.page.first(term.substring("page.".length()).toLowerCase(Locale.ROOT)) : null;
		return (field != null && field.matches("(?i)false|no|off")) ? "false" : field;
	}

	/**
	 * The part of a block that the text is in.
	 *
	 * @param written the tag that began the part
	 * @param shown whether its text is written
	 * @param over whether no later part can run
	 */
	private record Branch(String tag, String written, boolean shown, boolean over) {
	}

}
