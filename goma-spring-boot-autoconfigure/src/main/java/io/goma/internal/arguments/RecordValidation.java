package io.goma.internal.arguments;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.InvalidAnswersException;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

import org.springframework.context.MessageSource;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;
import org.springframework.validation.DirectFieldBindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.annotation.ValidationAnnotationUtils;

/**
 * The checks that {@code @Valid} or {@code @Validated} on a record's parameter asks for.
 */
final class RecordValidation {

	private final Class<?> type;

	private final Object[] groups;

	private final SmartValidator validator;

	private final MessageSource messages;

	private RecordValidation(Class<?> type, Object[] groups, HandlerServices services) {
		if (!OptionalLibrary.VALIDATION.isPresent()) {
			throw InvalidHandlerException.noValidation();
		}
		this.type = type;
		this.groups = groups;
		this.validator = services.validator().get();
		this.messages = services.messages();
	}

	/** Returns null if the parameter is no record, or asks for none. */
	static @Nullable RecordValidation of(MethodParameter parameter, HandlerServices services) {
		Object[] groups = groups(parameter);
		return (groups != null && RecordForm.isForm(Parameters.valueType(parameter)))
				? new RecordValidation(Parameters.valueType(parameter), groups, services) : null;
	}

	private static Object @Nullable [] groups(MethodParameter parameter) {
		return Stream.of(parameter.getParameterAnnotations())
			.map(ValidationAnnotationUtils::determineValidationHints)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
	}

	FieldLimits limits(String component) {
		return (this.groups.length == 0) ? FieldLimits.of(this.type, component) : FieldLimits.NONE;
	}

	/** The record may be absent, or in an {@code Optional}. */
	List<InvalidAnswersException> violations(@Nullable Object value) {
		Object record = ObjectUtils.unwrapOptional(value);
		Errors errors = errors(record);
		if (record != null) {
			this.validator.validate(record, errors, this.groups);
		}
		return problems(errors);
	}

	/** A selector has no form to show again, so it is refused with no detail. */
	void checkSelector(Object record) {
		if (!violations(record).isEmpty()) {
			throw new RefusalException(Reply.of(Outcome.BAD_REQUEST));
		}
	}

	/** Where no record could be made, each value that did convert is checked alone. */
	List<InvalidAnswersException> violationsOfEach(Map<String, @Nullable Object> values) {
		Errors errors = errors(null);
		values.forEach((field, value) -> this.validator.validateValue(this.type, field, value, errors, this.groups));
		return problems(errors);
	}

	private Errors errors(@Nullable Object record) {
		return new DirectFieldBindingResult(record, StringUtils.uncapitalize(this.type.getSimpleName()));
	}

	private List<InvalidAnswersException> problems(Errors errors) {
		return errors.getAllErrors()
			.stream()
			.map((error) -> new InvalidAnswersException((error instanceof FieldError field) ? field.getField() : "",
					this.messages.getMessage(error, LocaleContextHolder.getLocale())))
			.sorted(Comparator.comparing(Throwable::toString))
			.toList();
	}

}
