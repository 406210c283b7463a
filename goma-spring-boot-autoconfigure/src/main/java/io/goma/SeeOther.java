package io.goma;

import org.jspecify.annotations.Nullable;

/**
 * The result of a handler method that writes and then redirects the client, so that
 * reloading the page does not repeat the write.
 *
 * <pre class="code">
 * &#064;GopherResource(value = "/notes/add", method = Method.POST)
 * SeeOther add(&#064;SearchText String note) {
 *     notes.add(note);
 *     return new SeeOther("/notes");
 * }
 * </pre>
 * <p>
 * Browsers are redirected with status 303, and Gemini clients with status 30. Gopher has
 * no redirects, so its clients get the {@code reply}, or else "Done" and a link, and
 * write again if they reload that. To redirect from a read, use {@link Reply#redirect}.
 *
 * @param selector the target: a selector (path) on this server, or {@code URL:} followed
 * by the address of another site
 * @param reply the content for Gopher clients, or {@code null} to show them "Done" and a
 * link to the target
 * @since 0.2.0
 */
public record SeeOther(String selector, @Nullable Content reply) {

	/**
	 * Creates a redirect for which Gopher clients see "Done" and a link to the target.
	 * @param selector the target: a selector (path) on this server, or {@code URL:}
	 * followed by the address of another site
	 */
	public SeeOther(String selector) {
		this(selector, null);
	}

}
