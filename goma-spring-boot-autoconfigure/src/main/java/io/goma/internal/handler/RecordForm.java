package io.goma.internal.handler;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.FormField;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.validation.DirectFieldBindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.annotation.ValidationAnnotationUtils;

/**
 * The form that a record, or a Kotlin data class, stands for, and the way back from its
 * answers.
 */
final class RecordForm {

	private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])");

	private final Constructor<?> constructor;

	private final String name;

	private final List<Component> components = new ArrayList<>();

	/** The groups to validate, or null for no validation. */
	private final Object @Nullable [] groups;

	private final HandlerServices services;

	RecordForm(MethodParameter parameter, HandlerServices services) {
		Class<?> type = parameter.getParameterType();
		this.services = services;
		this.name = StringUtils.uncapitalize(type.getSimpleName());
		RecordComponent[] declared = type.getRecordComponents();
		this.constructor = (declared != null) ? canonical(type, declared) : BeanUtils.getResolvableConstructor(type);
		for (int i = 0; i < this.constructor.getParameterCount(); i++) {
			MethodParameter each = new MethodParameter(this.constructor, i);
			this.components.add((declared != null)
					? component(declared[i].getName(), each, declared[i].getAnnotation(FormField.class))
					: component(HandlerArguments.name(each), each, each.getParameterAnnotation(FormField.class)));
		}
		this.groups = Stream.of(parameter.getParameterAnnotations())
			.map(ValidationAnnotationUtils::determineValidationHints)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
		if (this.groups != null) {
			if (!OptionalLibrary.VALIDATION.isPresent()) {
				throw InvalidHandlerException.noValidation();
			}
			// Finds out now if there is no provider.
			Objects.requireNonNull(services.validator().get());
		}
	}

	static boolean isForm(Class<?> type) {
		return type.isRecord() || (KotlinDetector.isKotlinType(type) && ClassUtils.hasMethod(type, "component1"));
	}

	private static Constructor<?> canonical(Class<?> type, RecordComponent[] components) {
		try {
			return type
				.getDeclaredConstructor(Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
		}
		catch (NoSuchMethodException ex) {
			throw new IllegalStateException(ex);
		}
	}

	private Component component(String name, MethodParameter parameter, @Nullable FormField field) {
		TextConversion conversion = new TextConversion(parameter, name, this.services);
		Class<?> type = conversion.valueType();
		Form.Kind natural = (type == Boolean.class) ? Form.Kind.CHECKBOX : type.isEnum() ? Form.Kind.CHOICE
				: name.toLowerCase(Locale.ROOT).endsWith("password") ? Form.Kind.PASSWORD : Form.Kind.LINE;
		Form.Kind kind = (field != null && field.kind() != Form.Kind.LINE) ? field.kind() : natural;
		if (kind != natural && kind != Form.Kind.TEXT_AREA && kind != Form.Kind.PASSWORD) {
			throw new InvalidHandlerException("has a field '" + name + "' that cannot be a " + kind,
					"Make it a boolean for a checkbox or an enum for a choice, or leave out its kind.");
		}
		return new Component(name, (field != null) ? field.label() : "", kind, conversion);
	}

	/** A name such as {@code homePage} as a label. */
	static String words(String name) {
		return StringUtils.capitalize(WORD_START.matcher(name).replaceAll(" ").toLowerCase(Locale.ROOT));
	}

	void addTo(Form.Builder form) {
		for (Component each : this.components) {
			String qualified = this.name + "." + each.name();
			String label = each.label().isEmpty() ? this.services.message(words(each.name()), qualified, each.name())
					: this.services.message(each.label(), qualified, each.label().replaceAll("^\\{|}$", ""));
			switch (each.kind()) {
				case CHECKBOX -> form.checkbox(each.name(), label);
				case CHOICE -> form.choice(each.name(), label,
						Stream.of(each.conversion().valueType().getEnumConstants())
							.map((option) -> ((Enum<?>) option).name())
							.toArray(String[]::new));
				case PASSWORD -> form.password(each.name(), label);
				case TEXT_AREA -> form.textArea(each.name(), label);
				default -> form.line(each.name(), label);
			}
		}
	}

	/**
	 * Makes the record, or throws an {@link InvalidAnswersException} for all that is
	 * wrong.
	 */
	Object bind(GopherRequest request) {
		List<InvalidAnswersException> problems = new ArrayList<>();
		@Nullable Object[] values = new @Nullable Object[this.components.size()];
		for (int i = 0; i < values.length; i++) {
			Component each = this.components.get(i);
			String answer = request.answers().getOrDefault(each.name(), "");
			try {
				values[i] = each.conversion().convert(answer);
			}
			catch (ConversionException ex) {
				problems.add(new InvalidAnswersException(each.name(),
						this.services.message(answer.isBlank() ? "is required" : each.conversion().expectation(),
								"typeMismatch." + this.name + "." + each.name(), "typeMismatch." + each.name(),
								"typeMismatch")));
			}
		}
		Object answers = problems.isEmpty() ? instantiate(values) : null;
		if (this.groups != null) {
			problems.addAll(violations(answers, values, problems.stream().map(InvalidAnswersException::field).toList(),
					this.groups));
		}
		if (answers == null || !problems.isEmpty()) {
			throw all(problems);
		}
		return answers;
	}

	/**
	 * What else a constructor throws may quote a password, and is not meant for the
	 * client.
	 */
	private Object instantiate(@Nullable Object[] values) {
		try {
			return BeanUtils.instantiateClass(this.constructor, values);
		}
		catch (BeanInstantiationException ex) {
			if (ex.getCause() instanceof IllegalArgumentException) {
				throw new InvalidAnswersException("",
						this.services.message("These answers are not valid", "invalid." + this.name));
			}
			throw (ex.getCause() instanceof RuntimeException cause) ? cause : ex;
		}
	}

	/** Where there is no record, each value that did convert is checked alone. */
	private List<InvalidAnswersException> violations(@Nullable Object answers, @Nullable Object[] values,
			List<String> unconverted, Object[] groups) {
		SmartValidator validator = this.services.validator().get();
		Errors errors = new DirectFieldBindingResult(answers, this.name);
		if (answers != null) {
			validator.validate(answers, errors, groups);
		}
		for (int i = 0; answers == null && i < values.length; i++) {
			String field = this.components.get(i).name();
			if (!unconverted.contains(field)) {
				validator.validateValue(this.constructor.getDeclaringClass(), field, values[i], errors, groups);
			}
		}
		return errors.getAllErrors()
			.stream()
			.map((error) -> new InvalidAnswersException((error instanceof FieldError field) ? field.getField() : "",
					this.services.messages().getMessage(error, LocaleContextHolder.getLocale())))
			.sorted(Comparator.comparing(Throwable::toString))
			.toList();
	}

	static InvalidAnswersException all(List<InvalidAnswersException> problems) {
		InvalidAnswersException all = new InvalidAnswersException(problems.get(0).field(),
				String.valueOf(problems.get(0).getMessage()));
		problems.stream().skip(1).forEach(all::addSuppressed);
		return all;
	}

	private record Component(String name, String label, Form.Kind kind, TextConversion conversion) {
	}

}
