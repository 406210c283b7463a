package io.goma.internal.protocol;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A selector that may end in a parameter of this server's. Clients encode a semicolon,
 * but leave tildes alone, and no value from {@code Selectors.expand} has two of them
 * before such a word.
 *
 * @param parameter {@link #ASK}, {@link #FORM}, a dialog's token, or empty
 * @param step the step of that dialog
 * @param asksText whether that step asks for a visitor's own writing, and so for no login
 * @param option the option that a link of that step chooses, from 1; 0 for no answer, or
 * -1 if it is no such link
 * @param carried the {@link CarriedAnswers} of a form, still encoded
 */
public record DialogSelector(String selector, String parameter, int step, boolean asksText, int option,
		String carried) {

	public static final String MARK = "~~";

	/** The parameter of a link to a search item. */
	public static final String ASK = "ask";

	/** The parameter of a link to the form that a page has below it. */
	public static final String FORM = "form";

	static final String TEXT = "t";

	private static final Pattern PARAMETER = Pattern.compile(
			"~~(?:(ask|form)|([0-9a-f]{32})-([0-9]{1,6})(t)?(?:-([0-9]{1,4}))?|form\\.((?:[\\w-]{4})*+(?:[\\w-]{2,3})?))\\z");

	public static DialogSelector parse(String selector) {
		Matcher found = selector.contains(MARK) ? PARAMETER.matcher(selector) : null;
		if (found == null || !found.find()) {
			return new DialogSelector(selector, "", 0, false, -1, "");
		}
		return new DialogSelector(selector.substring(0, found.start()),
				Objects.requireNonNullElse(found.group(1), Objects.requireNonNullElse(found.group(2), FORM)),
				Integer.parseInt(Objects.requireNonNullElse(found.group(3), "0")), found.group(4) != null,
				Integer.parseInt(Objects.requireNonNullElse(found.group(5), "-1")),
				Objects.requireNonNullElse(found.group(6), ""));
	}

	/**
	 * Whether a Gopher request's line is for a step of a dialog, whatever follows its
	 * selector.
	 */
	public static boolean isStep(String line) {
		return parse(line.split("\t", 2)[0]).isStep();
	}

	/** What may be shown back of an answer whose dialog is no longer known. */
	public List<String> texts(@Nullable String typed) {
		return (this.asksText && StringUtils.hasText(typed)) ? List.of(typed) : List.of();
	}

	public boolean isStep() {
		return this.step > 0;
	}

}
