package io.goma;

/**
 * Ends a request as "not found" from any callback. The message is not shown to the
 * client.
 */
public class ResourceNotFoundException extends RuntimeException {

	/**
	 * Creates the exception with no message, as
	 * {@code orElseThrow(ResourceNotFoundException::new)} does.
	 * @since 0.3.0
	 */
	public ResourceNotFoundException() {
	}

	/**
	 * Creates the exception.
	 * @param message what was missing
	 */
	public ResourceNotFoundException(String message) {
		super(message);
	}

}
