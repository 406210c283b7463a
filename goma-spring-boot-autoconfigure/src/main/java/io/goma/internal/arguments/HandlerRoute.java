package io.goma.internal.arguments;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.GopherRequest;

import org.springframework.core.MethodParameter;

/**
 * Where a handler method is mounted.
 *
 * @param variables those of the pattern, in order
 * @param allVariables those of all the method's patterns
 * @param writes whether the method is for a write
 */
public record HandlerRoute(List<String> variables, Set<String> allVariables, boolean writes) {

	private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^}]+)}");

	/** Describes one of a method's patterns. */
	public static HandlerRoute of(String pattern, List<String> allPatterns, boolean writes) {
		return new HandlerRoute(variables(pattern).toList(),
				allPatterns.stream().flatMap(HandlerRoute::variables).collect(Collectors.toSet()), writes);
	}

	private static Stream<String> variables(String pattern) {
		return VARIABLE.matcher(pattern.replaceFirst("(?<=^|/)\\*\\*?/?$", "{**}"))
			.results()
			.map((variable) -> variable.group(1));
	}

	/**
	 * The variable that a parameter stands for, if any does. A {@code @PathVariable} that
	 * names none is passed over, as it is without spring-web.
	 */
	String variableOf(MethodParameter parameter) {
		return PathVariables.on(parameter)
			.map(PathVariables.Declared::name)
			.filter(this.allVariables::contains)
			.orElse(String.valueOf(parameter.getParameterName()));
	}

	/** Whether a parameter stands for a variable of this pattern. */
	boolean binds(MethodParameter parameter) {
		return this.variables.contains(variableOf(parameter));
	}

	/** Whether a parameter stands for a variable of any of the method's patterns. */
	boolean anyPatternBinds(MethodParameter parameter) {
		return this.allVariables.contains(variableOf(parameter));
	}

	/** The values of this pattern's own variables, in its order. */
	Map<String, String> bindings(GopherRequest request) {
		Map<String, String> values = new LinkedHashMap<>();
		this.variables.forEach((name) -> values.put(name, request.binding(name)));
		return values;
	}

}
