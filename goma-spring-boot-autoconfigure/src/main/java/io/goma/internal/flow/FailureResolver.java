package io.goma.internal.flow;

import io.goma.Reply;
import org.jspecify.annotations.Nullable;

/**
 * Is asked once an exception has left every interceptor, or has come from deferred
 * content.
 */
public interface FailureResolver {

	FailureResolver NONE = (error, result) -> null;

	/**
	 * Returns the reply, or null to let the failure stand. May throw another in its
	 * place.
	 */
	@Nullable Reply resolve(Throwable error, FlowResult result) throws Exception;

}
