package io.goma.internal.flow;

import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.Reply;
import org.jspecify.annotations.Nullable;

/**
 * Given to a server as an interceptor, but asked only once an exception has left every
 * interceptor, or has come from deferred content.
 */
public interface FailureResolver extends GopherInterceptor {

	/**
	 * Returns the reply, or null to let the failure stand. May throw another in its
	 * place.
	 */
	@Nullable Reply resolve(Throwable error, FlowResult result) throws Exception;

	@Override
	default Reply intercept(GopherRequest request, Chain chain) throws Exception {
		return chain.proceed();
	}

}
