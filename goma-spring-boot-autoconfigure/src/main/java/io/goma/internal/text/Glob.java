package io.goma.internal.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.springframework.util.StringUtils;

/**
 * Matches paths as a shell does: {@code ?}, {@code *} and {@code [a-z]} within a name,
 * and {@code **} for any number of names. Patterns may come from a machine's users, so
 * the time is no more than the product of the two lengths, which a regular expression
 * would not promise.
 */
public final class Glob {

	private static final Pattern TOKEN = Pattern.compile("(?s)\\[!?+.[^\\]]{0,64}+\\]|.");

	private static final Pattern CHOICE = Pattern.compile("\\{([^{}]*+)}");

	private static final int MAX_CHOICES = 64;

	private final List<List<String>> names;

	public Glob(String pattern) {
		this.names = Stream.of(StringUtils.tokenizeToStringArray(pattern, "/"))
			.filter((name) -> !name.equals("."))
			.map((name) -> name.equals("**") ? List.<String>of()
					: TOKEN.matcher(name).results().map(MatchResult::group).toList())
			.toList();
	}

	public boolean matches(List<String> path) {
		return matches(this.names, List::isEmpty, path,
				(tokens, name) -> matches(tokens, "*"::equals, name.codePoints().boxed().toList(), Glob::accepts));
	}

	private static <P, T> boolean matches(List<P> pattern, Predicate<P> isStar, List<T> text,
			BiPredicate<P, T> accepts) {
		int at = 0;
		int star = -1;
		int swallowed = 0;
		for (int next = 0; next < text.size();) {
			if (at < pattern.size() && isStar.test(pattern.get(at))) {
				star = at++;
				swallowed = next;
			}
			else if (at < pattern.size() && accepts.test(pattern.get(at), text.get(next))) {
				at++;
				next++;
			}
			else if (star >= 0) {
				at = star + 1;
				next = ++swallowed;
			}
			else {
				return false;
			}
		}
		return pattern.subList(at, pattern.size()).stream().allMatch(isStar);
	}

	private static boolean accepts(String token, int character) {
		if (token.length() < 3) {
			return token.equals("?") || token.codePointAt(0) == character;
		}
		boolean negated = token.startsWith("[!");
		int[] set = token.substring(negated ? 2 : 1, token.length() - 1).codePoints().toArray();
		for (int i = 0; i < set.length; i++) {
			boolean range = i + 2 < set.length && set[i + 1] == '-';
			if (character >= set[i] && character <= set[range ? i + 2 : i]) {
				return !negated;
			}
			i += range ? 2 : 0;
		}
		return negated;
	}

	/**
	 * Matches as Ruby's and Python's {@code fnmatch} do, where a star also takes slashes.
	 */
	public static boolean matchesText(String pattern, String text) {
		return withChoices(pattern).anyMatch((each) -> new Glob(asOneName(each)).matches(List.of(asOneName(text))));
	}

	/** Matches as Hugo does, where two stars take slashes even within a name. */
	public static boolean matchesPath(String pattern, List<String> names) {
		return withChoices(pattern).anyMatch((glob) -> glob.contains("**")
				? matchesText(StringUtils.trimLeadingCharacter(glob, '/'), String.join("/", names))
				: new Glob(glob).matches(names));
	}

	private static String asOneName(String path) {
		return ("/" + path + "/").replace('/', '\uE000');
	}

	/**
	 * The first 64 patterns that one with choices such as <code>{a,b}</code> stands for.
	 */
	private static Stream<String> withChoices(String pattern) {
		Deque<String> patterns = new ArrayDeque<>(List.of(pattern));
		for (int i = 0; pattern.contains("{") && i < MAX_CHOICES && patterns.size() < MAX_CHOICES; i++) {
			String next = patterns.remove();
			Matcher choice = CHOICE.matcher(next);
			patterns.addAll(!choice.find() ? List.of(next)
					: Stream.of(choice.group(1).split(",", MAX_CHOICES))
						.map((one) -> next.substring(0, choice.start()) + one + next.substring(choice.end()))
						.toList());

		}
		return patterns.stream();
	}

}
