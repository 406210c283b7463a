package io.goma;

import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link ResourceModule} that answers one request. The module is the place for
 * whatever the callbacks of that request share.
 */
@FunctionalInterface
public interface ResourceFactory {

	/**
	 * Returns the module for a request.
	 * @param request the request
	 * @return the module, or {@link ResourceModule#missing()}
	 * @throws Exception to fail this request
	 */
	ResourceModule init(GopherRequest request) throws Exception;

	/**
	 * Offers a module that answers this read without blocking, from a cache for example.
	 * Called on the event loop. The module is asked its questions there, in place of one
	 * from {@link #init}. It may also be dropped unasked, so it should hold nothing open.
	 * @param request the request
	 * @return the module, or {@code null} to have {@link #init} called on a worker
	 */
	default @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		return null;
	}

}
