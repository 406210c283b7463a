package io.goma;

import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;

/**
 * Supplies handler methods with a kind of parameter that goma does not know. Define an
 * implementation as a bean.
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
 * <p>
 * goma asks these beans in {@code @Order}, and before its own resolvers. The first that
 * supports a parameter supplies it.
 *
 * @since 0.3.0
 */
public interface GopherArgumentResolver {

	/**
	 * Returns whether this resolver supplies a parameter. It is called at start-up only,
	 * and not for each request.
	 */
	boolean supportsParameter(MethodParameter parameter);

	/**
	 * Returns the value of a parameter for one request. It is called just before the
	 * handler method, on the same thread, and after any login or prompt.
	 * @return the argument to pass to the method, which may be {@code null}
	 * @throws Exception to end the request as if the handler method had thrown it. For
	 * example, a {@link RefusalException} refuses the request
	 */
	@Nullable Object resolveArgument(MethodParameter parameter, GopherRequest request) throws Exception;

}
