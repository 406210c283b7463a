package io.goma;

import org.jspecify.annotations.Nullable;

/**
 * Creates a {@link ResourceModule} for each request. Implement this interface when the
 * callbacks of one request need to share something, such as a row from the database,
 * which the module can then hold in its fields.
 *
 * <pre class="code">
 * &#064;Bean
 * &#064;GopherResource("/posts/{id}")
 * ResourceFactory post() {
 *     return (request) -&gt; {
 *         String text = posts.get(request.binding("id", Long.class));
 *         if (text == null) {
 *             return ResourceModule.missing();
 *         }
 *         return (read) -&gt; Content.text(text);
 *     };
 * }
 * </pre>
 * <p>
 * One factory serves all requests, on many threads at once.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface ResourceFactory {

	/**
	 * Returns the module that answers a request. It is called before any of the module's
	 * callbacks, on the same thread, and may block unless the route is
	 * {@link GopherResource#nonBlocking() non-blocking}.
	 * @return the module, or {@link ResourceModule#missing()} if there is no such
	 * resource. It must not be {@code null}
	 * @throws Exception to end the request. A {@link RefusalException} refuses it, and an
	 * unexpected exception is logged and reported to the client as an internal error
	 */
	ResourceModule init(GopherRequest request) throws Exception;

	/**
	 * Offers a module that can answer a read without blocking, for example from a cache.
	 * That saves the switch to a worker thread. goma calls this method and then the
	 * module's callbacks on the network event loop, and does not call {@link #init}.
	 * <p>
	 * goma may also drop the module without calling it, so the module should hold nothing
	 * that needs closing. This method is not called for writes, or while an
	 * {@link GopherInterceptor#nonBlocking() interceptor may block}.
	 * @return the module, or {@code null}, the default, to have {@link #init} called on a
	 * worker thread
	 */
	default @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		return null;
	}

}
