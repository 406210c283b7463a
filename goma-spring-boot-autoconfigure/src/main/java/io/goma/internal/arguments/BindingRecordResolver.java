package io.goma.internal.arguments;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;

import io.goma.GopherRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;

/** Resolves a read's record to the bindings that are named as its components. */
final class BindingRecordResolver extends PreparedResolver {

	private final HandlerRoute route;

	private final HandlerServices services;

	BindingRecordResolver(HandlerRoute route, HandlerServices services) {
		this.route = route;
		this.services = services;
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return !this.route.writes() && PathVariables.on(parameter).isEmpty()
				&& RecordForm.isForm(Parameters.valueType(parameter));
	}

	@Override
	public boolean readsSelector() {
		return true;
	}

	@Override
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		RecordForm record = new RecordForm(parameter, this.services, false);
		requireAll(parameter, record.names(), this.route.allVariables());
		if (parameter.isOptional() && !this.route.variables().containsAll(record.requiredNames())) {
			return (request) -> Parameters.wrapped(parameter, null);
		}
		requireAll(parameter, record.requiredNames(), this.route.variables());
		return (request) -> Parameters.wrapped(parameter, record.bindSelector(this.route.bindings(request)));
	}

	private void requireAll(MethodParameter parameter, List<String> components, Collection<String> variables) {
		List<String> missing = components.stream().filter((name) -> !variables.contains(name)).toList();
		if (!missing.isEmpty()) {
			throw new InvalidHandlerException(
					"has a parameter " + Parameters.describe(parameter) + " whose components " + missing
							+ " are not among the pattern's variables " + this.route.variables(),
					"Add them to the pattern, make those that only some patterns have Optional, or mark the record @SearchText. To make it a form, give the route a method such as POST.");
		}
	}

}
