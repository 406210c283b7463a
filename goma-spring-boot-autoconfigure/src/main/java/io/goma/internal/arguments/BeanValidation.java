package io.goma.internal.arguments;

import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import io.goma.InvalidAnswersException;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.validation.MessageInterpolatorFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/** All that touches Bean Validation, so that it is loaded only where that is present. */
public final class BeanValidation {

	private BeanValidation() {
	}

	static SmartValidator validator(ApplicationContext context) {
		Validator own = context.getBeanProvider(Validator.class).getIfUnique();
		if (own != null) {
			return (own instanceof SmartValidator smart) ? smart : new SpringValidatorAdapter(own);
		}
		LocalValidatorFactoryBean validator = new LocalValidatorFactoryBean();
		validator.setApplicationContext(context);
		try {
			validator.setMessageInterpolator(new MessageInterpolatorFactory(context).getObject());
			validator.afterPropertiesSet();
		}
		catch (ValidationException ex) {
			throw InvalidHandlerException.noValidation();
		}
		return validator;
	}

	public static boolean hasConstraint(MethodParameter parameter) {
		return MergedAnnotations.from(parameter.getParameterAnnotations()).isPresent(Constraint.class)
				|| hasConstraint(parameter.getParameter().getAnnotatedType());
	}

	private static boolean hasConstraint(AnnotatedType type) {
		return MergedAnnotations.from(type.getAnnotations()).isPresent(Constraint.class)
				|| (type instanceof AnnotatedParameterizedType generic
						&& Stream.of(generic.getAnnotatedActualTypeArguments())
							.anyMatch(BeanValidation::hasConstraint));
	}

	/**
	 * Refuses arguments that break their parameters' own constraints. A form's record has
	 * been checked by its groups.
	 */
	public static void check(SmartValidator validator, Object bean, java.lang.reflect.Method method,
			@Nullable Object[] arguments, Set<String> fields) {
		Set<ConstraintViolation<Object>> violations = ((Validator) validator).forExecutables()
			.validateParameters(bean, method, arguments)
			.stream()
			.filter((violation) -> StreamSupport.stream(violation.getPropertyPath().spliterator(), false)
				.noneMatch((node) -> node.getKind() == ElementKind.PROPERTY || node.getKind() == ElementKind.BEAN))
			.collect(Collectors.toSet());
		if (!violations.isEmpty()) {
			throw Objects.requireNonNull(refusal(new ConstraintViolationException(violations), fields));
		}
	}

	/**
	 * The refusal for violations that a service or an entity found, or null if the
	 * exception is none or the fault is the server's. Only what concerns a field of the
	 * client's own form is shown.
	 */
	public static @Nullable RefusalException refusal(Throwable error, Set<String> fields) {
		if (!(error instanceof ConstraintViolationException exception) || exception.getConstraintViolations() == null) {
			return null;
		}
		List<InvalidAnswersException> problems = new ArrayList<>();
		for (ConstraintViolation<?> violation : exception.getConstraintViolations()) {
			String leaf = "";
			for (Path.Node node : violation.getPropertyPath()) {
				if (node.getKind() == ElementKind.RETURN_VALUE) {
					return null;
				}
				leaf = (node.getKind() == ElementKind.CONTAINER_ELEMENT) ? leaf
						: Objects.requireNonNullElse(node.getName(), "");
			}
			if (fields.contains(leaf)) {
				problems.add(new InvalidAnswersException(leaf, violation.getMessage()));
			}
		}
		return problems.isEmpty() ? new RefusalException(Reply.of(Outcome.BAD_REQUEST)) : RecordForm.all(problems);
	}

}
