package io.goma.internal.arguments;

import java.util.function.Function;

import io.goma.GopherArgumentResolver;
import io.goma.GopherRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.expression.BeanFactoryResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.expression.Expression;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;

/**
 * Resolves {@link AuthenticationPrincipal}. Loaded only where Spring Security is present.
 */
final class AuthenticationPrincipalResolver extends PreparedResolver {

	private final BeanFactory beans;

	private AuthenticationPrincipalResolver(BeanFactory beans) {
		this.beans = beans;
	}

	/** Hides the type from a caller, whose verification would otherwise load it. */
	static GopherArgumentResolver create(HandlerServices services) {
		return new AuthenticationPrincipalResolver(services.beans());
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return annotation(parameter).isPresent();
	}

	private static MergedAnnotation<AuthenticationPrincipal> annotation(MethodParameter parameter) {
		return MergedAnnotations.from(parameter.getParameterAnnotations()).get(AuthenticationPrincipal.class);
	}

	@Override
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		String text = annotation(parameter).getString("expression");
		Expression expression = new SpelExpressionParser().parseExpression(text.isEmpty() ? "#root" : text);
		input.takeLogin(parameter);
		return (request) -> {
			if (!(CurrentUser.get() instanceof Authentication user)) {
				return Parameters.wrapped(parameter, null);
			}
			StandardEvaluationContext context = new StandardEvaluationContext(user.getPrincipal());
			context.setBeanResolver(new BeanFactoryResolver(this.beans));
			Object value = expression.getValue(context);
			// A null would tell the method that nobody is logged in.
			Assert.state(value == null || ClassUtils.isAssignableValue(Parameters.valueType(parameter), value),
					() -> "The @AuthenticationPrincipal " + Parameters.describe(parameter) + " of "
							+ parameter.getExecutable() + " cannot take a " + ObjectUtils.nullSafeClassName(value));
			return Parameters.wrapped(parameter, value);
		};
	}

}
