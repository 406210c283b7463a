package io.goma.internal.site.pages.shortcodes;

import org.jspecify.annotations.Nullable;

/** The post that the shortcodes are in. */
public interface ShortcodeContext {

	/** The value of a field of its header, by a name in lower case. */
	@Nullable String field(String name);

	/** Whether a path leads to a file or a post. */
	boolean has(String path);

	/** Whether its header is Jekyll's, so that Liquid's own tags would have run. */
	boolean mayBeJekylls();

	/** Hears the name of a shortcode whose meaning is not known. */
	void guessed(String name);

	/** Hears of a shortcode that lacks its end or makes no sense. */
	void unreadable(String written);

}
