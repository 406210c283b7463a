package io.goma.internal.handler;

import java.util.List;
import java.util.function.Function;

import io.goma.Reply;
import io.goma.internal.arguments.HandlerArguments;
import io.goma.internal.arguments.HandlerInput;
import io.goma.internal.flow.Caption;
import org.jspecify.annotations.Nullable;

import org.springframework.validation.SmartValidator;

/**
 * A handler method on one of its patterns.
 *
 * @param variables its names for the pattern's variables
 * @param arguments finds its arguments
 * @param reply makes a reply of what it returns
 * @param validator checks its parameters, if any has a constraint
 * @param caption what a write is called, before that is translated and its variables are
 * filled in
 * @param values what fills in its form
 */
record Handler(BeanMethod method, List<String> variables, HandlerArguments arguments,
		Function<@Nullable Object, Reply> reply, @Nullable SmartValidator validator, Caption caption,
		List<PresentValues> values) {

	HandlerInput input() {
		return this.arguments.input();
	}

}
