package io.goma.internal.arguments;

import io.goma.GopherRequest;
import io.goma.Visitor;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/** Resolves the {@link Visitor}. */
final class VisitorResolver implements BuiltInResolver {

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return Parameters.valueType(parameter) == Visitor.class;
	}

	@Override
	public void prepare(MethodParameter parameter, HandlerInput input) {
		if (!parameter.isOptional()) {
			input.require(HandlerInput.Need.VISITOR);
		}
	}

	@Override
	public @Nullable Object resolveArgument(MethodParameter parameter, GopherRequest request) {
		return Parameters.wrapped(parameter, request.visitor().orElse(null));
	}

}
