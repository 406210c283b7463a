package io.goma.internal.text;

import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;

/** What marks a text as gemtext. */
public final class GemtextSyntax {

	public static final MimeType TYPE = new MimeType("text", "gemini");

	public static final String FENCE = "```";

	private GemtextSyntax() {
	}

	public static boolean isName(String name) {
		return StringUtils.endsWithIgnoreCase(name, ".gmi") || StringUtils.endsWithIgnoreCase(name, ".gemini");
	}

}
