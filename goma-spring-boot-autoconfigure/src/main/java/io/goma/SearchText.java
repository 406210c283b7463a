package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Binds a parameter of a handler method to the line of text that the visitor typed, much
 * as {@code @RequestParam} does in Spring MVC. A Gopher client sends such text when the
 * visitor follows a {@link Menu.Builder#search search item}. In Gemini it is the query of
 * the URL, and in HTTP the parameter {@code q}.
 *
 * <pre class="code">
 * &#064;GopherResource("/find")
 * Menu find(&#064;SearchText String text) {
 *     return Menu.builder().paragraph("You looked for " + text).build();
 * }
 * </pre>
 * <p>
 * The text is converted to the type of the parameter. If the request has no text, the
 * visitor is prompted for it and the method is not called, unless the parameter is an
 * {@code Optional}. A record gets one word for each component, and the rest of the line
 * for its last.
 *
 * @since 0.2.0
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface SearchText {

}
