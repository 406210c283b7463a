package io.goma.internal.protocol.gopher;

import java.util.regex.Pattern;

import io.goma.internal.protocol.ProtocolSettings;

/** Which of the text that follows a selector may be taken for a write's input. */
public final class TypedText {

	/** The flaw of a request with no line end, which may have been cut short. */
	public static final String UNENDED = "a write must end with a line end";

	static final String SPLIT = "the text of a write cannot hold a tab";

	/** Gopher+ commands, in any case and with the slips that clients make. */
	private static final Pattern COMMAND = Pattern.compile(
			"(?is)[?!$+]|[?!$]\\s*+\\+\\p{Alpha}.*|[?!$+](?:admin|abstract|ask|info|views)(?:\\s*+\\+.*)?|\\+\\s*+[\\w.+-]++/\\S++(?:\\s++[a-z]{2,3}(?:[_-]\\w++)?)?");

	private TypedText() {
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
