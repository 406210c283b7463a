/**
 * Reads what a source file says of itself: its header, its dates and the text that it
 * hides. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.source;

import org.jspecify.annotations.NullMarked;
