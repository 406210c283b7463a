/**
 * Reads Markdown with commonmark-java. Not offered to users.
 */
@NullMarked
package io.goma.internal.page.reader.markdown;

import org.jspecify.annotations.NullMarked;
