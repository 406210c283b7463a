package io.goma.internal.protocol.gopher;

import java.util.regex.Pattern;

import io.goma.Outcome;
import io.goma.internal.flow.FlowRequest;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A search as some clients send it: in the selector, after {@code %09} or a question
 * mark. Any link could carry such text, so it is never input for a write.
 *
 * @param selector what comes before
 * @param text what comes after, percent-decoded
 */
public record SearchInSelector(String selector, String text) {

	private static final Pattern SEPARATOR = Pattern.compile("%09|\\?");

	/** Splits the selector of a request that has no search and found nothing. */
	public static @Nullable SearchInSelector of(FlowRequest request, FlowResult result) {
		if (result.outcome() != Outcome.NOT_FOUND || request.bringsInput() || StringUtils.hasText(request.search())) {
			return null;
		}
		String[] parts = SEPARATOR.split(request.selector(), 2);
		return (parts.length < 2) ? null
				: new SearchInSelector(parts[0], Texts.decode(Texts.percentDecode(parts[1].getBytes(UTF_8))));
	}

}
