package io.goma.internal.arguments;

import java.util.Locale;

import io.goma.GopherRequest;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;

/** Resolves the request's {@link Locale}, or else the JVM's. */
final class LocaleResolver implements BuiltInResolver {

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return parameter.getParameterType() == Locale.class;
	}

	@Override
	public Object resolveArgument(MethodParameter parameter, GopherRequest request) {
		return LocaleContextHolder.getLocale();
	}

}
