package io.goma.internal.arguments;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.Optional;
import java.util.stream.Stream;

import io.goma.internal.text.Messages;
import org.jspecify.annotations.Nullable;

import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/**
 * What a record's component or a parameter says of its limits, for the visitor to see
 * before typing. The validator still does the checking. Constraints are read by their
 * names, since their library may be absent.
 *
 * @param maxLength negative for none
 * @param min the least number, if there is one
 * @param max the greatest
 */
record FieldLimits(boolean required, int maxLength, @Nullable Object min, @Nullable Object max) {

	static final FieldLimits NONE = new FieldLimits(false, -1, null, null);

	static FieldLimits of(Class<?> record, String component) {
		Field field = ReflectionUtils.findField(record, component);
		return (field != null) ? of(field.getType(), field, field.getAnnotatedType()) : NONE;
	}

	static FieldLimits of(Parameter parameter) {
		return of(parameter.getType(), parameter, parameter.getAnnotatedType());
	}

	private static FieldLimits of(Class<?> type, AnnotatedElement element, AnnotatedType declared) {
		// In an Optional, a constraint stands on the type argument.
		Stream<Annotation> inner = (declared instanceof AnnotatedParameterizedType generic)
				? Stream.of(generic.getAnnotatedActualTypeArguments()[0].getAnnotations()) : Stream.empty();
		MergedAnnotations all = MergedAnnotations
			.from(Stream.concat(Stream.of(element.getAnnotations()), inner).toArray(Annotation[]::new));
		// A blank String is not null.
		boolean required = Stream
			.of("NotBlank", "NotEmpty", "AssertTrue", (type == String.class || type == Boolean.class) ? "" : "NotNull")
			.anyMatch((name) -> constraint(all, name).isPresent());
		return new FieldLimits(required,
				constraint(all, "Size").map((size) -> size.getInt("max"))
					.filter((max) -> max < Integer.MAX_VALUE)
					.orElse(-1),
				constraint(all, "Min").map((min) -> min.getLong("value")).orElse(null),
				constraint(all, "Max").map((max) -> max.getLong("value")).orElse(null));
	}

	/** One of another group than the default may not apply. */
	private static Optional<MergedAnnotation<Annotation>> constraint(MergedAnnotations all, String name) {
		return all.stream("jakarta.validation.constraints." + name)
			.filter((each) -> each.hasDefaultValue("groups"))
			.findFirst();
	}

	/** The range of a number in words, or an empty string. */
	String range(Messages messages) {
		if (this.min != null) {
			return (this.max != null) ? messages.get("hint.range", this.min, this.max)
					: messages.get("hint.min", this.min);
		}
		return (this.max != null) ? messages.get("hint.max", this.max) : "";
	}

}
