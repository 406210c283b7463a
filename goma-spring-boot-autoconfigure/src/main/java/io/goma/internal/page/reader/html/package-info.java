/**
 * Reads anyone's HTML with jsoup. Not offered to users.
 */
@NullMarked
package io.goma.internal.page.reader.html;

import org.jspecify.annotations.NullMarked;
