package io.goma.internal.handler;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

import io.goma.Content;
import io.goma.ResourceNotFoundException;
import io.goma.SeeOther;
import io.goma.internal.arguments.InvalidHandlerException;
import io.goma.internal.flow.SharedSignals;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** How what a handler method returns becomes content. */
final class ReturnValues {

	private ReturnValues() {
	}

	/** The function gives null for a write that has nothing to show. */
	static Function<@Nullable Object, @Nullable Content> of(ResolvableType type, boolean writes) {
		Class<?> outer = type.toClass();
		Class<?> inner = type.getGeneric(0).toClass();
		if (writes && (outer == void.class || outer == Void.class)) {
			return (nothing) -> null;
		}
		if (writes && outer == Mono.class && inner == Void.class) {
			return (done) -> {
				SharedSignals.await((Mono<?>) found(done));
				return null;
			};
		}
		if (writes && outer == SeeOther.class) {
			return (other) -> ((SeeOther) found(other)).reply();
		}
		if (outer == Flux.class && inner == String.class) {
			return (lines) -> Content.lines(((Flux<?>) found(lines)).cast(String.class));
		}
		Function<Object, Content> plain = plain((outer == Optional.class || outer == Mono.class) ? inner : outer);
		if (plain == null) {
			throw new InvalidHandlerException("returns " + type + ", which cannot be sent",
					"Return Content, Menu, String, byte[] or Path, an Optional or Mono of one of them, or Flux<String>. Only a write may return nothing, or SeeOther.");
		}
		if (outer == Mono.class) {
			return (later) -> Content.deferred(((Mono<?>) found(later)).map(plain));
		}
		return (value) -> plain.apply(found((value instanceof Optional<?> optional) ? optional.orElse(null) : value));
	}

	private static @Nullable Function<Object, Content> plain(Class<?> type) {
		if (Content.class.isAssignableFrom(type)) {
			return Content.class::cast;
		}
		if (type == String.class) {
			return (text) -> Content.text((String) text);
		}
		if (type == byte[].class) {
			return (bytes) -> Content.binary((byte[]) bytes);
		}
		return (type == Path.class) ? (file) -> Content.file((Path) file) : null;
	}

	private static Object found(@Nullable Object value) {
		if (value == null) {
			throw new ResourceNotFoundException("The handler method found nothing");
		}
		return value;
	}

}
