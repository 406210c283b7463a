package io.goma.internal.arguments;

import io.goma.GopherRequest;
import org.springframework.core.MethodParameter;

/** Resolves a {@code byte[]} to the body of a write. */
record BodyResolver(HandlerForm form) implements BuiltInResolver {

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return parameter.getParameterType() == byte[].class;
	}

	@Override
	public void prepare(MethodParameter parameter, HandlerInput input) {
		input.mayReadBody();
		this.form.addBody();
	}

	@Override
	public Object resolveArgument(MethodParameter parameter, GopherRequest request) {
		return this.form.body(request);
	}

}
