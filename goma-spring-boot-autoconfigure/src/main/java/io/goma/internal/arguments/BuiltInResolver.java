package io.goma.internal.arguments;

import io.goma.GopherArgumentResolver;
import org.springframework.core.MethodParameter;

/**
 * One of goma's own resolvers. Each serves one method on one pattern, and may say what a
 * request must bring before the method can be called.
 */
interface BuiltInResolver extends GopherArgumentResolver {

	/**
	 * Takes on a supported parameter at start-up.
	 * @throws InvalidHandlerException if it cannot work
	 */
	default void prepare(MethodParameter parameter, HandlerInput input) {
	}

	/**
	 * Whether the argument comes from the selector alone. One that is wrong is then "not
	 * found" before anyone is asked to log in or to type.
	 */
	default boolean readsSelector() {
		return false;
	}

}
