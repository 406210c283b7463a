package io.goma.test;

import java.util.Optional;
import java.util.regex.Pattern;

import io.goma.internal.text.Texts;

/** Finds a link by its label in a page that goma wrote for Gemini or a browser. */
final class LinkFinder {

	private static final Pattern GEMINI_HEADER = Pattern.compile("[1-6][0-9] [^\t\n]*\r\n");

	private LinkFinder() {
	}

	/** Whether a reply starts with the header of HTTP or Gemini. */
	static boolean reads(String reply) {
		return isHttp(reply) || GEMINI_HEADER.matcher(reply).lookingAt();
	}

	/** The URL of the first link that has the label. */
	static Optional<String> find(String reply, String label) {
		String link = isHttp(reply) ? "<a href=\"([^\"]*)\"[^>]*>" + Pattern.quote(Texts.html(label)) + "</a>"
				: "(?m)^=>\\h*+(\\S++)\\h+" + Pattern.quote(label) + "$";
		return Pattern.compile(link)
			.matcher(reply)
			.results()
			.map((found) -> isHttp(reply) ? found.group(1).replace("&amp;", "&") : found.group(1))
			.findFirst();
	}

	private static boolean isHttp(String reply) {
		return reply.startsWith("HTTP/1.");
	}

}
