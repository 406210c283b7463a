package io.goma;

/**
 * Runs code around the handling of each request, as a servlet filter does. An interceptor
 * can refuse the request, or change its reply. This one adds a footer to every menu:
 *
 * <pre class="code">
 * &#064;Bean
 * GopherInterceptor footer() {
 *     return (request, chain) -&gt; {
 *         Reply reply = chain.proceed();
 *         if (reply.content().orElse(null) instanceof Menu menu) {
 *             return Reply.of(menu.mutate().info("Served by goma").build());
 *         }
 *         return reply;
 *     };
 * }
 * </pre>
 * <p>
 * Beans of this type apply in {@code @Order}, with the first outermost. They see every
 * request that could be parsed, whether or not a route matches it, and run on the same
 * thread as the resource.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface GopherInterceptor {

	/**
	 * Handles a request, usually by calling {@link Chain#proceed()}. To refuse the
	 * request instead, return a reply such as {@code Reply.of(Outcome.FORBIDDEN)} without
	 * proceeding.
	 * @param request the current request. If a write is asked for its
	 * {@link GopherRequest#credentials() credentials}, its answers or whether it
	 * {@link GopherRequest#isSubmission() is a submission}, the resource's {@code init},
	 * {@code allowedMethods} and {@code form} are called at once
	 * @param chain the remaining interceptors and then the resource
	 * @return the reply to send, never {@code null}
	 * @throws Exception to end the request. A {@link RefusalException} refuses it, and an
	 * unexpected exception is logged and reported to the client as an internal error
	 */
	Reply intercept(GopherRequest request, Chain chain) throws Exception;

	/**
	 * Returns whether this interceptor may run on the network event loop. It is asked
	 * once, when the server is built. If any interceptor returns {@code false}, every
	 * request runs on a worker thread, even one for a {@link GopherResource#nonBlocking()
	 * non-blocking resource}.
	 * @return {@code true} if the interceptor never blocks. The default is {@code false}
	 */
	default boolean nonBlocking() {
		return false;
	}

	/**
	 * The rest of a request's handling, as an interceptor sees it: the remaining
	 * interceptors and then the resource.
	 *
	 * @since 0.1.0
	 */
	@FunctionalInterface
	interface Chain {

		/**
		 * Passes the request on to the next interceptor, or else to the resource. It may
		 * be called only once.
		 * @return the reply so far, which the interceptor may return or replace. Streams
		 * and deferred content in it have not been read yet
		 * @throws IllegalStateException if it has been called before for this request
		 * @throws Exception whatever the resource or a later interceptor threw, including
		 * a {@link RefusalException} or {@link ResourceNotFoundException}
		 */
		Reply proceed() throws Exception;

	}

}
