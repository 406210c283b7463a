package io.goma;

import io.goma.internal.text.OptionalLibrary;

/**
 * Renders menus and text from Mustache templates, which are read from
 * {@code classpath:/templates/gopher/NAME.mustache} and compiled once.
 *
 * <pre class="code">
 * Menu page = GopherTemplates.menu("board", Map.of("name", "Tea"));
 * </pre>
 * <p>
 * The application needs the dependency {@code com.samskivert:jmustache}. The methods are
 * static, but the class is also available as a bean: an application that injects it fails
 * at start-up, and not at the first request, if that library is missing.
 *
 * @since 0.2.0
 */
public final class GopherTemplates {

	/**
	 * Creates an instance, which only checks that JMustache is present.
	 * @throws IllegalStateException if JMustache is not on the class path
	 */
	public GopherTemplates() {
		requireLibrary();
	}

	private static void requireLibrary() {
		OptionalLibrary.require("GopherTemplates", OptionalLibrary.MUSTACHE);
	}

	/**
	 * Renders a template as a menu. The template is a gophermap as {@link Menu#parse}
	 * describes it: a line with a tab is a link, and any other line is text.
	 * <p>
	 * Untrusted values are safe, since no value can start an item or add a field to one.
	 * A value of several lines becomes several lines of text or, within a link, is joined
	 * into one line.
	 * @param name the template's path below {@code templates/gopher/}, without
	 * {@code .mustache}
	 * @param model the map, record or bean that has the template's values
	 * @throws IllegalArgumentException if the name is not valid or there is no such
	 * template
	 * @throws IllegalStateException if JMustache is not on the class path
	 * @throws com.samskivert.mustache.MustacheException if the template is malformed, or
	 * uses a variable that the model lacks
	 */
	public static Menu menu(String name, Object model) {
		requireLibrary();
		return MustacheTemplates.menu(name, model);
	}

	/**
	 * Renders a template as plain text, with the arguments and the exceptions of
	 * {@link #menu}. Values keep their line ends and tabs, and their other control
	 * characters become spaces. Nothing is escaped for HTML.
	 */
	public static Content text(String name, Object model) {
		requireLibrary();
		return MustacheTemplates.text(name, model);
	}

}
