/**
 * Turns the reStructuredText of blogs into Markdown. Not offered to users.
 */
@NullMarked
package io.goma.internal.page.reader.rst;

import org.jspecify.annotations.NullMarked;
