package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the method that fills in the form of a record, for every handler method of the
 * same bean that takes that record.
 *
 * <pre class="code">
 * &#064;FormValues
 * Edit current(String name) {
 *     return new Edit(pages.version(name), pages.text(name));
 * }
 *
 * &#064;GopherResource(value = "/wiki/{name}/edit", method = Method.POST)
 * SeeOther save(String name, Edit edit, Principal user) { ... }
 * </pre>
 * <p>
 * It takes the parameters that a handler method for a read may take, with the variables
 * of the write's pattern. It returns the record, or an {@code Optional} of it, and
 * nothing means "not found". It is called when the form is shown, and again when it is
 * sent, since a field that is left out keeps its value. A password is never filled in.
 * <p>
 * The values are shown only to a visitor who could make the write. goma first asks for
 * its login or certificate, resolves its other parameters, and applies Spring Security's
 * annotations on it, such as {@code @PreAuthorize}, through the bean's proxy. A check in
 * the write's own body, or in an aspect of yours, belongs on this method too.
 *
 * @since 0.4.0
 */
@Target({ ElementType.METHOD, ElementType.ANNOTATION_TYPE })
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface FormValues {

}
