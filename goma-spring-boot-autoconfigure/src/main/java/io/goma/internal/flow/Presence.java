package io.goma.internal.flow;

import java.nio.file.Files;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

import io.goma.Content;
import io.goma.internal.content.Closeables;
import org.jspecify.annotations.Nullable;

/** Finds out whether there is content, where only producing it can tell. */
public final class Presence {

	private Presence() {
	}

	/** Whether a read finds content now. Blocks. */
	public static boolean of(Callable<@Nullable Content> read, Predicate<Exception> meansMissing) throws Exception {
		try {
			Content content = awaited(read.call());
			AutoCloseable unread = Closeables.of(content);
			if (unread != null) {
				unread.close();
			}
			return content != null && !isMissingFile(content);
		}
		catch (Exception ex) {
			if (meansMissing.test(ex)) {
				return false;
			}
			throw ex;
		}
	}

	/** The content once it has come, or null if none does. Blocks. */
	public static @Nullable Content awaited(@Nullable Content content) {
		return (content instanceof Content.Deferred later) ? awaited(SharedSignals.await(later.content())) : content;
	}

	static boolean isMissingFile(Content content) {
		return content instanceof Content.File file && !Files.isRegularFile(file.path());
	}

}
