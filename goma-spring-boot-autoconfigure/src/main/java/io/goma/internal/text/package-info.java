/**
 * Decodes and escapes text for logs, pages and URLs. Not offered to users.
 */
@NullMarked
package io.goma.internal.text;

import org.jspecify.annotations.NullMarked;
