package io.goma.internal.arguments;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.FormField;
import io.goma.InvalidAnswersException;
import io.goma.ResourceNotFoundException;
import io.goma.Upload;
import io.goma.internal.flow.Caption;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessor;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/**
 * The form that a record, or a Kotlin data class, stands for, and the way back from its
 * answers.
 */
public final class RecordForm {

	private final Constructor<?> constructor;

	private final String name;

	private final List<Component> components = new ArrayList<>();

	private final @Nullable RecordValidation validation;

	private final HandlerServices services;

	private final boolean takesFiles;

	RecordForm(MethodParameter parameter, HandlerServices services, boolean takesFiles) {
		this.takesFiles = takesFiles;
		Class<?> type = Parameters.valueType(parameter);
		this.services = services;
		this.name = StringUtils.uncapitalize(type.getSimpleName());
		this.validation = RecordValidation.of(parameter, services);
		RecordComponent[] declared = type.getRecordComponents();
		this.constructor = (declared != null) ? canonical(type, declared) : BeanUtils.getResolvableConstructor(type);
		for (int i = 0; i < this.constructor.getParameterCount(); i++) {
			MethodParameter each = new MethodParameter(this.constructor, i);
			this.components.add((declared != null)
					? component(declared[i].getName(), each, declared[i].getAnnotation(FormField.class))
					: component(Parameters.name(each), each, each.getParameterAnnotation(FormField.class)));
		}

	}

	public static boolean isForm(Class<?> type) {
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
		boolean file = this.takesFiles && Parameters.valueType(parameter) == Upload.class;
		TextConversion conversion = file ? new TextConversion(parameter, this.services)
				: new TextConversion(parameter, name, this.services);
		Class<?> type = conversion.valueType();
		Form.Kind natural = file ? Form.Kind.FILE
				: (type == Boolean.class) ? Form.Kind.CHECKBOX : type.isEnum() ? Form.Kind.CHOICE
						: name.toLowerCase(Locale.ROOT).endsWith("password") ? Form.Kind.PASSWORD : Form.Kind.LINE;
		Form.Kind kind = (field != null && field.kind() != Form.Kind.LINE) ? field.kind() : natural;
		if (kind != natural
				&& (file || !Set.of(Form.Kind.TEXT_AREA, Form.Kind.PASSWORD, Form.Kind.HIDDEN).contains(kind))) {
			throw new InvalidHandlerException("has a field '" + name + "' that cannot be a " + kind,
					"Make it a boolean for a checkbox, an enum for a choice or an Upload for a file, or leave out its kind.");
		}
		return new Component(name, (field != null) ? field.label() : "", kind, parameter, conversion,
				(this.validation != null) ? this.validation.limits(name) : FieldLimits.NONE);
	}

	void addTo(Form.Builder form) {
		for (Component each : this.components) {
			String qualified = this.name + "." + each.name();
			String label = each.label().isEmpty()
					? this.services.message(Caption.words(each.name()), qualified, each.name())
					: this.services.message(each.label(), qualified, each.label().replaceAll("^\\{|}$", ""));
			switch (each.kind()) {
				case CHECKBOX -> form.checkbox(each.name(), label);
				case CHOICE -> form.choice(each.name(), label,
						Stream.of(each.conversion().valueType().getEnumConstants())
							.map((option) -> ((Enum<?>) option).name())
							.toArray(String[]::new));
				case PASSWORD -> form.password(each.name(), label);
				case TEXT_AREA -> form.textArea(each.name(), label);
				case HIDDEN -> form.hidden(each.name(), "");
				case FILE -> UploadResolver.addTo(form, each.name(), label, each.parameter());
				default -> form.line(each.name(), label);
			}
			if (each.kind() != Form.Kind.FILE) {
				each.conversion().describe(form, each.kind(), each.limits(), this.services.visitorsMessages());
			}
		}
	}

	Form toForm() {
		Form.Builder form = Form.builder();
		addTo(form);
		return form.build();
	}

	/** The answers that would give a record, but for its passwords and files. */
	Map<String, String> texts(Object record) {
		PropertyAccessor fields = PropertyAccessorFactory.forDirectFieldAccess(record);
		return this.components.stream()
			.filter((each) -> each.kind() != Form.Kind.PASSWORD && each.kind() != Form.Kind.FILE)
			.collect(Collectors.toMap(Component::name,
					(each) -> each.conversion().print(fields.getPropertyValue(each.name()))));
	}

	/** The names of the components. */
	List<String> names() {
		return this.components.stream().map(Component::name).toList();
	}

	/** The names of the components that the record cannot do without. */
	List<String> requiredNames() {
		return this.components.stream().filter((each) -> !each.conversion().isOptional()).map(Component::name).toList();
	}

	/**
	 * Makes and checks the record.
	 * @param refused what is already known to be wrong, by field
	 * @throws InvalidAnswersException for all that is wrong
	 */
	Object bind(Map<String, String> texts, Function<String, Optional<Upload>> uploads, Map<String, String> refused) {
		List<InvalidAnswersException> problems = new ArrayList<>();
		Map<String, @Nullable Object> values = new LinkedHashMap<>();
		for (Component each : this.components) {
			String text = texts.getOrDefault(each.name(), "");
			try {
				values.put(each.name(), (each.kind() != Form.Kind.FILE) ? each.conversion().convert(text)
						: Parameters.wrapped(each.parameter(), uploads.apply(each.name()).orElse(null)));
			}
			catch (ConversionException ex) {
				problems.add(new InvalidAnswersException(each.name(),
						refused.getOrDefault(each.name(), mismatch(each, text))));
			}
		}
		Object record = problems.isEmpty() ? instantiate(values.values().toArray()) : null;
		if (this.validation != null) {
			problems.addAll(
					(record != null) ? this.validation.violations(record) : this.validation.violationsOfEach(values));
		}
		if (record == null || !problems.isEmpty()) {
			throw all(problems);
		}
		return record;
	}

	private String mismatch(Component component, String text) {
		return this.services.message(
				this.services.say(text.isBlank() ? "field.required" : component.conversion().expectation()),
				"typeMismatch." + this.name + "." + component.name(), "typeMismatch." + component.name(),
				"typeMismatch");
	}

	/**
	 * Makes the record of a selector's bindings, which are refused as a parameter's would
	 * be.
	 */
	Object bindSelector(Map<String, String> bindings) {
		Object record;
		try {
			record = instantiate(this.components.stream().map((each) -> {
				String text = bindings.get(each.name());
				return (text != null) ? each.conversion().convertBinding(text) : each.conversion().convert(null);
			}).toArray());
		}
		catch (InvalidAnswersException ex) {
			throw new ResourceNotFoundException("The bindings make no " + this.name);
		}
		if (this.validation != null) {
			this.validation.checkSelector(record);
		}
		return record;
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
						this.services.message(this.services.say("form.invalid"), "invalid." + this.name));
			}
			throw (ex.getCause() instanceof RuntimeException cause) ? cause : ex;
		}
	}

	public static InvalidAnswersException all(List<InvalidAnswersException> problems) {
		InvalidAnswersException all = new InvalidAnswersException(problems.get(0).field(),
				String.valueOf(problems.get(0).getMessage()));
		problems.stream().skip(1).forEach(all::addSuppressed);
		return all;
	}

	private record Component(String name, String label, Form.Kind kind, MethodParameter parameter,
			TextConversion conversion, FieldLimits limits) {
	}

}
