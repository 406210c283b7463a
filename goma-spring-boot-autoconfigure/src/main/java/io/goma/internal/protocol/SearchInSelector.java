package io.goma.internal.protocol;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.Form;
import io.goma.Outcome;
import io.goma.internal.flow.FlowRequest;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A search as some clients send it: in the selector, after {@code %09} or a question
 * mark. Any link could carry such text, so it is never input for a write.
 *
 * @param selector what comes before
 * @param text what comes after, percent-decoded, or nothing if it may be a login
 */
public record SearchInSelector(String selector, String text) {

	private static final Pattern SEPARATOR = Pattern.compile("%09|\\?");

	/** Two words, however the blank is spelled. */
	private static final Pattern WORDS = Pattern.compile("(?i)[^ +]+?(?:[ +\\t]|%(?:25)*(?:20|09)|#040).");

	/**
	 * A value from {@code Selectors.expand} has its question mark as {@code %3F}, so that
	 * is none.
	 */
	private static final Pattern TAB = Pattern.compile("[\\t?]|%(?:25)*09|#011");

	/**
	 * Splits the selector of a request that has no search and found nothing, or takes a
	 * login off it.
	 */
	public static @Nullable SearchInSelector of(FlowRequest request, FlowResult result) {
		String[] parts = (result.outcome() == Outcome.NOT_FOUND && !request.bringsInput()
				&& !StringUtils.hasText(request.search())) ? SEPARATOR.split(request.selector(), 2) : new String[0];
		return (parts.length < 2) ? ofLogin(request, result)
				: new SearchInSelector(parts[0], PercentEncoding.decode(parts[1]));
	}

	/**
	 * Takes off a selector what may be a user and password, which a pattern's last
	 * variable has swallowed and the reply would repeat.
	 */
	public static @Nullable SearchInSelector ofLogin(FlowRequest request, FlowResult result) {
		Form form = result.facts().form();
		boolean asksPassword = (form != null && FormFields.havePassword(form))
				|| result.outcome() == Outcome.UNAUTHORIZED;
		boolean writes = form != null || result.request().method().isWrite();
		if (!(asksPassword || writes || result.outcome() == Outcome.NOT_FOUND) || request.bringsInput()) {
			return null;
		}
		Matcher tab = TAB.matcher(request.selector());
		if (request.problem() != null || !tab.find()) {
			return null;
		}
		// A question mark can also be part of a value, which must not be cut for less.
		boolean logsIn = asksPassword || !writes || request.credentials() != null
				|| result.peer().certificate() != null;
		return (!tab.group().equals("?")
				|| (logsIn && WORDS.matcher(request.selector().substring(tab.end())).lookingAt()))
						? new SearchInSelector(request.selector().substring(0, tab.start()), "") : null;
	}

}
