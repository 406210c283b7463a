package io.goma.internal.arguments;

import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Function;

import io.goma.GopherRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;

/** A resolver that works out at start-up how to find each of its parameters. */
abstract class PreparedResolver implements BuiltInResolver {

	private final IdentityHashMap<MethodParameter, Function<GopherRequest, @Nullable Object>> sources = new IdentityHashMap<>();

	/**
	 * Returns how the argument is found in a request.
	 * @throws InvalidHandlerException if it cannot be
	 */
	abstract Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input);

	@Override
	public final void prepare(MethodParameter parameter, HandlerInput input) {
		this.sources.put(parameter, source(parameter, input));
	}

	@Override
	public final @Nullable Object resolveArgument(MethodParameter parameter, GopherRequest request) {
		return Objects.requireNonNull(this.sources.get(parameter)).apply(request);
	}

}
