package io.goma;

import org.jspecify.annotations.Nullable;

/**
 * What a handler method that writes returns to send its client elsewhere, so that a
 * reload does not write again.
 *
 * @param selector where to: a selector on this server, or {@code URL:} and an address
 * @param reply what a Gopher client gets, which cannot be redirected, or null for a link
 */
public record SeeOther(String selector, @Nullable Content reply) {

	/** Sends the client to a selector. */
	public SeeOther(String selector) {
		this(selector, null);
	}

}
