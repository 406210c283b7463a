/**
 * Reads source formats as pages, knowing no protocol. Not offered to users.
 */
@NullMarked
package io.goma.internal.page.reader;

import org.jspecify.annotations.NullMarked;
