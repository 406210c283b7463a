package io.goma;

/**
 * Thrown to end a request as {@link Outcome#NOT_FOUND "not found"}. Any handler method or
 * {@link ResourceModule} callback can throw it. The client gets the standard message, and
 * never that of the exception. To show a message of your own, throw a
 * {@link RefusalException}.
 *
 * @since 0.1.0
 */
public class ResourceNotFoundException extends RuntimeException {

	/**
	 * Creates an exception with no message, for use as in
	 * {@code orElseThrow(ResourceNotFoundException::new)}.
	 * @since 0.3.0
	 */
	public ResourceNotFoundException() {
	}

	/**
	 * Creates an exception with a message for interceptors and exception handlers.
	 * @param message what was missing, which the client is not told
	 */
	public ResourceNotFoundException(String message) {
		super(message);
	}

}
