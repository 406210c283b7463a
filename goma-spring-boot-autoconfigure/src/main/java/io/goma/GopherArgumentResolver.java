package io.goma;

import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/**
 * Gives handler methods a kind of parameter. Define one as a bean. Such beans are asked
 * in {@code @Order}, and ahead of goma's own resolvers.
 *
 * <pre class="code">
 * &#064;Component
 * class AddressResolver implements GopherArgumentResolver {
 *
 *     public boolean supportsParameter(MethodParameter parameter) {
 *         return parameter.getParameterType() == InetAddress.class;
 *     }
 *
 *     public Object resolveArgument(MethodParameter parameter, GopherRequest request) {
 *         return request.remoteAddress().getAddress();
 *     }
 *
 * }
 * </pre>
 *
 * @since 0.3.0
 */
public interface GopherArgumentResolver {

	/**
	 * Says whether this resolver supplies a parameter. It is asked at start-up only.
	 * @param parameter a parameter of a handler method
	 * @return whether to use this resolver for it
	 */
	boolean supportsParameter(MethodParameter parameter);

	/**
	 * Finds the argument, just before the method is called and on its thread.
	 * @param parameter a parameter that this resolver supports
	 * @param request the request, with any answers to a form
	 * @return the argument
	 * @throws Exception to end the request as if the method had thrown it, such as a
	 * {@link RefusalException}
	 */
	@Nullable Object resolveArgument(MethodParameter parameter, GopherRequest request) throws Exception;

}
