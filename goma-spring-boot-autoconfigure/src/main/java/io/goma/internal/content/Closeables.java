package io.goma.internal.content;

import java.util.Optional;

import io.goma.Content;
import io.goma.Reply;
import io.goma.SeeOther;
import org.jspecify.annotations.Nullable;

/** Finds what must be closed behind content, whether or not it is ever sent. */
public final class Closeables {

	private Closeables() {
	}

	/** Takes content, or anything that a handler method may return around it. */
	public static @Nullable AutoCloseable of(@Nullable Object content) {
		if (content instanceof Optional<?> optional) {
			return of(optional.orElse(null));
		}
		if (content instanceof Reply reply) {
			return of(reply.content());
		}
		if (content instanceof SeeOther other) {
			return of(other.reply());
		}
		if (content instanceof Content.Stream stream && stream.chunks() instanceof AutoCloseable chunks) {
			return chunks;
		}
		return (content instanceof Content.Deferred later && later.reply() instanceof AutoCloseable source) ? source
				: null;
	}

}
