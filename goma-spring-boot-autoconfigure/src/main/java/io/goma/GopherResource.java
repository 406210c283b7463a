package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.springframework.stereotype.Component;

/**
 * Maps requests to a handler method, or to a {@link ResourceModule} or
 * {@link ResourceFactory} bean, as {@code @RequestMapping} does in Spring MVC. Requests
 * are matched by their selector, which is Gopher's equivalent of the path in a URL.
 *
 * <pre class="code">
 * &#064;GopherResource("/hello")
 * class Greetings {
 *
 *     &#064;GopherResource("/{name}")
 *     String hello(String name) {
 *         return "Hello " + name;
 *     }
 *
 * }
 * </pre>
 * <p>
 * On a class, the annotation also makes the class a Spring component. If the class
 * implements {@code ResourceModule} or {@code ResourceFactory}, the bean itself answers
 * the patterns. Otherwise they are the prefix of its handler methods. On a {@code @Bean}
 * method, the annotation maps the bean that the method returns, and replaces any on that
 * bean's class.
 * <p>
 * A handler method can take these parameters:
 * <ul>
 * <li>a variable of the pattern, by its name, or a record of such variables</li>
 * <li>the text that the visitor typed, with {@link SearchText}</li>
 * <li>on a write, a record of the {@link FormField answers to a form}, which
 * {@link GopherForm} names</li>
 * <li>Spring Data's {@code Pageable}, for use with {@link PageLinks}</li>
 * <li>an entity whose id is a variable of the pattern</li>
 * <li>the {@link Visitor}, or the logged-in {@code Principal}</li>
 * <li>the {@link GopherRequest}, its {@code Locale}, or its body as {@code byte[]}</li>
 * <li>whatever a {@link GopherArgumentResolver} supplies</li>
 * </ul>
 * <p>
 * It can return these types:
 * <ul>
 * <li>a {@link Menu} or other {@link Content}, a {@link Reply}, a {@code String},
 * {@code byte[]} or a {@code Path}</li>
 * <li>an {@code Optional}, {@code Mono} or {@code CompletableFuture} of one of those,
 * where an empty result or {@code null} means "not found"</li>
 * <li>a {@code Flux<String>} of lines</li>
 * <li>on a write, also {@link SeeOther} or {@code void}</li>
 * </ul>
 *
 * @since 0.1.0
 */
@Target({ ElementType.TYPE, ElementType.METHOD })
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(GopherResource.List.class)
@Documented
@Component
public @interface GopherResource {

	/**
	 * The patterns of the selectors to answer, such as {@code /posts/{id}}. Each segment
	 * between slashes is a literal, a variable in braces that matches one segment or, in
	 * last place, {@code *} for the rest of the selector. Patterns may contain property
	 * placeholders such as <code>${app.prefix}</code>.
	 * @return the patterns. A handler method with none answers the patterns of its class,
	 * and a resource bean must have at least one
	 * @see io.goma.dispatch.SelectorPattern
	 */
	String[] value() default {};

	/**
	 * The method that requests to these patterns are treated as. Gopher has no request
	 * methods, so this is how a selector is made to perform a write. With {@code POST},
	 * {@code PUT} or {@code DELETE}, a request that brings input, such as typed text,
	 * performs the write, and a request without input gets a prompt. A crawler that only
	 * asks for the selector therefore changes nothing.
	 * <p>
	 * A module must also list the method in {@link ResourceModule#allowedMethods}. If
	 * several handler methods share a pattern, typed text does not write there: an HTTP
	 * request chooses among them by its method, and a Gopher+ form goes to the
	 * {@code POST} method or else to the {@code PUT}.
	 * @return {@code GET}, {@code POST}, {@code PUT} or {@code DELETE}. A handler method
	 * that leaves it at {@code GET} has the method of its class
	 */
	Method method() default Method.GET;

	/**
	 * The server that answers these patterns, for an application that listens on several
	 * ports. Start-up fails if no server of that name is configured.
	 * @return the server's name under {@code goma.servers}. If it is empty, a handler
	 * method has the server of its class, and otherwise the default server is used
	 */
	String server() default "";

	/**
	 * Whether reads run directly on the network event loop, which saves the switch to a
	 * worker thread. Turn this on only for code that never blocks, since blocking there
	 * holds up other connections. Writes always run on a worker, and so does every
	 * request while an {@link GopherInterceptor#nonBlocking() interceptor may block}.
	 * @return {@code true} if the resource never blocks while it answers a read
	 */
	boolean nonBlocking() default false;

	/**
	 * Whether the writes of a {@link ResourceModule} or {@link ResourceFactory} may run
	 * at the same time. By default, goma runs the writes to one such bean one at a time.
	 * The writes of handler methods run concurrently whatever this says. In both cases,
	 * HTTP writes with {@code If-Match: *} or {@code If-None-Match: *} still wait for
	 * each other.
	 * @return {@code true} if the resource guards its own state against concurrent writes
	 * @since 0.2.0
	 */
	boolean concurrentWrites() default false;

	/**
	 * The container for repeated {@link GopherResource} annotations. The compiler adds it
	 * where the annotation is repeated, so there is no need to write it.
	 *
	 * @since 0.1.0
	 */
	@Target({ ElementType.TYPE, ElementType.METHOD })
	@Retention(RetentionPolicy.RUNTIME)
	@Documented
	@Component
	@interface List {

		/**
		 * The repeated annotations.
		 * @return the annotations, each of which maps its own patterns
		 */
		GopherResource[] value();

	}

}
