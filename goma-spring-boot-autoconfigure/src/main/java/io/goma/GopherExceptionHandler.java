package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that turns an exception into a {@link Reply}, as
 * {@code @ExceptionHandler} does in Spring MVC.
 *
 * <pre class="code">
 * &#064;Component
 * class Errors {
 *
 *     &#064;GopherExceptionHandler
 *     Reply missing(NoSuchElementException ex) {
 *         return Reply.of(Outcome.NOT_FOUND, "We have no such thing");
 *     }
 *
 * }
 * </pre>
 * <p>
 * A handler in a bean that has {@link GopherResource} mappings handles only that bean's
 * exceptions, and is tried first. A handler in any other bean handles the exceptions of
 * all resources. Handlers run outside the {@link GopherInterceptor interceptors}, so any
 * transaction is already over.
 * <p>
 * The method may take the exception, the {@link GopherRequest} and the request's
 * {@code Locale}. It returns a {@code Reply} or {@link Content}.
 * <p>
 * Within a bean, the handler for the exception's nearest superclass is chosen. If there
 * is none, the exception's causes are tried in turn. A handler for
 * {@code RuntimeException}, {@code Exception} or {@code Throwable} does not get a
 * {@link RefusalException}, a {@link ResourceNotFoundException} or a denial by Spring
 * Security: those go only to a handler that names them. An unexpected exception that no
 * handler takes is logged, and the client is told only an id for it.
 *
 * @since 0.2.0
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface GopherExceptionHandler {

	/**
	 * The types of exception that the method handles, including their subclasses.
	 * @return the types. If there are none, the type of the method's exception parameter
	 * is used
	 */
	Class<? extends Throwable>[] value() default {};

}
