/**
 * Writes pages for each protocol, knowing no source format. Not offered to users.
 */
@NullMarked
package io.goma.internal.page.writer;

import org.jspecify.annotations.NullMarked;
