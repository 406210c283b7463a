package io.goma.internal.text;

import java.util.List;
import java.util.regex.Pattern;

import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;

/** What marks a text as gemtext. */
public final class GemtextSyntax {

	public static final MimeType TYPE = new MimeType("text", "gemini");

	public static final String FENCE = "```";

	/** A link line, whose groups are its target and its label. */
	public static final Pattern LINK = Pattern.compile("=>\\s*+(\\S++)\\s*+(.*)");

	public static final List<String> EXTENSIONS = List.of(".gmi", ".gemini");

	/** The files that stand for their directory. */
	public static final List<String> INDEXES = List.of("index.gmi", "index.gemini");

	private GemtextSyntax() {
	}

	public static boolean isName(String name) {
		return StringUtils.endsWithIgnoreCase(name, ".gmi") || StringUtils.endsWithIgnoreCase(name, ".gemini");
	}

	public static boolean isType(MimeType type) {
		return TYPE.equalsTypeAndSubtype(type);
	}

}
