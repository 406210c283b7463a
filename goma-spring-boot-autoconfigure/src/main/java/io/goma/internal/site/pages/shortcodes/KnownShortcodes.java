package io.goma.internal.site.pages.shortcodes;

import java.util.Locale;
import java.util.Set;

import org.jspecify.annotations.Nullable;

/** The shortcodes whose meaning their generators document. */
final class KnownShortcodes {

	private static final Set<String> PICTURES = Set.of("figure", "img", "image");

	private static final Set<String> LOGIC = Set.of("if", "unless", "elsif", "else", "for", "case", "when", "capture");

	private KnownShortcodes() {
	}

	/** The path that a shortcode stands for, if it does nothing but look one up. */
	static @Nullable String path(Shortcode code) {
		boolean looksUp = switch (code.name()) {
			case "post_url", "link" -> code.syntax() == Shortcode.Syntax.LIQUID;
			case "ref", "relref", "get_url" -> true;
			default -> false;
		};
		return looksUp ? code.argument("path", 0) : null;
	}

	/** The address of what a shortcode embeds, if it is from a service that is known. */
	static @Nullable String embedded(Shortcode code) {
		String user = code.argument("user", (code.arguments().size() > 1) ? 0 : 1);
		String id = code.argument("id",
				(code.arguments().size() > 1 && code.name().matches("gist|tweet|twitter|x")) ? 1 : 0);
		if (!id.matches("[\\w/-]++(?:\\?[\\w=&-]++)?") || !user.matches("[^/\\s]*+")) {
			return null;
		}
		String name = code.name().toLowerCase(Locale.ROOT);
		return switch (name.replaceFirst("^(youtube|vimeo)[_-]?(?:player|embed|lite|video)$", "$1")) {
			case "youtube" -> "https://www.youtube.com/watch?v=" + id.replace('?', '&');
			case "vimeo" -> "https://vimeo.com/" + id;
			case "instagram" -> "https://www.instagram.com/p/" + id + "/";
			case "gist" -> "https://gist.github.com/" + (user.isEmpty() ? "" : user + "/") + id;
			case "tweet", "twitter", "x" ->
				id.matches("[0-9]++") ? "https://x.com/" + (user.isEmpty() ? "i" : user) + "/status/" + id : null;
			default -> null;
		};
	}

	static boolean isPicture(Shortcode code) {
		return PICTURES.contains(code.name());
	}

	/** Whether its body is code, in which no other shortcode counts. */
	static boolean isListing(Shortcode code) {
		return code.name().matches("highlight|codeblock|mermaid") && !code.closing();
	}

	/**
	 * Whether it is Liquid's, and chooses or repeats what is in its body. One that would
	 * have run is gone by now.
	 */
	static boolean isLogic(Shortcode code) {
		return code.syntax() == Shortcode.Syntax.LIQUID && LOGIC.contains(code.name());
	}

}
