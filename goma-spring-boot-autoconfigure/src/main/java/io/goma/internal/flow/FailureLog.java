package io.goma.internal.flow;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

import io.goma.GopherRequest;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Logs what a resource threw, under an id that is all the client learns of it. */
public final class FailureLog {

	private static final Log logger = LogFactory.getLog("io.goma.server.GopherServer");

	private static final int MAX_CAUSES = 16;

	private FailureLog() {
	}

	/** An exception and its causes, outermost first. */
	public static List<Throwable> causes(Throwable error) {
		return Stream.iterate(error, Objects::nonNull, Throwable::getCause).limit(MAX_CAUSES).toList();
	}

	static String log(GopherRequest request, Throwable error) {
		String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextInt());
		logger.error("Request " + id + " failed: " + request.method() + " \""
				+ Texts.loggable(Urls.withoutSearch(request.selector())) + "\"", printable(error));
		return id;
	}

	/** Messages often quote the client, whose text must not forge a line of the log. */
	public static Throwable printable(Throwable error) {
		return printable(error, MAX_CAUSES);
	}

	private static Throwable printable(Throwable error, int depth) {
		Throwable cause = error.getCause();
		Throwable printableCause = (cause != null && depth > 0) ? printable(cause, depth - 1) : null;
		if (Objects.equals(cause, printableCause) && error.getSuppressed().length == 0
				&& error.toString().codePoints().noneMatch(Texts::isUnprintable)) {
			return error;
		}
		Throwable copy = new Throwable(Texts.loggable(error.toString()), printableCause);
		copy.setStackTrace(error.getStackTrace());
		Arrays.stream(error.getSuppressed())
			.limit(depth / 4)
			.forEach((other) -> copy.addSuppressed(printable(other, depth / 4)));
		return copy;
	}

}
