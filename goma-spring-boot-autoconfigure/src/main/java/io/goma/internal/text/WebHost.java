package io.goma.internal.text;

import java.net.InetSocketAddress;
import java.util.Map;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

/**
 * The application's own web server, as one request that has come through it finds it.
 *
 * @param application the path that the application's own pages start with, or empty
 * @param root the same for goma's
 * @param gopher where the visitor reaches the same pages by Gopher, if anywhere
 * @param stylesheet the URL of the site's own style sheet
 * @param hiddenFields what the server wants in each form that posts. Asking may start a
 * session
 */
public record WebHost(String application, String root, @Nullable InetSocketAddress gopher, @Nullable String stylesheet,
		Login login, Supplier<Map<String, String>> hiddenFields) {

	/** What the server's own security has made of the visitor. */
	public enum Login {

		/** It has none, so goma checks passwords as on its own port. */
		NONE,

		STRANGER,

		KNOWN

	}

}
