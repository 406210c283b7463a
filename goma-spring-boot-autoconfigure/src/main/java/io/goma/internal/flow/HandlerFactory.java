package io.goma.internal.flow;

import io.goma.Method;
import io.goma.ResourceFactory;

/**
 * The resource of a pattern's handler methods, whose signatures say something before any
 * request.
 */
public interface HandlerFactory extends ResourceFactory {

	/** Whether the method for a verb can read a body that is no answer to a form. */
	boolean readsBody(Method verb);

	/** Whether the form of any of its methods has a field for a file. */
	boolean takesFiles();

	/** Whether its reads come in pages, whose selectors lead here too. */
	boolean isPaged();

}
