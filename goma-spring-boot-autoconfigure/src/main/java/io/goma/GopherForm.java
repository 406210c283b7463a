package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names the form of a handler method that writes, and the button that sends it.
 *
 * <pre class="code">
 * &#064;GopherResource(value = "/wiki/{name}/edit", method = Method.POST)
 * &#064;GopherForm(title = "Edit {name}", submit = "Save")
 * SeeOther save(String name, Edit edit) { ... }
 * </pre>
 * <p>
 * Each text is first tried as a code in the {@code MessageSource}. Then the name of one
 * of the pattern's variables, in braces, is replaced by its value. Without this
 * annotation, both are the method's name in words, so that {@code addRecipe} gives "Add
 * recipe".
 *
 * @since 0.4.0
 */
@Target({ ElementType.METHOD, ElementType.ANNOTATION_TYPE })
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface GopherForm {

	/** The heading of the form, and of the page that says that the write is done. */
	String title() default "";

	/** The label of the button in a browser. */
	String submit() default "";

}
