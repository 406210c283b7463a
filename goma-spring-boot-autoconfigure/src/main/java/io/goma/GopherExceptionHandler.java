package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that turns an exception into a {@link Reply}. In a bean that has routes
 * it handles that bean's exceptions; in any other bean, everyone's. It runs outside the
 * interceptors, so transactions are over. It may take the exception, the
 * {@link GopherRequest} and its {@code Locale}, and may return {@link Content} instead.
 * <p>
 * The handler of the nearest superclass wins, and an exception that has none is tried by
 * its causes. {@link RefusalException} and {@link ResourceNotFoundException} go only to a
 * handler that names them.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface GopherExceptionHandler {

	/**
	 * The exceptions to handle. By default, the type of the method's parameter.
	 * @return their types
	 */
	Class<? extends Throwable>[] value() default {};

}
