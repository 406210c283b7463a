package io.goma.test;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.core.annotation.AliasFor;
import org.springframework.test.context.TestPropertySource;

import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;

/**
 * Tests a slice of an application: its resources, interceptors, argument resolvers,
 * exception handlers, error renderer and converters, with a {@link GopherTester} bean
 * that runs in process. No port is opened. Mock the resources' other collaborators with
 * {@code @MockitoBean}, and {@code @Import} any security configuration. Needs
 * {@code spring-boot-starter-test}.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.NONE)
@TestPropertySource(properties = "spring.main.web-application-type=none")
@OverrideAutoConfiguration(enabled = false)
@ImportAutoConfiguration
public @interface GopherTest {

	/**
	 * The resources to test. By default, all.
	 * @return their classes
	 */
	Class<?>[] value() default {};

	/**
	 * Properties for the test, such as {@code goma.gemini.enabled=true}.
	 * @return each as {@code key=value}
	 * @since 0.3.0
	 */
	@AliasFor(annotation = SpringBootTest.class)
	String[] properties() default {};

}
