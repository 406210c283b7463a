package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets the label or the kind of a form field that is derived from a record. When a
 * handler method that writes takes a record, each component of the record becomes a field
 * of a {@link Form}.
 *
 * <pre class="code">
 * record Recipe(String name,
 *         &#064;FormField(label = "What to do", kind = Form.Kind.TEXT_AREA) String steps) {
 * }
 * </pre>
 * <p>
 * Without this annotation, a boolean becomes a checkbox, an enum becomes a choice, a
 * component whose name ends in {@code password} is hidden as it is typed, and any other
 * is one line of text.
 *
 * @since 0.2.0
 */
@Target({ ElementType.RECORD_COMPONENT, ElementType.PARAMETER })
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface FormField {

	/**
	 * The text that the visitor sees for the field, or its code in the
	 * {@code MessageSource}. A message whose code is made of the names of the record and
	 * the component, such as {@code recipe.steps}, takes precedence.
	 * @return the label. If it is empty, the component's name is tried as a code and is
	 * otherwise written in words, so that {@code homePage} becomes "Home page"
	 */
	String label() default "";

	/**
	 * The kind of the field, if it should differ from the one that follows from the
	 * component's type and name. Start-up fails if a component is made a choice, a
	 * checkbox or a note that would not otherwise be one.
	 * @return {@code TEXT_AREA}, {@code PASSWORD} or {@code HIDDEN}. The default,
	 * {@code LINE}, keeps the kind that the component would have anyway
	 */
	Form.Kind kind() default Form.Kind.LINE;

}
