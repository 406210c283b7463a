package io.goma;

/**
 * Wraps the flowchart for every request that parses, matched by a route or not. Runs on
 * the same thread as the resource's callbacks. Beans of this type apply in bean order.
 */
@FunctionalInterface
public interface GopherInterceptor {

	/**
	 * Handles a request, usually by calling {@link Chain#proceed()}.
	 * @param request the request
	 * @param chain the remaining interceptors and the flowchart
	 * @return the reply to send
	 * @throws Exception to fail this request
	 */
	Reply intercept(GopherRequest request, Chain chain) throws Exception;

	/**
	 * Whether this interceptor may run on the event loop. While any interceptor says no,
	 * every request goes to a worker.
	 * @return whether it never blocks
	 */
	default boolean nonBlocking() {
		return false;
	}

	/** What follows an interceptor. */
	@FunctionalInterface
	interface Chain {

		/**
		 * Goes on with the request. May be called once.
		 * @return the reply
		 * @throws Exception whatever a callback threw
		 */
		Reply proceed() throws Exception;

	}

}
