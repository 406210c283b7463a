package io.goma.internal.arguments;

import java.util.Map;

import io.goma.GopherRequest;

import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/** Resolves {@code @PathVariable Map<String, String>} to all the bindings, decoded. */
record BindingMapResolver(HandlerRoute route) implements BuiltInResolver {

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return PathVariables.on(parameter).filter((declared) -> declared.name().isEmpty()).isPresent()
				&& ResolvableType.forMethodParameter(parameter)
					.isAssignableFrom(ResolvableType.forClassWithGenerics(Map.class, String.class, String.class));
	}

	@Override
	public Object resolveArgument(MethodParameter parameter, GopherRequest request) {
		return this.route.bindings(request);
	}

}
