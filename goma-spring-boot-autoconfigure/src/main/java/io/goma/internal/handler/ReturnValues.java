package io.goma.internal.handler;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

import io.goma.Content;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceNotFoundException;
import io.goma.SeeOther;
import io.goma.internal.arguments.InvalidHandlerException;
import io.goma.internal.flow.ReturnedReply;
import io.goma.internal.flow.SharedSignals;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;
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
		if (outer == Flux.class && inner == String.class) {
			return (lines) -> Content.lines(((Flux<?>) found(lines)).cast(String.class));
		}
		boolean future = CompletionStage.class.isAssignableFrom(outer);
		ResolvableType held = future ? type.as(CompletionStage.class).getGeneric(0)
				: ((outer == Mono.class) ? type.getGeneric(0) : type);
		if (writes && future && (held.toClass() == Void.class || held.toClass().getName().equals("kotlin.Unit"))) {
			return (done) -> deferred(done,
					(later) -> later.then(Mono.error(() -> new ReturnedReply(Reply.of(Outcome.DONE)))));
		}
		boolean waits = future || outer == Mono.class;
		Class<?> kind = ((held.toClass() == Optional.class) ? held.getGeneric(0) : held).toClass();
		if (writes && kind == SeeOther.class) {
			return (other) -> !waits ? ((SeeOther) found(other)).reply() : deferred(other,
					(later) -> later.flatMap((come) -> Mono.error(new ReturnedReply((SeeOther) found(come)))));
		}
		Function<Object, Content> plain = plain(kind);
		if (plain == null) {
			throw new InvalidHandlerException("returns " + type + ", which cannot be sent",
					"Return Content, Menu, Reply, String, byte[] or Path, an Optional, Mono or CompletableFuture of one of them, or Flux<String>. Only a write may return nothing, or SeeOther; a read has Reply.redirect.");
		}
		Function<@Nullable Object, Content> now = (value) -> plain.apply(found(value));
		return waits ? (value) -> deferred(value, (later) -> later.map(now)) : now;
	}

	private static Content deferred(@Nullable Object later, Function<Mono<?>, Mono<Content>> toContent) {
		return Content.deferred((later instanceof CompletionStage<?> stage) ? new FutureContent(stage, toContent)
				: toContent.apply((Mono<?>) found(later)));
	}

	private static @Nullable Function<Object, Content> plain(Class<?> type) {
		if (Content.class.isAssignableFrom(type)) {
			return Content.class::cast;
		}
		if (type == Reply.class) {
			return (reply) -> ((Reply) reply).content().orElseThrow(() -> new ReturnedReply((Reply) reply));
		}
		if (type == String.class) {
			return (text) -> Content.text((String) text);
		}
		if (type == byte[].class) {
			return (bytes) -> Content.binary((byte[]) bytes);
		}
		return (type == Path.class) ? (file) -> Content.file((Path) file) : null;
	}

	private static Object found(@Nullable Object returned) {
		Object value = ObjectUtils.unwrapOptional(returned);
		if (value == null) {
			throw new ResourceNotFoundException("The handler method found nothing");
		}
		return value;
	}

}
