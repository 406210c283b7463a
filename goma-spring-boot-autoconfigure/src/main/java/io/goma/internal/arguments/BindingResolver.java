package io.goma.internal.arguments;

import java.util.function.Function;

import io.goma.GopherRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;

/** Resolves a parameter that stands for a variable of the pattern. */
final class BindingResolver extends PreparedResolver {

	private final HandlerRoute route;

	private final HandlerServices services;

	BindingResolver(HandlerRoute route, HandlerServices services) {
		this.route = route;
		this.services = services;
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return this.route.binds(parameter) && TextConversion.isPossible(parameter, this.services);
	}

	@Override
	public boolean readsSelector() {
		return true;
	}

	@Override
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		String name = this.route.variableOf(parameter);
		TextConversion conversion = new TextConversion(parameter, name, this.services);
		RecordValidation validation = RecordValidation.of(parameter, this.services);
		return (request) -> {
			Object value = conversion.convertBinding(request.binding(name));
			if (validation != null) {
				validation.checkSelector(value);
			}
			return value;
		};
	}

}
