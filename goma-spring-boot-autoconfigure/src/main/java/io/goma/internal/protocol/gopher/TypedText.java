package io.goma.internal.protocol.gopher;

import java.util.regex.Pattern;

import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import org.jspecify.annotations.Nullable;

/** Which of the text that follows a selector may be taken for a write's input. */
public final class TypedText {

	static final String SPLIT = "refusal.tab";

	/** Gopher+ commands, in any case and with the slips that clients make. */
	private static final Pattern COMMAND = Pattern.compile(
			"(?is)[?!$+]|[?!$]\\s*+\\+\\p{Alpha}.*|[?!$+](?:admin|abstract|ask|info|views)(?:\\s*+\\+.*)?|\\+\\s*+[\\w.+-]++/\\S++(?:\\s++[a-z]{2,3}(?:[_-]\\w++)?)?");

	private TypedText() {
	}

	/**
	 * Why a line's text may not be what was meant. With no line end, it may have been cut
	 * short.
	 */
	public static @Nullable String flaw(FirstLine line, ProtocolSettings settings) {
		if (!line.terminated()) {
			return "refusal.line-end";
		}
		return settings.isInCharset(line.bytes()) ? null : ProtocolSettings.NOT_UTF_8;
	}

	/**
	 * Whether text is surely a visitor's, and no client's question about the item. Any
	 * text confirms a delete, so there the first character is enough for a doubt.
	 */
	public static boolean mayWrite(String selector, String text, ProtocolSettings settings) {
		String typed = text.strip();
		if (typed.isEmpty() || "?!$+".indexOf(typed.charAt(0)) < 0) {
			return !typed.isEmpty();
		}
		return !COMMAND.matcher(typed).matches() && !settings.deletes(selector);
	}

}
