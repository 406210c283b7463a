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
 * Annotation for a test of an application's Gopher resources alone, as
 * {@code @WebMvcTest} is for controllers. The test gets a {@link GopherTester} bean that
 * runs requests in process, and no port is opened.
 *
 * <pre class="code">
 * &#064;GopherTest(Greetings.class)
 * class GreetingsTests {
 *
 *     &#064;Test
 *     void greets(&#064;Autowired GopherTester tester) {
 *         tester.get("/hello/you").hasOutcome(Outcome.OK).hasText("Hello you");
 *     }
 *
 * }
 * </pre>
 * <p>
 * Component scanning is limited to resources, interceptors, argument resolvers, exception
 * handlers, the error renderer and converters. Mock the resources' other collaborators
 * with {@code @MockitoBean}. Add any security configuration with {@code @Import}, or
 * method security has no effect in the test.
 * <p>
 * The application needs the dependency {@code spring-boot-starter-test}.
 *
 * @since 0.2.0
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
	 * The classes with {@link io.goma.GopherResource GopherResource} mappings to test.
	 * Other such classes are left out of the context.
	 * @return the classes. If there are none, all of the application's resources are
	 * included
	 */
	Class<?>[] value() default {};

	/**
	 * Properties to add to the environment of the test, such as
	 * {@code goma.gemini.enabled=true}.
	 * @return the properties, each in the form {@code key=value}
	 * @since 0.3.0
	 */
	@AliasFor(annotation = SpringBootTest.class)
	String[] properties() default {};

}
