package io.goma.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.springframework.beans.factory.annotation.Value;

/**
 * Injects the port on which the default Gopher server listens, as
 * {@code @LocalServerPort} does for a web server. Use it on an {@code int} field or
 * parameter of a {@code @SpringBootTest} that sets {@code goma.server.port=0} to get a
 * free port.
 * <p>
 * It is short for <code>&#064;Value("${local.gopher.port}")</code>. That property is not
 * set in a {@link GopherTest}, which opens no port.
 *
 * @since 0.1.0
 */
@Target({ ElementType.FIELD, ElementType.METHOD, ElementType.PARAMETER, ElementType.ANNOTATION_TYPE })
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Value("${local.gopher.port}")
public @interface LocalGopherPort {

}
