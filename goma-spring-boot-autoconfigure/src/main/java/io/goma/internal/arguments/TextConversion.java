package io.goma.internal.arguments;

import java.math.BigInteger;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.ResourceNotFoundException;
import io.goma.internal.text.Messages;
import io.goma.internal.text.SelectorValues;
import org.jspecify.annotations.Nullable;

import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.convert.ConversionFailedException;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ObjectUtils;
import org.springframework.util.StringUtils;

/** Converts a client's text to one parameter's type, which is known to be possible. */
final class TextConversion {

	private static final TypeDescriptor TEXT = TypeDescriptor.valueOf(String.class);

	private final ConversionService conversions;

	private final TypeDescriptor target;

	private final boolean wrapped;

	private final boolean optional;

	private final boolean nullable;

	TextConversion(MethodParameter parameter, String name, HandlerServices services) {
		this(parameter, services);
		if (!isPossible(parameter, services)) {
			throw impossible(parameter, name);
		}
	}

	/** For a parameter that is never given text. */
	TextConversion(MethodParameter parameter, HandlerServices services) {
		this.conversions = services.conversions().get();
		this.target = new TypeDescriptor(parameter.nestedIfOptional());
		this.wrapped = parameter.getParameterType() == Optional.class;
		this.optional = parameter.isOptional();
		this.nullable = this.optional
				|| !(this.target.isPrimitive() || KotlinDetector.isKotlinType(parameter.getDeclaringClass()));
	}

	/** Whether anything converts text to a parameter's type. */
	static boolean isPossible(MethodParameter parameter, HandlerServices services) {
		return services.conversions().get().canConvert(TEXT, new TypeDescriptor(parameter.nestedIfOptional()));
	}

	static InvalidHandlerException impossible(MethodParameter parameter, String name) {
		Class<?> type = Parameters.valueType(parameter);
		return new InvalidHandlerException(
				"needs '" + name + "' as " + type.getName() + ", which nothing converts text to",
				"Change its type, or define a Converter<String, " + type.getSimpleName() + "> bean.");
	}

	/** The type inside any Optional, boxed. */
	Class<?> valueType() {
		return this.target.getObjectType();
	}

	/** Whether the method says that it can do without a value. */
	boolean isOptional() {
		return this.optional;
	}

	/**
	 * Converts text, of which there may be none. Blank text is no value, but as a plain
	 * string.
	 * @throws ConversionException if it is no value of the type, or none where one is
	 * needed
	 */
	@Nullable Object convert(@Nullable String text) {
		boolean plain = valueType() == String.class;
		Object value = (plain && !this.wrapped) ? text : (!StringUtils.hasText(text) ? null
				: this.conversions.convert(plain ? text : text.strip(), TEXT, this.target));
		if (value == null && !this.nullable) {
			throw new ConversionFailedException(TEXT, this.target, "",
					new IllegalArgumentException("A value is needed"));
		}
		return this.wrapped ? Optional.ofNullable(value) : value;
	}

	/** The text that converts to a value. */
	String print(@Nullable Object wrapped) {
		Object value = ObjectUtils.unwrapOptional(wrapped);
		if (value instanceof Enum<?> constant) {
			return constant.name();
		}
		return Objects.toString((value != null && this.conversions.canConvert(this.target, TEXT))
				? this.conversions.convert(value, this.target, TEXT) : value, "");
	}

	/** Converts a piece of a selector, or throws "not found". */
	Object convertBinding(String text) {
		Object value;
		try {
			value = (valueType() != String.class && SelectorValues.climbsAsList(text)) ? null : convert(text);
		}
		catch (ConversionException ex) {
			value = null;
		}
		if (value == null) {
			throw new ResourceNotFoundException("A binding is no " + this.target.getType().getSimpleName());
		}
		return value;
	}

	/** Tells the field that was added last what a visitor may type into it. */
	void describe(Form.Builder form, Form.Kind kind, FieldLimits limits, Messages messages) {
		Class<?> type = valueType();
		form.announce(limits.required() || (!this.nullable && kind == Form.Kind.LINE && type != String.class),
				limits.maxLength())
			.hint((type == LocalDate.class) ? messages.get("hint.date") : limits.range(messages));
		if (Stream.of(Number.class, Temporal.class, UUID.class).anyMatch((word) -> word.isAssignableFrom(type))) {
			form.check((answer) -> !StringUtils.containsWhitespace(answer.strip()), messages.get(expectation()))
				.oneWord();
		}
	}

	/** The code of the sentence that tells a client what to type instead. */
	String expectation() {
		Class<?> type = valueType();
		if (Set.of(Integer.class, Long.class, Short.class, Byte.class, BigInteger.class).contains(type)) {
			return "field.whole-number";
		}
		return Number.class.isAssignableFrom(type) ? "field.number"
				: ((type == LocalDate.class) ? "field.date" : "field.invalid");
	}

}
