package io.goma.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;
import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;

/**
 * Writes lines of gemtext. Nothing in it can be escaped, so text that would start a
 * special line gets a space first.
 */
public final class Gemtext {

	public static final MimeType TYPE = new MimeType("text", "gemini");

	public static final String SCHEME = "gemini";

	public static final String FENCE = "```";

	private static final Pattern SPECIAL = Pattern.compile("=>|=:|#|\\*\\s|>|```|\uFEFF");

	private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029&&[^\\t]]");

	private Gemtext() {
	}

	public static boolean isName(String name) {
		return StringUtils.endsWithIgnoreCase(name, ".gmi") || StringUtils.endsWithIgnoreCase(name, ".gemini");
	}

	public static String text(String text) {
		String line = clean(text);
		return (SPECIAL.matcher(line).lookingAt() ? " " : "") + line + "\n";
	}

	/** A line with a mark of the server's choosing, such as a heading's. */
	public static String marked(String mark, String text) {
		return mark + " " + clean(text).strip() + "\n";
	}

	/** The URL must be percent-encoded. With none, the label is text. */
	public static String link(@Nullable String url, String label) {
		return (url != null) ? marked("=> " + url, label) : text(label);
	}

	public static String fenced(List<String> lines) {
		return lines.stream()
			.map(Gemtext::clean)
			.map((line) -> (line.startsWith(FENCE) ? " " : "") + line + "\n")
			.collect(Collectors.joining("", FENCE + "\n", FENCE + "\n"));
	}

	private static String clean(String text) {
		return CONTROL.matcher(Texts.uncoloured(text)).replaceAll(" ");
	}

}
