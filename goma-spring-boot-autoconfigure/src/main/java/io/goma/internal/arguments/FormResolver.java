package io.goma.internal.arguments;

import java.util.Map;
import java.util.function.Function;

import io.goma.GopherRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;

/** Resolves a write's record to the answers to its form. */
final class FormResolver extends PreparedResolver {

	private final HandlerRoute route;

	private final HandlerServices services;

	FormResolver(HandlerRoute route, HandlerServices services) {
		this.route = route;
		this.services = services;
	}

	/** A record that stands for a variable must never be the client's to fill in. */
	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return this.route.writes() && !this.route.binds(parameter)
				&& RecordForm.isForm(Parameters.valueType(parameter));
	}

	@Override
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		RecordForm record = new RecordForm(parameter, this.services, true);
		input.takeRecord(Parameters.valueType(parameter), record);
		return (request) -> Parameters.wrapped(parameter, record.bind(request.answers(), request::upload, Map.of()));
	}

}
