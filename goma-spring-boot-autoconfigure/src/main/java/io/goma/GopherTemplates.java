package io.goma;

import io.goma.internal.text.OptionalLibrary;

/**
 * Renders Mustache templates from {@code classpath:/templates/gopher/NAME.mustache}.
 * Needs {@code com.samskivert:jmustache}. It is also a bean, so that an application which
 * injects it learns at start-up if that library is missing.
 *
 * <pre class="code">
 * GopherTemplates.menu("board", Map.of("name", name, "topics", topics));
 * </pre>
 */
public final class GopherTemplates {

	/**
	 * Creates the bean.
	 * @throws IllegalStateException if JMustache is missing
	 */
	public GopherTemplates() {
		requireLibrary();
	}

	private static void requireLibrary() {
		OptionalLibrary.require("GopherTemplates", OptionalLibrary.MUSTACHE);
	}

	/**
	 * Renders a gophermap, as {@link Menu#parse} reads them. No value can start an item
	 * or a field: one of several lines makes several lines of text, or one line of a
	 * label.
	 * @param name the template's name
	 * @param model a map, a record or a bean
	 * @return the menu
	 */
	public static Menu menu(String name, Object model) {
		requireLibrary();
		return MustacheTemplates.menu(name, model);
	}

	/**
	 * Renders text. A value keeps its lines and tabs, and no other control character.
	 * @param name the template's name
	 * @param model a map, a record or a bean
	 * @return the text
	 */
	public static Content text(String name, Object model) {
		requireLibrary();
		return MustacheTemplates.text(name, model);
	}

}
