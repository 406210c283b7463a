package io.goma.internal.arguments;

import java.util.function.Function;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Upload;
import io.goma.internal.flow.Caption;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;

/** Resolves a write's {@link Upload} to a field of its form that has the same name. */
final class UploadResolver extends PreparedResolver {

	private final HandlerRoute route;

	private final HandlerServices services;

	UploadResolver(HandlerRoute route, HandlerServices services) {
		this.route = route;
		this.services = services;
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return this.route.writes() && Parameters.valueType(parameter) == Upload.class;
	}

	@Override
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		String name = Parameters.name(parameter);
		input.form()
			.addFields((form) -> addTo(form, name, this.services.message(Caption.words(name), name), parameter));
		return (request) -> Parameters.wrapped(parameter, request.upload(name).orElse(null));
	}

	static void addTo(Form.Builder form, String name, String label, MethodParameter parameter) {
		form.file(name, label);
		if (!parameter.isOptional()) {
			form.required();
		}
	}

}
