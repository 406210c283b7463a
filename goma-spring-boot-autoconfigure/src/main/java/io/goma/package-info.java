/**
 * The types with which an application answers requests. Start with
 * {@link io.goma.GopherResource}, which maps a method or a bean to selectors, and
 * {@link io.goma.Menu}, which is a page of text and links.
 * <p>
 * Gopher is a simple protocol that is older than the web. A client sends a selector,
 * which is the equivalent of the path in a URL, and optionally a line of search text. The
 * server answers with a menu, a text or a file. Gopher+ is an extension that adds forms
 * and metadata. goma serves the same resources in both, and optionally in Gemini and
 * HTTP.
 *
 * @since 0.1.0
 */
@NullMarked
package io.goma;

import org.jspecify.annotations.NullMarked;
