package io.goma.internal.arguments;

import io.goma.GopherRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;

/** Resolves an optional binding that only another of the method's patterns has. */
record AbsentBindingResolver(HandlerRoute route, HandlerServices services) implements BuiltInResolver {

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return this.route.anyPatternBinds(parameter) && TextConversion.isPossible(parameter, this.services)
				&& (parameter.isOptional()
						|| PathVariables.on(parameter).filter((declared) -> !declared.required()).isPresent());
	}

	/** In Kotlin a primitive may have a default value. */
	@Override
	public void prepare(MethodParameter parameter, HandlerInput input) {
		if (parameter.getParameterType().isPrimitive()
				&& !(parameter.isOptional() && KotlinDetector.isKotlinType(parameter.getDeclaringClass()))) {
			throw new InvalidHandlerException(
					"has a primitive " + Parameters.describe(parameter) + ", which one of its patterns lacks",
					"Make it an Optional.");
		}
	}

	@Override
	public @Nullable Object resolveArgument(MethodParameter parameter, GopherRequest request) {
		return Parameters.wrapped(parameter, null);
	}

}
