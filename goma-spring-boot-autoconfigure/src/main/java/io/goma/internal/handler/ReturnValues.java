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
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;

/** How what a handler method returns becomes a reply. */
final class ReturnValues {

	private static final Reply DONE = Reply.of(Outcome.DONE);

	private ReturnValues() {
	}

	static Function<@Nullable Object, Reply> of(ResolvableType type, boolean writes) {
		Class<?> outer = type.toClass();
		Class<?> inner = type.getGeneric(0).toClass();
		if (writes && (outer == void.class || outer == Void.class)) {
			return (nothing) -> DONE;
		}
		if (writes && outer == Mono.class && inner == Void.class) {
			return (done) -> {
				((Mono<?>) found(done)).block();
				return DONE;
			};
		}
		if (outer == Flux.class && inner == String.class) {
			return (lines) -> Reply.of(Content.lines(((Flux<?>) found(lines)).cast(String.class)));
		}
		boolean future = CompletionStage.class.isAssignableFrom(outer);
		ResolvableType held = future ? type.as(CompletionStage.class).getGeneric(0)
				: ((outer == Mono.class) ? type.getGeneric(0) : type);
		if (writes && future && (held.toClass() == Void.class || held.toClass().getName().equals("kotlin.Unit"))) {
			return (done) -> deferred(done, (later) -> later.thenReturn(DONE));
		}
		boolean waits = future || outer == Mono.class;
		Class<?> kind = ((held.toClass() == Optional.class) ? held.getGeneric(0) : held).toClass();
		Function<Object, Reply> plain = (writes && kind == SeeOther.class) ? (other) -> seeOther((SeeOther) other)
				: plain(kind);
		if (plain == null) {
			throw new InvalidHandlerException("returns " + type + ", which cannot be sent",
					"Return Content, Menu, Reply, String, byte[] or Path, an Optional, Mono or CompletableFuture of one of them, or Flux<String>. Only a write may return nothing, or SeeOther; a read has Reply.redirect.");
		}
		Function<@Nullable Object, Reply> now = (value) -> plain.apply(found(value));
		return waits ? (value) -> deferred(value, (later) -> later.map(now)) : now;
	}

	private static Reply deferred(@Nullable Object later, Function<Mono<?>, Mono<Reply>> toReply) {
		return Reply.of(new Content.Deferred((later instanceof CompletionStage<?> stage)
				? new FutureContent(stage, toReply) : toReply.apply((Mono<?>) found(later))));
	}

	private static Reply seeOther(SeeOther other) {
		return ((other.reply() != null) ? Reply.of(other.reply()) : DONE).withLocation(other.selector());
	}

	private static @Nullable Function<Object, Reply> plain(Class<?> type) {
		if (Content.class.isAssignableFrom(type)) {
			return (content) -> Reply.of((Content) content);
		}
		if (type == Reply.class) {
			return Reply.class::cast;
		}
		if (type == String.class) {
			return (text) -> Reply.of(Content.text((String) text));
		}
		if (type == byte[].class) {
			return (bytes) -> Reply.of(Content.binary((byte[]) bytes));
		}
		return (type == Path.class) ? (file) -> Reply.of(Content.file((Path) file)) : null;
	}

	static Object found(@Nullable Object returned) {
		Object value = ObjectUtils.unwrapOptional(returned);
		if (value == null) {
			throw new ResourceNotFoundException("The handler method found nothing");
		}
		return value;
	}

}
