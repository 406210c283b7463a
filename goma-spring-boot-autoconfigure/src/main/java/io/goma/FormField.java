package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Adjusts the field that a component of a handler method's record becomes. Without it a
 * boolean is a checkbox, an enum a choice, a {@code password} is hidden and the rest are
 * lines.
 */
@Target({ ElementType.RECORD_COMPONENT, ElementType.PARAMETER })
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface FormField {

	/**
	 * What the reader sees, or its code in the {@code MessageSource}. By default, the
	 * component's name in words.
	 * @return the label
	 */
	String label() default "";

	/**
	 * {@code TEXT_AREA} or {@code PASSWORD}, where the field is not what its type makes
	 * it.
	 * @return the kind
	 */
	Form.Kind kind() default Form.Kind.LINE;

}
