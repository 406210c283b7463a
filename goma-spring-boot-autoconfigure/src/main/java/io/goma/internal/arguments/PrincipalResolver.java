package io.goma.internal.arguments;

import java.security.Principal;

import io.goma.GopherRequest;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;

/** Resolves the user whom Spring Security has logged in. */
final class PrincipalResolver implements BuiltInResolver {

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return Principal.class.isAssignableFrom(Parameters.valueType(parameter));
	}

	@Override
	public void prepare(MethodParameter parameter, HandlerInput input) {
		if (!OptionalLibrary.SECURITY.isPresent()) {
			throw new InvalidHandlerException(
					"takes a Principal as " + Parameters.describe(parameter) + ", but there is no Spring Security",
					"Add the dependency " + OptionalLibrary.SECURITY.coordinates() + ", and a UserDetailsService bean. "
							+ "To know people by their client certificates, take a Visitor instead.");
		}
		Class<?> type = Parameters.valueType(parameter);
		if (!CurrentUser.isOfType(type)) {
			throw new InvalidHandlerException(
					"takes the user " + Parameters.describe(parameter) + " as " + type.getName(),
					"Make the parameter a Principal or an Authentication.");
		}
		input.takeLogin(parameter);
	}

	@Override
	public @Nullable Object resolveArgument(MethodParameter parameter, GopherRequest request) {
		return Parameters.wrapped(parameter, CurrentUser.get());
	}

}
