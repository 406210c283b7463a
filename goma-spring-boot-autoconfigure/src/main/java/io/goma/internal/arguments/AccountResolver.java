package io.goma.internal.arguments;

import java.util.List;
import java.util.function.Function;

import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.Visitor;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.converter.Converter;

/**
 * Resolves whatever a {@code Converter} bean makes of the {@link Visitor}, such as an
 * account.
 */
final class AccountResolver extends PreparedResolver {

	private final HandlerRoute route;

	private final HandlerServices services;

	AccountResolver(HandlerRoute route, HandlerServices services) {
		this.route = route;
		this.services = services;
	}

	/** A parameter that names a variable is someone else's account. */
	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return !this.route.anyPatternBinds(parameter) && !converters(parameter).isEmpty();
	}

	private List<String> converters(MethodParameter parameter) {
		return List.of(this.services.beans()
			.getBeanNamesForType(ResolvableType.forClassWithGenerics(Converter.class, Visitor.class,
					Parameters.valueType(parameter)), true, false));
	}

	@Override
	@SuppressWarnings("unchecked")
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		Converter<Visitor, Object> converter = this.services.beans()
			.getBean(this.services.chosen(converters(parameter), parameter), Converter.class);
		this.services.keepAttached(parameter, input);
		boolean required = !parameter.isOptional();
		if (required) {
			input.require(HandlerInput.Need.VISITOR);
		}
		return (request) -> {
			Object account = request.visitor().map(converter::convert).orElse(null);
			if (account == null && required) {
				throw new RefusalException(Reply.saying(Outcome.FORBIDDEN, "certificate.no-account"));
			}
			return Parameters.wrapped(parameter, account);
		};
	}

}
