package io.goma.internal.text;

import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The selector of one page of a list: {@code LIST/~~pageN}, and then any search text in a
 * piece of its own. No value from {@code Selectors.expand} holds that mark, so it can
 * follow any pattern. The text is in Base64, which no client decodes or splits on the
 * way.
 *
 * @param list the selector of the first page
 * @param number the page's, counted from 1, as the client sent it
 */
public record PageSelector(String list, String number, @Nullable String search) {

	/** The binding that holds the number. No pattern can have a variable of this name. */
	public static final String BINDING = "~~page";

	/**
	 * The variable of a pattern that numbers its own pages, by ending in
	 * <code>/page/{page}</code>.
	 */
	private static final String VARIABLE = "page";

	public static final int MAX_NUMBER = 10_000;

	/** A link with this much still fits in a Gemini URL. */
	public static final int MAX_SEARCH_BYTES = 512;

	private static final String MARK = "/" + BINDING;

	private static final Pattern END = Pattern.compile("([^/]*+)(?:/([\\w-]++))?/?");

	private static final Pattern ADDED_ESCAPES = Pattern.compile("(?:%[89A-F][0-9A-F]|%2[03]|%3F)++");

	/** Returns null for a selector that names no page. */
	public static @Nullable PageSelector parse(String selector) {
		int mark = selector.lastIndexOf(MARK);
		Matcher end = (mark >= 0) ? END.matcher(selector.substring(mark + MARK.length())) : null;
		if (end == null || !end.matches() || (end.group(2) != null && end.group(2).length() % 4 == 1)) {
			return null;
		}
		return new PageSelector((mark > 0) ? selector.substring(0, mark) : "/", end.group(1),
				(end.group(2) != null) ? Texts.decode(Base64.getUrlDecoder().decode(end.group(2))) : null);
	}

	/** The number of a page whose pattern has numbered it, or null. */
	public static @Nullable String numberByPattern(String selector, Map<String, String> bindings) {
		String number = bindings.get(VARIABLE);
		return (number != null && SelectorValues.decode("/" + StringUtils.trimTrailingCharacter(selector, '/'))
			.endsWith("/page/" + number)) ? number : null;
	}

	/** The number of the page that a request names, as the client sent it. */
	public static String number(String selector, Map<String, String> bindings) {
		return bindings.getOrDefault(BINDING, Objects.requireNonNullElse(numberByPattern(selector, bindings), "1"));
	}

	/** The selector of a page of the list that a selector leads to, in ASCII. */
	public static String of(String selector, Map<String, String> bindings, String number, @Nullable String search) {
		String list = StringUtils.trimTrailingCharacter(selector, '/');
		boolean own = numberByPattern(selector, bindings) != null;
		list = own ? list.substring(0, list.lastIndexOf('/') + 1) + number : list;
		String ascii = PercentEncoding.SELECTOR.encode(list);
		// Only behind the mark are a pattern's literal pieces decoded again.
		if (search == null && (own || number.equals("1")) && ascii.equals(list)) {
			return list.isEmpty() ? "/" : list;
		}
		return ascii + MARK + number + ((search != null)
				? "/" + Base64.getUrlEncoder().withoutPadding().encodeToString(search.getBytes(UTF_8)) : "");
	}

	/**
	 * The list's selector without the escapes that its links add, since a pattern's
	 * literal pieces have none.
	 */
	public String decodedList() {
		return ADDED_ESCAPES.matcher(this.list).replaceAll((escapes) -> {
			byte[] bytes = PercentEncoding.decode(escapes.group().getBytes(UTF_8));
			return Texts.isUtf8(bytes) ? new String(bytes, UTF_8) : escapes.group();
		});
	}

}
