package io.goma.internal.arguments;

import java.util.Optional;

import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;

/** What resolvers ask of a parameter. */
final class Parameters {

	private static final DefaultParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

	private Parameters() {
	}

	/** Lets a parameter find its name, if its class has kept that. */
	static MethodParameter named(MethodParameter parameter) {
		parameter.initParameterNameDiscovery(NAMES);
		return parameter;
	}

	static String name(MethodParameter parameter) {
		String name = named(parameter).getParameterName();
		if (name == null) {
			throw new InvalidHandlerException("was compiled without parameter names",
					"Compile with -parameters, or -java-parameters for Kotlin, as Spring Boot's Maven parent and Gradle plugin do.");
		}
		return name;
	}

	/** The type inside any {@code Optional}. */
	static Class<?> valueType(MethodParameter parameter) {
		return parameter.nestedIfOptional().getNestedParameterType();
	}

	/** A value as the parameter takes it, which may be in an {@code Optional}. */
	static @Nullable Object wrapped(MethodParameter parameter, @Nullable Object value) {
		return (parameter.getParameterType() == Optional.class) ? Optional.ofNullable(value) : value;
	}

	/** How a message names a parameter. */
	static String describe(MethodParameter parameter) {
		String name = parameter.getParameterName();
		return (name != null) ? "'" + name + "'" : "parameter " + (parameter.getParameterIndex() + 1);
	}

}
