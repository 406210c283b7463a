/**
 * Reads Markdown with commonmark-java, and lays it out.
 */
@NullMarked
package io.goma.internal.markdown;

import org.jspecify.annotations.NullMarked;
