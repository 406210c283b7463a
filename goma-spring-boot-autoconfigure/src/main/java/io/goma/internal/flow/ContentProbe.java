package io.goma.internal.flow;

import java.nio.file.Files;
import java.util.concurrent.Callable;
import java.util.function.Predicate;

import io.goma.Content;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.internal.content.Closeables;
import org.jspecify.annotations.Nullable;

/** Finds out whether there is content, where only producing it can tell. */
public final class ContentProbe {

	private ContentProbe() {
	}

	/** Whether a read finds content now. Blocks. */
	static boolean findsContent(Callable<@Nullable Reply> read, Predicate<Exception> meansMissing) throws Exception {
		try {
			Reply reply = read.call();
			Content content = (reply != null) ? contentOf(awaited(reply)) : null;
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

	static Content contentOf(Reply reply) {
		return reply.content().orElseThrow(() -> new RefusalException(reply));
	}

	/** The reply once any deferred content has come. Blocks. */
	static Reply awaited(Reply reply) {
		if (!(reply.content().orElse(null) instanceof Content.Deferred later)) {
			return reply;
		}
		Reply come = awaited(later.reply().blockOptional().orElse(Reply.of(Outcome.NOT_FOUND)));
		return FlowResult.leadingOn(reply, come);
	}

	static boolean isMissingFile(@Nullable Content content) {
		return content instanceof Content.File file && !Files.isRegularFile(file.path());
	}

}
