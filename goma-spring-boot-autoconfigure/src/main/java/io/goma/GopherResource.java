package io.goma;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import org.springframework.stereotype.Component;

/**
 * Mounts a handler method, or a {@link ResourceModule} or {@link ResourceFactory} bean,
 * on selector patterns. It makes a class a component, and on a class that is no resource
 * it gives the prefix of its methods. It also goes on a {@code @Bean} method.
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
 *
 * A handler method takes bindings by name, {@link SearchText}, a record of bindings or of
 * {@link FormField answers}, a {@link PageLinks Pageable}, the {@link Visitor}, the
 * {@code Principal}, the {@link GopherRequest}, its {@code Locale}, its body as
 * {@code byte[]}, or whatever a {@link GopherArgumentResolver} supplies. It returns
 * {@link Content}, a {@link Reply}, a {@code String}, {@code byte[]} or a {@code Path};
 * an {@code Optional}, {@code Mono} or {@code CompletableFuture} of one of those; a
 * {@code Flux<String>}; or nothing if it writes.
 */
@Target({ ElementType.TYPE, ElementType.METHOD })
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(GopherResource.List.class)
@Documented
@Component
public @interface GopherResource {

	/**
	 * The selector patterns, which may hold <code>${placeholders}</code>. A piece is a
	 * literal, a <code>{variable}</code> or, in last place, {@code *} for the rest. A
	 * handler method with none has its class's.
	 * @return the patterns
	 */
	String[] value() default {};

	/**
	 * The method that these patterns stand for. With {@code PUT}, {@code POST} or
	 * {@code DELETE}, a request that brings input writes and a bare selector gets a
	 * prompt.
	 * @return the method
	 */
	Method method() default Method.GET;

	/**
	 * The listener, as named under {@code goma.servers}. Empty for the default one.
	 * @return the listener's name
	 */
	String server() default "";

	/**
	 * Whether reads run on the event loop. Only for callbacks that never wait.
	 * @return whether the resource never blocks
	 */
	boolean nonBlocking() default false;

	/**
	 * Whether a module's writes run side by side, and not one at a time. Those of handler
	 * methods always do.
	 * @return whether the resource guards its own state
	 */
	boolean concurrentWrites() default false;

	/** Holds repeated {@link GopherResource} annotations. */
	@Target({ ElementType.TYPE, ElementType.METHOD })
	@Retention(RetentionPolicy.RUNTIME)
	@Documented
	@Component
	@interface List {

		/**
		 * The repeated annotations.
		 * @return the annotations
		 */
		GopherResource[] value();

	}

}
