package io.goma.internal.arguments;

import io.goma.GopherRequest;
import org.springframework.core.MethodParameter;

/** Resolves the {@link GopherRequest}. */
final class RequestResolver implements BuiltInResolver {

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return parameter.getParameterType() == GopherRequest.class;
	}

	@Override
	public void prepare(MethodParameter parameter, HandlerInput input) {
		input.mayReadBody();
	}

	@Override
	public Object resolveArgument(MethodParameter parameter, GopherRequest request) {
		return request;
	}

}
