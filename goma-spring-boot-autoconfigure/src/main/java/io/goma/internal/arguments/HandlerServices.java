package io.goma.internal.arguments;

import java.util.List;
import java.util.function.Supplier;

import io.goma.GopherArgumentResolver;
import io.goma.internal.text.Messages;
import io.goma.internal.text.OptionalLibrary;

import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.SmartValidator;

/**
 * What handler methods need of their application.
 *
 * @param resolvers its own resolvers of arguments, in order
 * @param conversions converts bindings and answers
 * @param messages resolves labels and complaints
 * @param validator its Bean Validation, which is looked for only if a handler asks
 */
public record HandlerServices(ConfigurableListableBeanFactory beans, Environment environment,
		Supplier<List<GopherArgumentResolver>> resolvers, Supplier<ConversionService> conversions,
		MessageSource messages, Supplier<SmartValidator> validator) {

	public static HandlerServices of(ConfigurableListableBeanFactory beans, ApplicationContext context,
			Supplier<ConversionService> conversions) {
		return new HandlerServices(beans, context.getEnvironment(),
				SingletonSupplier
					.of(() -> context.getBeanProvider(GopherArgumentResolver.class).orderedStream().toList()),
				conversions, context, SingletonSupplier.of(() -> BeanValidation.validator(context)));
	}

	/** Of the beans that could give a parameter, the only one or else the primary one. */
	String chosen(List<String> candidates, MethodParameter parameter) {
		List<String> chosen = candidates.stream()
			.filter((name) -> candidates.size() == 1 || (this.beans.containsBeanDefinition(name)
					&& this.beans.getMergedBeanDefinition(name).isPrimary()))
			.toList();
		if (chosen.size() != 1) {
			throw new InvalidHandlerException(
					"could get " + Parameters.describe(parameter) + " from any of the beans " + candidates,
					"Mark one of them @Primary.");
		}
		return chosen.get(0);
	}

	/** If the parameter is a JPA entity, its session lasts until the method returns. */
	void keepAttached(MethodParameter parameter, HandlerInput input) {
		if (OptionalLibrary.JPA.isPresent()) {
			PersistenceContexts.keepAttached(Parameters.valueType(parameter), input, this);
		}
	}

	/** The messages in the language of the request that this thread is answering. */
	Messages visitorsMessages() {
		return new Messages(this.messages, LocaleContextHolder.getLocale());
	}

	/** The first of the application's codes that has such a message, or else the text. */
	String message(String text, String... codes) {
		return visitorsMessages().firstOr(text, codes);
	}

	String say(String code) {
		return visitorsMessages().get(code);
	}

}
