/**
 * Answers requests, and the search's, from a hole through a cache. Not offered to users.
 */
@NullMarked
package io.goma.internal.hole.serving;

import org.jspecify.annotations.NullMarked;
