package io.goma;

import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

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

	private static final boolean PRESENT = ClassUtils.isPresent("com.samskivert.mustache.Mustache",
			GopherTemplates.class.getClassLoader());

	/**
	 * Creates the bean.
	 * @throws IllegalStateException if JMustache is missing
	 */
	public GopherTemplates() {
		requireLibrary();
	}

	private static void requireLibrary() {
		Assert.state(PRESENT, "GopherTemplates needs JMustache. Add the dependency com.samskivert:jmustache.");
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
