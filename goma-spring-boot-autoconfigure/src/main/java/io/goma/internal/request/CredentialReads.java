package io.goma.internal.request;

import java.util.function.Predicate;

/**
 * Tells whether any code has looked at a request's credentials. {@code GopherRequest}
 * supplies the answer, so that it needs no public method for it.
 */
public final class CredentialReads {

	private static volatile Predicate<Object> source = (request) -> false;

	private CredentialReads() {
	}

	public static void answerBy(Predicate<Object> requests) {
		source = requests;
	}

	/** Whether those of this request, or of any copy of it, were asked for. */
	public static boolean happened(Object request) {
		return source.test(request);
	}

}
